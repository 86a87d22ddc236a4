#include "solver/check.h"

#include <stdlib.h>
#include <string.h>

#include "base/api.h"
#include "solver/metric.h"
#include "solver/problem.h"

static bool find_places(int32_t sites, const int32_t *order, int32_t *places) {
    memset(places, -1, (size_t)sites * sizeof *places);
    for (int32_t place = 0; place < sites; place++) {
        int32_t site = order[place];
        if (site < 0 || site >= sites || places[site] >= 0) {
            return false;
        }
        places[site] = place;
    }
    return true;
}

static bool has_right_ends(const roteiro_problem *problem, const int32_t *order) {
    return problem_is_round_trip(problem) ||
           ((problem->start == ROTEIRO_ANY || order[0] == problem->start) &&
            (problem->end == ROTEIRO_ANY || order[problem->sites - 1] == problem->end));
}

static bool follows(const roteiro_problem *problem, int32_t earlier, int32_t later) {
    return later == earlier + 1 ||
           (problem_is_round_trip(problem) && earlier == problem->sites - 1 && later == 0);
}

static bool has_fixed_legs(const roteiro_problem *problem, bool symmetric, const int32_t *places) {
    for (size_t leg = 0; leg < (size_t)problem->fixed_leg_count; leg++) {
        int32_t from = places[problem->fixed_legs[2 * leg]];
        int32_t to = places[problem->fixed_legs[2 * leg + 1]];
        if (!follows(problem, from, to) && !(symmetric && follows(problem, to, from))) {
            return false;
        }
    }
    return true;
}

int64_t check_sum(const roteiro_problem *problem, const int32_t *order) {
    Geometry geometry = geometry_of(problem);
    int32_t sites = problem->sites;
    int32_t legs = problem_is_round_trip(problem) && sites > 1 ? sites : sites - 1;
    int64_t total = 0;
    for (int32_t leg = 0; leg < legs; leg++) {
        geometry_prefetch(&geometry, order, leg, sites);
        int32_t from = order[leg];
        int32_t to = order[leg + 1 < sites ? leg + 1 : 0];
        int64_t cost = problem->matrix != NULL
                           ? problem->matrix[(size_t)from * (size_t)sites + (size_t)to]
                           : geometry_any_cost(&geometry, from, to);
        if (cost == ROTEIRO_NO_LEG) {
            return ROTEIRO_NO_LEG;
        }
        total += cost;
    }
    return total;
}

roteiro_code check_order(const roteiro_problem *problem, bool symmetric, const int32_t *order,
                         int32_t *places, int64_t *total) {
    if (!find_places(problem->sites, order, places)) {
        return ROTEIRO_INVALID;
    }
    bool obeys = has_right_ends(problem, order) && has_fixed_legs(problem, symmetric, places);
    *total = obeys ? check_sum(problem, order) : ROTEIRO_NO_LEG;
    return *total != ROTEIRO_NO_LEG ? ROTEIRO_OK : ROTEIRO_IMPOSSIBLE;
}

roteiro_code roteiro_score(const roteiro_problem *problem, const int32_t *order, int64_t *total) {
    roteiro_problem ours;
    CostSummary costs;
    Error error;
    if (order == NULL || total == NULL ||
        !api_read_struct(&ours, sizeof ours, problem, "roteiro_problem", &error) ||
        !problem_check(&ours, &costs, &error)) {
        return ROTEIRO_INVALID;
    }
    int32_t *places = malloc((size_t)ours.sites * sizeof *places);
    if (places == NULL) {
        return ROTEIRO_NO_MEMORY;
    }
    roteiro_code code = check_order(&ours, costs.symmetric, order, places, total);
    free(places);
    return code;
}
