/* Orders are held as instance_order gives them, in which equal orders have equal bytes. Only the
 * chosen one may in the end be turned round, where the second matrix prefers that. */
#include "solver/tally.h"

#include <string.h>

#include "solver/check.h"
#include "solver/problem.h"

typedef struct {
    const Instance *instance;
    const roteiro_problem *problem;
    roteiro_problem second; /* the same trip by tie_break; its matrix may be NULL */
    Arena *arena;
    size_t sites;
    size_t wanted; /* orders in the list */
    uint64_t count;
    bool saw_own; /* the walk has come by the run's own tour */
    int32_t *own, *visited, *mirror, *chosen;
    int64_t chosen_cost; /* by the second matrix */
    bool chosen_backwards;
    LIST(int32_t) orders;
} Tally;

static bool same_order(const Tally *tally, const int32_t *a, const int32_t *b) {
    return memcmp(a, b, tally->sites * sizeof *a) == 0;
}

/* The reverse of an order, which keeps the start of a round trip. */
static const int32_t *mirror_of(const Tally *tally, const int32_t *order) {
    size_t kept = problem_is_round_trip(tally->problem);
    tally->mirror[0] = order[0];
    for (size_t at = kept; at < tally->sites; at++) {
        tally->mirror[at] = order[tally->sites - 1 + kept - at];
    }
    return tally->mirror;
}

static void weigh(Tally *tally, const int32_t *order) {
    bool reversible = tally->instance->symmetric && tally->problem->start == tally->problem->end;
    for (int backwards = 0; tally->second.matrix != NULL && backwards <= reversible; backwards++) {
        int64_t cost = check_sum(&tally->second, backwards ? mirror_of(tally, order) : order);
        if (cost < tally->chosen_cost) {
            memcpy(tally->chosen, order, tally->sites * sizeof *order);
            tally->chosen_cost = cost;
            tally->chosen_backwards = backwards;
        }
    }
}

static bool list_is_full(const Tally *tally) {
    return tally->orders.count >= tally->wanted * tally->sites;
}

static bool list_order(Tally *tally, const int32_t *order) {
    if (list_is_full(tally)) {
        return true;
    }
    if (!LIST_RESERVE(tally->arena, &tally->orders, tally->sites)) {
        return false;
    }
    memcpy(tally->orders.items + tally->orders.count, order, tally->sites * sizeof *order);
    tally->orders.count += tally->sites;
    return true;
}

static bool visit_tie(void *context, const int32_t *tour) {
    Tally *tally = context;
    if (tally->saw_own && list_is_full(tally) && tally->second.matrix == NULL) {
        tally->count++;
        return true;
    }
    instance_order(tally->instance, tally->problem, tour, tally->visited);
    if (!tally->saw_own && same_order(tally, tally->visited, tally->own)) {
        tally->saw_own = true; /* it was counted before the walk */
        return true;
    }
    tally->count++;
    weigh(tally, tally->visited);
    return list_order(tally, tally->visited);
}

/* Turns the chosen order the right way round, and makes it the first of the list. */
static void put_chosen_first(Tally *tally) {
    size_t bytes = tally->sites * sizeof *tally->chosen;
    int32_t *orders = tally->orders.items;
    for (size_t at = tally->sites; at < tally->orders.count; at += tally->sites) {
        if (same_order(tally, orders + at, tally->chosen)) {
            memcpy(orders + at, orders, bytes);
            break;
        }
    }
    if (tally->chosen_backwards) {
        memcpy(tally->chosen, mirror_of(tally, tally->chosen), bytes);
    }
    if (tally->orders.count > 0) {
        memcpy(orders, tally->chosen, bytes);
    }
}

bool tally_ties(Run *run, const roteiro_problem *problem, TieWalk walk, roteiro_result *result,
                Arena *arena) {
    const roteiro_settings *settings = run->settings;
    Tally tally = {.instance = run->instance,
                   .problem = problem,
                   .second = *problem,
                   .arena = arena,
                   .sites = (size_t)problem->sites,
                   .wanted = settings->count_ties ? (size_t)settings->ties_to_list : 0,
                   .count = 1,
                   .own = NEW(arena, int32_t, problem->sites),
                   .visited = NEW(arena, int32_t, problem->sites),
                   .mirror = NEW(arena, int32_t, problem->sites),
                   .chosen = NEW(arena, int32_t, problem->sites),
                   .chosen_cost = ROTEIRO_NO_LEG};
    if (arena->failed) {
        return FAIL_MEMORY(run->error);
    }
    tally.second.matrix = settings->tie_break;
    instance_order(run->instance, problem, run->tour, tally.own);
    memcpy(tally.chosen, tally.own, tally.sites * sizeof *tally.own);
    weigh(&tally, tally.own);

    bool complete = false;
    if (list_order(&tally, tally.own) && walk != NULL && !walk(run, visit_tie, &tally, &complete)) {
        return false;
    }
    if (arena->failed) {
        return FAIL_MEMORY(run->error);
    }
    if (complete && !tally.saw_own) {
        return FAIL(run->error, ERROR_INTERNAL, "the count of ties missed the best order");
    }
    put_chosen_first(&tally);
    result->order = tally.chosen;
    result->ties_complete = complete;
    result->tie_count = settings->count_ties ? tally.count : 0;
    result->ties_listed = (int32_t)(tally.orders.count / tally.sites);
    result->tied_orders = tally.orders.items;
    result->tie_break_total = tally.chosen_cost;
    return true;
}
