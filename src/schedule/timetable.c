/* Each day is swept twice. The first sweep is free to leave at any time, and finds the best return
 * and the latest departure for it. The second leaves at that time, and its labels are the times.
 *
 * Where travel depends on the hour, the earliest return need not have the least total, so this is
 * repeated from later and later times, and the best is kept. */
#include "schedule/timetable.h"

#include "schedule/front.h"

enum { ROOM = 48 };
enum { LATER_TRIES = 64 }; /* at most, spread over the day */

typedef struct {
    Sweep sweep;
    const int32_t *sites;
    int32_t count;
    /* Front 2k is ready to leave stop k, and front 2k + 1 to visit the next; stop 0 is the base. */
    Front *fronts;
    Label *path;     /* the chosen label of each front */
    Timetable trial; /* of the departure that is being tried */
} Outing;

static int32_t stop_at(const Outing *outing, int32_t index) {
    const Model *model = outing->sweep.model;
    return index == 0              ? model->start
           : index > outing->count ? model->end
                                   : outing->sites[index - 1];
}

/* How long a label that ends the day has been out, but for what all such labels share. */
static int64_t time_out(const Model *model, const Label *label) {
    return label->cost + (label->rest == REST_TAKEN ? model->rest_length : 0);
}

static bool ends_better(const Model *model, const Label *a, const Label *b) {
    if (model->counts_waiting && !model->by_the_hour && a->cost != b->cost) {
        return a->cost < b->cost;
    }
    return a->time != b->time ? a->time < b->time : time_out(model, a) < time_out(model, b);
}

/* The best label at the end of the day, or NULL. */
static const Label *sweep_day(Outing *outing, Window leave) {
    Sweep *sweep = &outing->sweep;
    Front *front = outing->fronts;
    front_begin(sweep, leave, front);
    for (int32_t stop = 0; stop < outing->count; stop++, front += 2) {
        front_travel(sweep, front, stop_at(outing, stop), outing->sites[stop], front + 1);
        front_visit(sweep, front + 1, outing->sites[stop], front + 2);
    }
    Front *last = front + 1;
    front_travel(sweep, front, stop_at(outing, outing->count), sweep->model->end, last);
    const Label *best = NULL;
    for (const Label *label = last->labels; label < last->labels + last->count; label++) {
        if (label_ends_day(sweep->model, label) &&
            (best == NULL || ends_better(sweep->model, label, best))) {
            best = label;
        }
    }
    return best;
}

/* The latest departure, from `earliest` on, that ends the day as `best` does. */
static int64_t departure_for(Outing *outing, int64_t earliest, Label best) {
    const Model *model = outing->sweep.model;
    if (!model->by_the_hour) {
        int64_t leave = best.time - time_out(model, &best);
        for (int32_t stop = 0; stop <= outing->count; stop++) {
            Hop hop = model_hop(model, stop_at(outing, stop), stop_at(outing, stop + 1));
            leave -= hop.time - hop.cost + model->sights[stop_at(outing, stop)].visit;
        }
        return leave;
    }
    int64_t in_time = earliest;
    int64_t too_late = best.time + 1;
    while (too_late - in_time > 1) {
        int64_t middle = in_time + (too_late - in_time) / 2;
        const Label *end = sweep_day(outing, (Window){middle, model->day.latest});
        *(end != NULL && end->time <= best.time ? &in_time : &too_late) = middle;
    }
    return in_time;
}

static void add_step(Timetable *timetable, const Outing *outing, roteiro_activity activity,
                     int32_t stop, Window times, Arena *arena) {
    const Model *model = outing->sweep.model;
    int32_t from = model_site(model, stop_at(outing, stop));
    int32_t to = activity == ROTEIRO_TRAVEL ? model_site(model, stop_at(outing, stop + 1)) : from;
    if (activity == ROTEIRO_BREAK && from == ROTEIRO_ANY) {
        from = to = stop_at(outing, stop == 0 ? 1 : outing->count);
    }
    if (from != ROTEIRO_ANY && to != ROTEIRO_ANY) {
        roteiro_step step = {activity, outing->sweep.day, from, to, times.earliest, times.latest};
        (void)LIST_PUSH(arena, &timetable->steps, step);
    }
}

static void add_break(Timetable *timetable, const Outing *outing, int32_t stop, int64_t start,
                      Arena *arena) {
    Window times = {start, start + outing->sweep.model->rest_length};
    add_step(timetable, outing, ROTEIRO_BREAK, stop, times, arena);
}

