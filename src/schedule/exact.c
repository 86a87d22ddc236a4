/* Labels over (day, visited set, last site), after Dumas et al., "An optimal algorithm for the
 * traveling salesman problem with time windows" (1995). A step visits one more site or ends the
 * day, so the partial plans fall into layers, and only two are held at once. A partial plan is
 * dropped only if another at the same stand does at least as well whatever follows, or if bound.c
 * shows that it cannot beat the best plan. */
#include "schedule/exact.h"

#include <string.h>

#include "base/random.h"
#include "schedule/bound.h"

enum {
    ROOM = 64,
    MOST_IN_LAYER = 1500000, /* with the next, these hold memory to a few hundred megabytes */
    MOST_IN_ALL = 20000000,
    FIRST_TABLE = 64,
    WORK_PER_LOOKUP = 12,
    WORK_BETWEEN_LOOKS = 200000,
    NONE = -1
};

/* How a partial plan was reached; the model's `start` for a new day. */
typedef struct {
    int32_t parent;
    int32_t node;
} Track;

typedef struct {
    Label label;
    int32_t parent; /* a track */
    int32_t next;   /* at the same stand */
    int32_t spread; /* of the days that have ended */
    int32_t today;  /* visits; counted only where there are several days */
} Partial;

typedef struct {
    Stand stand;
    int32_t first; /* partial */
} Group;

typedef struct {
    LIST(Group) groups;
    LIST(Partial) partials;
} Layer;

typedef struct {
    ExactTask *task;
    const Model *model;
    Draft *best;
    Arena arena;
    Bounds *bounds;
    Sweep sweep;
    int32_t *rank_of; /* by site */
    Layer next;
    int32_t *table; /* groups of `next`, plus one, by hash */
    size_t table_size;
    LIST(Track) tracks;
    Front arrived;
    Front done;
    bool spreads;
} Program;

static int32_t *find_cell(const Program *program, const Stand *stand) {
    uint64_t hash = (uint64_t)stand->node << 48 ^ (uint64_t)stand->day << 36;
    for (int32_t word = 0; word * 64 < program->model->choice_count; word++) {
        hash = random_mix(hash + stand->visited.words[word]);
    }
    for (;; hash++) {
        int32_t *cell = &program->table[hash & (program->table_size - 1)];
        const Stand *other = *cell > 0 ? &program->next.groups.items[*cell - 1].stand : NULL;
        if (other == NULL || (other->node == stand->node && other->day == stand->day &&
                              memcmp(&other->visited, &stand->visited, sizeof(SiteSet)) == 0)) {
            return cell;
        }
    }
}

static bool resize_table(Program *program, size_t size) {
    arena_release(&program->arena, program->table);
    program->table = NEW(&program->arena, int32_t, size);
    program->table_size = size;
    for (size_t at = 0; program->table != NULL && at < program->next.groups.count; at++) {
        *find_cell(program, &program->next.groups.items[at].stand) = (int32_t)at + 1;
    }
    return program->table != NULL;
}

static bool beats(const Partial *a, const Partial *b) {
    bool as_even = a->spread <= b->spread && a->today <= b->today;
    return label_dominates(&a->label, &b->label, as_even ? 0 : 1);
}

/* Unlinks the partial plans of a group that a new one beats, and sets `freed` to one of them. False
 * if the new one is beaten itself. */
static bool compete(Program *program, Group *group, const Partial *partial, int32_t *freed) {
    for (int32_t *link = &group->first; *link != NONE; program->sweep.work++) {
        Partial *other = &program->next.partials.items[*link];
        if (beats(other, partial)) {
            return false;
        }
        if (beats(partial, other)) {
            *freed = *link;
            *link = other->next;
        } else {
            link = &other->next;
        }
    }
    return true;
}

