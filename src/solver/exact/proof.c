/* The tree of parts. A round takes the most promising open parts, steps each on some thread, and
 * then merges what they found in a fixed order. A step reads nothing that changes within the round,
 * so the threads' timing has no effect.
 *
 * Invariant: every tour that costs at most the limit is in an open part, or in one given up. */
#include "solver/exact/proof.h"

#include <stdlib.h>

#include "solver/exact/face.h"

enum {
    STEPS_A_THREAD = 4, /* in a round, so that long and short ones even out */
    MOST_STEPS = 64,
    STEP_WORK_A_NODE = 30000,
    MOST_BYTES = 256 << 20 /* of open parts; beyond it the tree is walked depth first */
};

typedef struct {
    Worker worker;
    Verdict verdict;
    Part children[2];
    int32_t child_count;
} Step;

struct Proof {
    Run *run;
    Arena arena;
    Network network;
    TieVisitor visit;
    void *context;

    LIST(Part) open;
    int64_t abandoned; /* the least bound of a part given up, or ROTEIRO_NO_LEG */
    Step *steps;
    int32_t step_room;
    uint64_t steps_taken;
    LIST(SearchHint) hints;
};

bool proof_fits(const Instance *instance) {
    return network_size(instance) <= NETWORK_MAX_NODES;
}

static bool open_root(Proof *proof) {
    const Run *run = proof->run;
    int32_t threads = team_size(run->team);
    proof->step_room = threads == 1 ? 1 : STEPS_A_THREAD * threads;
    proof->step_room = proof->step_room < MOST_STEPS ? proof->step_room : MOST_STEPS;
    proof->steps = NEW(&proof->arena, Step, proof->step_room);
    return network_from_instance(&proof->network, run->instance, run->watch, &proof->arena) &&
           LIST_PUSH(&proof->arena, &proof->open, (Part){0}) &&
           model_create(&proof->open.items[0].model, &proof->network,
                        run->total != ROTEIRO_NO_LEG ? run->tour : NULL, run->watch);
}

Proof *proof_create_for_ties(Run *run, TieVisitor visit, void *context) {
    Proof *proof = malloc(sizeof *proof);
    if (proof != NULL) {
        *proof =
            (Proof){.run = run, .visit = visit, .context = context, .abandoned = ROTEIRO_NO_LEG};
        if (open_root(proof)) {
            return proof;
        }
    }
    proof_free(proof);
    (void)FAIL_MEMORY(run->error);
    return NULL;
}

Proof *proof_create(Run *run) {
    return proof_create_for_ties(run, NULL, NULL);
}

static int64_t limit_of(const Proof *proof) {
    const Run *run = proof->run;
    if (run->total == ROTEIRO_NO_LEG) {
        return run->instance->max_cost * run->instance->n;
    }
    return run->total - (proof->visit != NULL ? 0 : proof->network.unit);
}

static void close_parts_above(Proof *proof, int64_t limit) {
    size_t kept = 0;
    for (size_t i = 0; i < proof->open.count; i++) {
        if (proof->open.items[i].bound > limit) {
            model_free(&proof->open.items[i].model);
        } else if (kept++ != i) {
            proof->open.items[kept - 1] = proof->open.items[i];
        }
    }
    proof->open.count = kept;
}

static Part take_part(Proof *proof) {
    Part *parts = proof->open.items;
    size_t lowest = 0;
    size_t deepest = 0;
    size_t bytes = 0;
    for (size_t i = 0; i < proof->open.count; i++) {
        lowest = parts[i].estimate <= parts[lowest].estimate ? i : lowest;
        deepest = parts[i].depth >= parts[deepest].depth ? i : deepest;
        bytes += model_bytes(&parts[i].model);
    }
    size_t chosen = bytes > MOST_BYTES || proof->visit != NULL ? deepest : lowest;
    Part part = parts[chosen];
    parts[chosen] = parts[--proof->open.count];
    return part;
}

static void begin_step(Proof *proof, Step *step) {
    Worker *worker = &step->worker;
    Relaxation *relaxation = &worker->relaxation;
    if (relaxation->network == NULL) {
        relaxation->network = &proof->network;
        relaxation->watch = proof->run->watch;
        worker->keep_ties = proof->visit != NULL;
        worker->cycle = NEW(&relaxation->arena, int32_t, proof->network.nodes);
        worker->trial = NEW(&relaxation->arena, int32_t, proof->network.nodes);
        worker->tour = NEW(&relaxation->arena, int32_t, proof->network.nodes);
    }
    worker->part = take_part(proof);
    relaxation->model = worker->part.model;
    relaxation->limit = limit_of(proof);
    relaxation->links.count = 0;
    worker->work_limit = relaxation->lp.work + STEP_WORK_A_NODE * (uint64_t)proof->network.nodes;
    worker->random = random_stream(proof->run->settings->seed, proof->steps_taken++);
    worker->has_tour = false;
    step->child_count = 0;
}