/* The leg from a stop, with the break if it is here, and the visit that it leads to. */
static void add_leg(Timetable *timetable, Outing *outing, int32_t stop, Arena *arena) {
    const Model *model = outing->sweep.model;
    const Label *ready = &outing->path[2 * (size_t)stop];
    const Label *arrived = ready + 1;
    int32_t from = stop_at(outing, stop);
    int32_t to = stop_at(outing, stop + 1);
    int64_t leave = ready->time;
    if (arrived->pause == PAUSE_BEFORE_LEG) {
        leave = greater(leave, model->rest.earliest);
        add_break(timetable, outing, stop, leave, arena);
        leave += model->rest_length;
    }
    int64_t arrival = sweep_arrival(&outing->sweep, from, to, leave);
    add_step(timetable, outing, ROTEIRO_TRAVEL, stop, (Window){leave, arrival}, arena);
    timetable->travel += arrival - leave;
    timetable->total += model->problem->objective == ROTEIRO_LEAST_COST
                            ? model_hop(model, from, to).cost
                            : arrival - leave;
    if (arrived->pause == PAUSE_AFTER_LEG) {
        add_break(timetable, outing, stop + 1, arrived->time - model->rest_length, arena);
    }
    int64_t busy = arrival - leave + (arrived->pause != PAUSE_NONE ? model->rest_length : 0);
    const Label *done = arrived;
    if (to != model->end) {
        done++;
        int64_t visit = model->sights[to].visit;
        add_step(timetable, outing, ROTEIRO_VISIT, stop + 1,
                 (Window){done->time - visit, done->time}, arena);
        busy += visit;
    }
    timetable->total += model->counts_waiting ? done->time - ready->time - busy : 0;
}

/* The departure of the best day that begins at `earliest` or later; NEVER if none fits. */
static int64_t next_departure(Outing *outing, int64_t earliest) {
    const Label *end = sweep_day(outing, (Window){earliest, outing->sweep.model->day.latest});
    return end != NULL ? departure_for(outing, earliest, *end) : NEVER;
}

static bool add_day_leaving(Timetable *timetable, Outing *outing, int64_t leave, Arena *arena) {
    const Model *model = outing->sweep.model;
    const Label *end = sweep_day(outing, (Window){leave, leave});
    if (end == NULL) {
        return false;
    }
    Label last = *end;
    outing->path[2 * outing->count + 1] = last;
    for (int32_t at = 2 * outing->count; at >= 0; at--) {
        outing->path[at] = outing->fronts[at].labels[outing->path[at + 1].parent];
    }
    if (last.rest == REST_AT_BASE) {
        int64_t start = lesser(model->rest.latest, leave - model->rest_length);
        add_break(timetable, outing, 0, start, arena);
    }
    for (int32_t stop = 0; stop <= outing->count; stop++) {
        add_leg(timetable, outing, stop, arena);
    }
    if (last.rest == REST_DUE && model->rest_length > 0) {
        int64_t start = greater(model->rest.earliest, last.time);
        add_break(timetable, outing, outing->count + 1, start, arena);
    }
    return true;
}

/* The departure with the least total, and the earliest of equals; NEVER if none fits. */
static int64_t best_departure(Outing *outing, Arena *arena) {
    const Model *model = outing->sweep.model;
    int64_t leave = next_departure(outing, model->day.earliest);
    if (!model->by_the_hour || model->problem->objective == ROTEIRO_LEAST_COST) {
        return leave;
    }
    int64_t stride = (model->day.latest - model->day.earliest) / LATER_TRIES + 1;
    int64_t best = NEVER;
    int64_t least = NEVER;
    Timetable *trial = &outing->trial;
    for (int64_t mark = model->day.earliest + stride; leave != NEVER; mark += stride) {
        trial->steps.count = 0;
        trial->travel = trial->total = 0;
        if (add_day_leaving(trial, outing, leave, arena) && trial->total < least) {
            least = trial->total;
            best = leave;
        }
        int64_t later = greater(leave + 1, mark);
        leave = later <= model->day.latest ? next_departure(outing, later) : NEVER;
    }
    return best;
}

static bool add_day(Timetable *timetable, Outing *outing, Arena *arena) {
    int64_t leave = best_departure(outing, arena);
    return leave != NEVER && add_day_leaving(timetable, outing, leave, arena);
}

bool draft_timetable(Timetable *timetable, const Model *model, const Draft *draft, Arena *arena,
                     Error *error) {
    *timetable = (Timetable){0};
    int64_t longest = 0;
    for (int32_t day = 0; day < model->days; day++) {
        longest = greater(longest, draft->counts[day]);
    }
    size_t fronts = 2 * (size_t)longest + 2;
    Outing outing = {.sweep = {.model = model, .counts_waiting = true},
                     .sites = draft->sites,
                     .fronts = NEW(arena, Front, fronts),
                     .path = NEW(arena, Label, fronts)};
    Label *labels = NEW(arena, Label, fronts * ROOM * REST_STATES);
    if (arena->failed) {
        return FAIL_MEMORY(error);
    }
    for (size_t at = 0; at < fronts; at++) {
        outing.fronts[at] = (Front){.labels = labels + at * ROOM * REST_STATES, .room = ROOM};
    }
    for (int32_t day = 0; day < model->days; day++) {
        outing.sweep.day = day;
        outing.count = draft->counts[day];
        if ((outing.count > 0 || !model->can_idle) && !add_day(timetable, &outing, arena)) {
            return FAIL(error, ERROR_INTERNAL, "day %d of the plan has no timetable", day + 1);
        }
        outing.sites += outing.count;
    }
    arena_release(arena, labels);
    return !arena->failed || FAIL_MEMORY(error);
}