/* Adds a partial plan to the next layer, if it is worth it. */
static void offer(Program *program, const Stand *stand, Partial partial) {
    Layer *layer = &program->next;
    if (program->task->score_only) {
        partial.label.cost = 0;
    }
    program->sweep.work += WORK_PER_LOOKUP;
    if (program->arena.failed || (2 * layer->groups.count >= program->table_size &&
                                  !resize_table(program, 2 * program->table_size))) {
        return;
    }
    int32_t *cell = find_cell(program, stand);
    int32_t freed = NONE;
    if (*cell > 0 && !compete(program, &layer->groups.items[*cell - 1], &partial, &freed)) {
        return;
    }
    if (freed == NONE) {
        program->sweep.work += program->model->choice_count / 2;
        int64_t spread = partial.spread + partial.today * partial.today;
        if (!bounds_allow(program->bounds, stand, &partial.label, spread, program->best->quality) ||
            !LIST_PUSH(&program->arena, &layer->partials, partial)) {
            return;
        }
        freed = (int32_t)layer->partials.count - 1;
    }
    if (*cell == 0) {
        if (!LIST_PUSH(&program->arena, &layer->groups, (Group){*stand, NONE})) {
            return;
        }
        *cell = (int32_t)layer->groups.count;
    }
    Group *group = &layer->groups.items[*cell - 1];
    partial.next = group->first;
    layer->partials.items[freed] = partial;
    group->first = freed;
}

static void begin_day(Program *program, const Stand *stand, int64_t cost, Partial partial) {
    front_begin(&program->sweep, program->model->day, &program->done);
    for (int32_t at = 0; at < program->done.count; at++) {
        partial.label = program->done.labels[at];
        partial.label.cost = cost;
        /* Where the break was taken matters no more, so let such labels compete. */
        partial.label.rest = partial.label.rest == REST_DUE ? REST_DUE : REST_TAKEN;
        offer(program, stand, partial);
    }
}

static void record(Program *program, Quality quality, int32_t last) {
    const Model *model = program->model;
    const Track *tracks = program->tracks.items;
    Draft *best = program->best;
    int32_t visits = 0;
    for (int32_t at = last; at != NONE; at = tracks[at].parent) {
        visits += tracks[at].node != model->start;
    }
    memset(best->counts, 0, (size_t)model->days * sizeof *best->counts);
    for (int32_t at = last, day = model->days - 1; at != NONE; at = tracks[at].parent) {
        if (tracks[at].node == model->start) {
            day--;
        } else {
            best->sites[--visits] = tracks[at].node;
            best->counts[day]++;
        }
    }
    best->quality = quality;
}

static bool holds_required(const Bounds *bounds, const Stand *stand) {
    for (int32_t at = 0; at < bounds->required_count; at++) {
        if (!set_has(&stand->visited, bounds->required[at].rank)) {
            return false;
        }
    }
    return true;
}

/* Sets `arrived`. */
static void travel(Program *program, int32_t from, int32_t to, Label label) {
    program->arrived.count = 0;
    if (model_least_time(program->model, from, to) != NEVER) {
        front_travel(&program->sweep, &(Front){.labels = &label, .count = 1}, from, to,
                     &program->arrived);
    }
}

static void end_day(Program *program, Stand stand, const Partial *partial, int32_t track) {
    const Model *model = program->model;
    int64_t cost = stand.node == model->start && model->can_idle ? partial->label.cost : NEVER;
    travel(program, stand.node, model->end, partial->label);
    for (int32_t at = 0; at < program->arrived.count; at++) {
        if (label_ends_day(model, &program->arrived.labels[at])) {
            cost = lesser(cost, program->arrived.labels[at].cost);
        }
    }
    if (cost == NEVER) {
        return;
    }
    int32_t spread = partial->spread + partial->today * partial->today;
    if (++stand.day < model->days) {
        stand.node = model->start;
        begin_day(program, &stand, cost, (Partial){.parent = track, .spread = spread});
        return;
    }
    /* Where costs do not count, the search must see any draft of its own as cheaper. */
    Quality quality = {0, stand.score, program->task->score_only ? NEVER : cost, spread};
    if (quality_compare(quality, program->best->quality) < 0 &&
        holds_required(program->bounds, &stand)) {
        record(program, quality, track);
    }
}