static void take_step(void *context, int32_t index, int32_t thread) {
    (void)thread;
    Step *step = &((Proof *)context)->steps[index];
    Worker *worker = &step->worker;
    step->verdict = relaxation_load(&worker->relaxation) ? part_tighten(worker) : VERDICT_PAUSED;
    if (step->verdict == VERDICT_SPLIT) {
        step->child_count = part_split(worker, step->children);
        step->verdict = step->child_count > 0 ? VERDICT_SPLIT : VERDICT_STUCK;
    }
}

static void keep_open(Proof *proof, Part *part) {
    if (!LIST_PUSH(&proof->arena, &proof->open, *part)) {
        model_free(&part->model);
    }
}

static void note_hints(Proof *proof, const Relaxation *relaxation) {
    proof->hints.count = 0;
    for (size_t i = 0; i < relaxation->links.count; i++) {
        Link link = relaxation->links.items[i];
        SearchHint hint = {link.ends[0], link.ends[1] - proof->network.offset, link.value};
        if (hint.from != hint.to && !LIST_PUSH(&proof->arena, &proof->hints, hint)) {
            return;
        }
    }
}

static void end_step(Proof *proof, Step *step) {
    Worker *worker = &step->worker;
    Relaxation *relaxation = &worker->relaxation;
    if (worker->has_tour) {
        run_offer(proof->run, worker->tour);
    }
    for (int32_t i = 0; i < step->child_count; i++) {
        keep_open(proof, &step->children[i]);
    }
    if (step->verdict == VERDICT_TIED && proof->abandoned == ROTEIRO_NO_LEG &&
        !face_visit(worker, proof->visit, proof->context)) {
        step->verdict = VERDICT_STUCK;
    }
    if (step->verdict == VERDICT_STUCK && worker->part.bound < proof->abandoned) {
        proof->abandoned = worker->part.bound;
    }
    proof->arena.failed |= relaxation_failed(relaxation);
    if (step->verdict == VERDICT_PAUSED && !proof->arena.failed) {
        relaxation_save(relaxation);
        worker->part.model = relaxation->model;
        relaxation->model = (Model){0};
        keep_open(proof, &worker->part);
    }
    model_free(&relaxation->model);
}

static void report_bound(Proof *proof) {
    int64_t bound = proof->run->total < proof->abandoned ? proof->run->total : proof->abandoned;
    for (size_t i = 0; i < proof->open.count; i++) {
        bound = proof->open.items[i].bound < bound ? proof->open.items[i].bound : bound;
    }
    if (bound > 0) {
        run_prove(proof->run, bound);
    }
}

bool proof_advance(Proof *proof) {
    close_parts_above(proof, limit_of(proof));
    int32_t count = 0;
    while (count < proof->step_room && proof->open.count > 0) {
        begin_step(proof, &proof->steps[count++]);
    }
    team_for(proof->run->team, count, take_step, proof);
    note_hints(proof, &proof->steps[0].worker.relaxation);
    for (int32_t i = 0; i < count; i++) {
        end_step(proof, &proof->steps[i]);
    }
    if (proof->arena.failed) {
        return FAIL_MEMORY(proof->run->error);
    }
    close_parts_above(proof, limit_of(proof));
    report_bound(proof);
    return true;
}

bool proof_is_over(const Proof *proof) {
    return proof->open.count == 0 || (proof->visit != NULL && proof->abandoned != ROTEIRO_NO_LEG);
}

bool proof_is_complete(const Proof *proof) {
    return proof->open.count == 0 && proof->abandoned == ROTEIRO_NO_LEG;
}

uint64_t proof_work(const Proof *proof) {
    uint64_t nanoseconds = 0;
    for (int32_t i = 0; i < proof->step_room; i++) {
        nanoseconds += proof->steps[i].worker.relaxation.lp.work;
    }
    return nanoseconds / 10;
}

int32_t proof_hints(const Proof *proof, const SearchHint **hints) {
    *hints = proof->hints.items;
    return (int32_t)proof->hints.count;
}

void proof_free(Proof *proof) {
    if (proof == NULL) {
        return;
    }
    for (size_t i = 0; i < proof->open.count; i++) {
        model_free(&proof->open.items[i].model);
    }
    for (int32_t i = 0; proof->steps != NULL && i < proof->step_room; i++) {
        relaxation_free(&proof->steps[i].worker.relaxation);
    }
    arena_free(&proof->arena);
    free(proof);
}
