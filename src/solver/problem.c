#include "solver/problem.h"

#include <inttypes.h>

#include "solver/metric.h"

enum {
    MAX_SITES = 1 << 28, /* so that a few times a site's number still fits 32 bits */
    TILE = 32            /* rows and columns that are compared while they are in the cache */
};

static bool is_symmetric(const int64_t *matrix, size_t n) {
    for (size_t first = 0; first < n; first += TILE) {
        for (size_t row = first + 1; row < n; row++) {
            for (size_t column = first; column < first + TILE && column < row; column++) {
                if (matrix[row * n + column] != matrix[column * n + row]) {
                    return false;
                }
            }
        }
    }
    return true;
}

bool problem_check_matrix(const int64_t *matrix, int32_t sites, const char *name,
                          CostSummary *summary, Error *error) {
    size_t n = (size_t)sites;
    int64_t limit = ROTEIRO_MAX_TOTAL / sites;
    CostSummary found = {.complete = true};
    for (size_t from = 0; from < n; from++) {
        for (size_t to = 0; to < n; to++) {
            int64_t cost = from == to ? 0 : matrix[from * n + to];
            if (cost == ROTEIRO_NO_LEG) {
                found.complete = false;
            } else if (cost < 0 || cost > limit) {
                return FAIL(error, ERROR_INPUT,
                            "%s: the leg from site %zu to site %zu costs %" PRId64
                            ", but with %zu sites a cost must be from 0 to %" PRId64,
                            name, from, to, cost, n, limit);
            } else if (cost > found.max_cost) {
                found.max_cost = cost;
            }
        }
    }
    found.symmetric = is_symmetric(matrix, n);
    *summary = found;
    return true;
}

static bool check_geometry(const Geometry *geometry, Error *error) {
    if ((unsigned)geometry->metric > ROTEIRO_TSPLIB_GEO) {
        return FAIL(error, ERROR_INPUT, "%d is not a metric", (int)geometry->metric);
    }
    if (geometry->dimensions != 2 && geometry->dimensions != 3) {
        return FAIL(error, ERROR_INPUT, "points have 2 or 3 dimensions, not %d",
                    geometry->dimensions);
    }
    bool is_tsplib =
        geometry->metric == ROTEIRO_TSPLIB_ATT || geometry->metric == ROTEIRO_TSPLIB_GEO;
    if (geometry->dimensions == 3 && (is_tsplib || geometry->metric == ROTEIRO_HAVERSINE)) {
        return FAIL(error, ERROR_INPUT, "this metric takes points of 2 dimensions");
    }
    if (!is_tsplib && !(isfinite(geometry->scale) && geometry->scale > 0)) {
        return FAIL(error, ERROR_INPUT, "the scale must be a positive number");
    }
    return true;
}

static bool check_points(const roteiro_problem *problem, CostSummary *summary, Error *error) {
    Geometry geometry = geometry_of(problem);
    if (!check_geometry(&geometry, error)) {
        return false;
    }
    size_t dimensions = (size_t)geometry.dimensions;
    for (size_t site = 0; site < (size_t)problem->sites; site++) {
        const double *point = geometry.points + site * dimensions;
        if (!isfinite(point[0]) || !isfinite(point[1]) || !isfinite(point[dimensions - 1])) {
            return FAIL(error, ERROR_INPUT, "a coordinate of site %zu is not a finite number",
                        site);
        }
        if (geometry.metric == ROTEIRO_HAVERSINE && (fabs(point[0]) > 90 || fabs(point[1]) > 360)) {
            return FAIL(error, ERROR_INPUT,
                        "site %zu is at (%g, %g), which is not a latitude and a longitude", site,
                        point[0], point[1]);
        }
    }
    double limit = geometry_cost_limit(&geometry, problem->sites);
    if (!(limit <= (double)ROTEIRO_MAX_TOTAL) ||
        (int64_t)limit > ROTEIRO_MAX_TOTAL / problem->sites) {
        return FAIL(error, ERROR_INPUT,
                    "the points are too far apart: %d legs that cost up to %g could overflow",
                    problem->sites, limit);
    }
    *summary = (CostSummary){.symmetric = true, .complete = true, .max_cost = (int64_t)limit};
    return true;
}

static bool is_site(const roteiro_problem *problem, int32_t site) {
    return site >= 0 && site < problem->sites;
}

static bool check_end(const roteiro_problem *problem, int32_t site, const char *name,
                      Error *error) {
    return site == ROTEIRO_ANY || is_site(problem, site) ||
           FAIL(error, ERROR_INPUT, "the %s is %d, but must be from 0 to %d, or ROTEIRO_ANY", name,
                site, problem->sites - 1);
}

static bool check_fixed_legs(const roteiro_problem *problem, Error *error) {
    if (problem->fixed_leg_count < 0 ||
        (problem->fixed_leg_count > 0 && problem->fixed_legs == NULL)) {
        return FAIL(error, ERROR_INPUT, "fixed_legs does not hold %d pairs",
                    problem->fixed_leg_count);
    }
    for (size_t leg = 0; leg < (size_t)problem->fixed_leg_count; leg++) {
        int32_t from = problem->fixed_legs[2 * leg];
        int32_t to = problem->fixed_legs[2 * leg + 1];
        if (!is_site(problem, from) || !is_site(problem, to) || from == to) {
            return FAIL(error, ERROR_INPUT,
                        "the fixed leg (%d, %d) must join two different sites from 0 to %d", from,
                        to, problem->sites - 1);
        }
    }
    return true;
}

bool problem_check(const roteiro_problem *problem, CostSummary *summary, Error *error) {
    if (problem->sites < 1 || problem->sites > MAX_SITES) {
        return FAIL(error, ERROR_INPUT, "there must be from 1 to %d sites, not %d", MAX_SITES,
                    problem->sites);
    }
    if ((problem->matrix == NULL) == (problem->points == NULL)) {
        return FAIL(error, ERROR_INPUT, "give either a matrix or points");
    }
    if (!check_end(problem, problem->start, "start", error) ||
        !check_end(problem, problem->end, "end", error) || !check_fixed_legs(problem, error)) {
        return false;
    }
    return problem->matrix != NULL
               ? problem_check_matrix(problem->matrix, problem->sites, "matrix", summary, error)
               : check_points(problem, summary, error);
}