static void extend(Program *program, const Stand *stand, const Partial *partial) {
    const Model *model = program->model;
    if (!LIST_PUSH(&program->arena, &program->tracks, (Track){partial->parent, stand->node})) {
        return;
    }
    Partial longer = *partial;
    longer.parent = (int32_t)program->tracks.count - 1;
    longer.today += program->spreads;
    program->sweep.day = stand->day;
    program->sweep.work += model->choice_count / 2;
    end_day(program, *stand, partial, longer.parent);
    for (int32_t rank = 0; rank < model->choice_count; rank++) {
        int32_t site = model->choices[rank];
        int32_t before = model->sights[site].after;
        if (set_has(&stand->visited, rank) ||
            partial->label.time > model_opening(model, stand->day, site)->hull.latest ||
            (before != NO_SITE && !set_has(&stand->visited, program->rank_of[before]))) {
            continue;
        }
        travel(program, stand->node, site, partial->label);
        front_visit(&program->sweep, &program->arrived, site, &program->done);
        Stand there = {stand->visited, stand->day, site, stand->score + model->sights[site].score};
        there.visited.words[rank / 64] |= UINT64_C(1) << (rank % 64);
        for (int32_t at = 0; at < program->done.count; at++) {
            longer.label = program->done.labels[at];
            offer(program, &there, longer);
        }
    }
}

/* False if it had to give up. */
static bool extend_layer(Program *program, const Layer *layer) {
    int64_t next_look = 0;
    for (size_t group = 0; group < layer->groups.count; group++) {
        const Group *from = &layer->groups.items[group];
        for (int32_t at = from->first; at != NONE; at = layer->partials.items[at].next) {
            extend(program, &from->stand, &layer->partials.items[at]);
        }
        if (program->sweep.work > program->task->work || program->arena.failed ||
            program->next.partials.count > MOST_IN_LAYER || program->tracks.count > MOST_IN_ALL) {
            return false;
        }
        if (program->sweep.work >= next_look) {
            next_look = program->sweep.work + WORK_BETWEEN_LOOKS;
            if (watch_expired(program->task->watch)) {
                return false;
            }
        }
    }
    return !program->arrived.overflowed && !program->done.overflowed;
}

static bool run_program(Program *program) {
    const Model *model = program->model;
    for (int32_t rank = 0; rank < model->choice_count; rank++) {
        program->rank_of[model->choices[rank]] = rank;
    }
    bounds_prepare(program->bounds, program->task);
    if (program->bounds->all_possible) {
        begin_day(program, &(Stand){.node = model->start}, 0, (Partial){.parent = NONE});
    }
    Layer layer = {0};
    while (program->next.groups.count > 0 && !program->arena.failed) {
        Layer emptied = layer;
        emptied.groups.count = 0;
        emptied.partials.count = 0;
        layer = program->next;
        program->next = emptied;
        memset(program->table, 0, program->table_size * sizeof *program->table);
        if (!extend_layer(program, &layer)) {
            return false;
        }
    }
    return true;
}

Verdict exact_plan(ExactTask *task, Draft *best) {
    const Model *model = task->model;
    if (model->choice_count > EXACT_MAX_SITES) {
        return VERDICT_OPEN;
    }
    Program program = {
        .task = task,
        .model = model,
        .best = best,
        .sweep = {.model = model, .counts_waiting = model->counts_waiting && !task->score_only},
        .spreads = model->days > 1 && !task->score_only,
    };
    Arena *arena = &program.arena;
    program.bounds = NEW(arena, Bounds, 1);
    program.rank_of = NEW(arena, int32_t, model->nodes);
    program.arrived = (Front){.labels = NEW(arena, Label, ROOM * REST_STATES), .room = ROOM};
    program.done = (Front){.labels = NEW(arena, Label, ROOM * REST_STATES), .room = ROOM};
    bool proven = resize_table(&program, FIRST_TABLE) && !arena->failed && run_program(&program);
    Verdict verdict = arena->failed ? VERDICT_NO_MEMORY : proven ? VERDICT_PROVEN : VERDICT_OPEN;
    task->work -= program.sweep.work + (int64_t)model->choice_count * model->choice_count;
    arena_free(arena);
    return verdict;
}
