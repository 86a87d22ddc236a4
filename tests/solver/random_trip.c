#include "random_trip.h"

#include <math.h>
#include <string.h>

#include "base/random.h"
#include "solver/metric.h"

static bool is_round(const roteiro_problem *problem) {
    return problem->start == problem->end && problem->start != ROTEIRO_ANY;
}

int64_t random_trip_cost(const RandomTrip *trip, const int64_t *matrix, const int32_t *order) {
    int32_t n = trip->problem.sites;
    int64_t total = 0;
    for (int32_t at = is_round(&trip->problem) && n > 1 ? 0 : 1; at < n; at++) {
        int64_t cost = matrix[order[(at + n - 1) % n] * n + order[at]];
        if (cost == ROTEIRO_NO_LEG) {
            return cost;
        }
        total += cost;
    }
    return total;
}

static bool takes_leg(const RandomTrip *trip, const int32_t *order, int32_t from, int32_t to) {
    int32_t n = trip->problem.sites;
    for (int32_t at = is_round(&trip->problem) ? 0 : 1; at < n; at++) {
        if (order[(at + n - 1) % n] == from && order[at] == to) {
            return true;
        }
    }
    return false;
}

bool random_trip_allows(const RandomTrip *trip, const int32_t *order) {
    const roteiro_problem *problem = &trip->problem;
    unsigned seen = 0;
    for (int32_t at = 0; at < problem->sites; at++) {
        seen |= 1U << order[at];
    }
    bool allowed = seen == (1U << problem->sites) - 1 &&
                   (problem->start == ROTEIRO_ANY || order[0] == problem->start) &&
                   (problem->end == ROTEIRO_ANY || is_round(problem) ||
                    order[problem->sites - 1] == problem->end);
    for (const int32_t *leg = trip->fixed_legs;
         allowed && leg < trip->fixed_legs + 2 * (size_t)problem->fixed_leg_count; leg += 2) {
        allowed = takes_leg(trip, order, leg[0], leg[1]) ||
                  (trip->symmetric && takes_leg(trip, order, leg[1], leg[0]));
    }
    return allowed;
}

/* False where the reverse is an order of its own. */
static bool mirror(const RandomTrip *trip, const int32_t *order, int32_t *reverse) {
    int32_t n = trip->problem.sites;
    for (int32_t at = 0; at < n; at++) {
        reverse[at] = order[is_round(&trip->problem) ? (n - at) % n : n - 1 - at];
    }
    return trip->symmetric && random_trip_allows(trip, reverse);
}

bool random_trip_same(const RandomTrip *trip, const int32_t *a, const int32_t *b) {
    size_t bytes = (size_t)trip->problem.sites * sizeof *a;
    int32_t reverse[TRIP_MAX_SITES] = {0};
    return memcmp(a, b, bytes) == 0 || (mirror(trip, a, reverse) && memcmp(reverse, b, bytes) == 0);
}

static void consider(RandomTrip *trip, const int32_t *order) {
    int32_t reverse[TRIP_MAX_SITES] = {0};
    bool counts = !mirror(trip, order, reverse) ||
                  memcmp(order, reverse, (size_t)trip->problem.sites * sizeof *order) <= 0;
    int64_t total = random_trip_cost(trip, trip->costs, order);
    trip->orders += counts;
    if (total < trip->best) {
        trip->best = total;
        trip->ties = 0;
        trip->best_second = ROTEIRO_NO_LEG;
    }
    if (total == trip->best) {
        int64_t second = random_trip_cost(trip, trip->second, order);
        trip->ties += counts;
        trip->best_second = second < trip->best_second ? second : trip->best_second;
    }
}

static void try_all_orders(RandomTrip *trip, int32_t *order, int32_t placed, unsigned used) {
    const roteiro_problem *problem = &trip->problem;
    if (placed == problem->sites && random_trip_allows(trip, order)) {
        consider(trip, order);
    }
    for (int32_t site = 0; site < problem->sites; site++) {
        if (!(used >> site & 1) &&
            (placed > 0 || problem->start == ROTEIRO_ANY || problem->start == site)) {
            order[placed] = site;
            try_all_orders(trip, order, placed + 1, used | 1U << site);
        }
    }
}

static void fill_matrix(int64_t *matrix, int32_t n, Random *random) {
    static const int64_t RANGES[] = {1, 2, 4, 10, 1000, INT64_C(1000000000001)};
    static const double GAPS[] = {0, 0, 0, 0.1, 0.3, 0.6};
    int64_t range = RANGES[random_below(random, 6)];
    double gaps = GAPS[random_below(random, 6)];
    /* Large costs that differ by little are what floating-point bounds get wrong. */
    int64_t base =
        range <= 1000 && random_below(random, 6) == 0 ? INT64_C(1000000000000) - range : 0;
    bool symmetric = random_below(random, 2);
    for (int32_t from = 0; from < n; from++) {
        for (int32_t to = 0; to < n; to++) {
            int64_t cost = base + (int64_t)(random_next(random) % (uint64_t)range);
            matrix[from * n + to] = symmetric && to < from       ? matrix[to * n + from]
                                    : random_unit(random) < gaps ? ROTEIRO_NO_LEG
                                                                 : cost;
        }
        matrix[from * n + from] = (int64_t)random_next(random); /* to be ignored */
    }
}

static void fill_points(RandomTrip *trip, Random *random) {
    roteiro_problem *problem = &trip->problem;
    roteiro_metric metric = (roteiro_metric)random_below(random, ROTEIRO_TSPLIB_GEO + 1);
    bool is_flat = metric == ROTEIRO_HAVERSINE || metric >= ROTEIRO_TSPLIB_ATT;
    problem->points = trip->points;
    problem->metric = metric;
    problem->dimensions = is_flat ? 0 : 2 + random_below(random, 2);
    problem->scale = random_below(random, 2) ? 0 : pow(10, random_below(random, 8) - 1);
    int32_t grid = random_below(random, 5); /* 1 puts all sites at one spot */
    for (int32_t at = 0; at < 3 * problem->sites; at++) {
        trip->points[at] = grid > 0 ? random_below(random, grid) : 180 * random_unit(random) - 90;
    }
    Geometry geometry = geometry_of(problem);
    for (int32_t from = 0; from < problem->sites; from++) {
        for (int32_t to = 0; to < problem->sites; to++) {
            trip->costs[from * problem->sites + to] = geometry_any_cost(&geometry, from, to);
        }
    }
}

/* Most come from one order, so that they agree with each other. */
static void fill_fixed_legs(RandomTrip *trip, Random *random) {
    int32_t n = trip->problem.sites;
    int32_t order[TRIP_MAX_SITES] = {0, 1, 2, 3, 4, 5, 6, 7};
    random_shuffle(random, order, n);
    trip->problem.fixed_legs = trip->fixed_legs;
    trip->problem.fixed_leg_count = 1 + random_below(random, random_below(random, 4) ? 2 : n);
    for (size_t leg = 0; leg < (size_t)trip->problem.fixed_leg_count; leg++) {
        int32_t at = random_below(random, n);
        int32_t step = random_below(random, 8) ? 1 : 1 + random_below(random, n - 1);
        trip->fixed_legs[2 * leg] = order[at];
        trip->fixed_legs[2 * leg + 1] = order[(at + step) % n];
    }
}

void random_trip(RandomTrip *trip, uint64_t seed) {
    static const int32_t SIZES[] = {1, 2, 3, 3, 4, 4, 5, 5, 5, 6, 6, 6, 7, 7, 7, 8};
    Random random = random_stream(seed, 0);
    int32_t n = SIZES[random_below(&random, 16)];
    *trip = (RandomTrip){.problem = {.size = sizeof trip->problem, .sites = n},
                         .symmetric = true,
                         .best = ROTEIRO_NO_LEG};
    roteiro_problem *problem = &trip->problem;
    int32_t kind = random_below(&random, 6);
    problem->start = kind <= 1 ? ROTEIRO_ANY : random_below(&random, n);
    problem->end = kind >= 4 ? problem->start : kind % 2 ? random_below(&random, n) : ROTEIRO_ANY;
    if (random_below(&random, 4) == 0) {
        fill_points(trip, &random);
    } else {
        fill_matrix(trip->costs, n, &random);
        problem->matrix = trip->costs;
    }
    fill_matrix(trip->second, n, &random);
    if (n > 1 && random_below(&random, 3) == 0) {
        fill_fixed_legs(trip, &random);
    }
    for (int32_t cell = 0; cell < n * n; cell++) {
        trip->symmetric &= trip->costs[cell] == trip->costs[cell % n * n + cell / n];
    }
    int32_t order[TRIP_MAX_SITES];
    try_all_orders(trip, order, 0, 0);
}
