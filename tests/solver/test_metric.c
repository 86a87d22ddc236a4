#include "base/random.h"
#include "solver/metric.h"
#include "support/support.h"

static void each_rule_rounds_as_specified(void **state) {
    (void)state;
    static const struct {
        roteiro_metric metric;
        int32_t dimensions;
        double scale;
        double points[6];
        int64_t cost;
    } CASES[] = {
        {ROTEIRO_EUCLIDEAN, 2, 1, {0, 0, 1.5, 2}, 3},
        {ROTEIRO_EUCLIDEAN, 2, 1000, {0, 0, 1, 1}, 1414},
        {ROTEIRO_EUCLIDEAN, 3, 1, {0, 0, 0, 2, -3, 6}, 7},
        {ROTEIRO_MANHATTAN, 2, 1, {0, 0, 0.4, -0.4}, 1},
        {ROTEIRO_MANHATTAN, 3, 1, {1, 1, 1, 2, 3, 4}, 6},
        {ROTEIRO_MAXIMUM, 3, 1, {0, 0, 0, 2, -3.5, 1}, 4},
        {ROTEIRO_CEILING, 2, 1, {0, 0, 1, 1}, 2},
        {ROTEIRO_CEILING, 2, 1, {0, 0, 3, 4}, 5},
        {ROTEIRO_TSPLIB_ATT, 2, 9, {6734, 1453, 2233, 10}, 1495},
        {ROTEIRO_TSPLIB_ATT, 2, 1, {0, 0, 30, 10}, 10},
        {ROTEIRO_TSPLIB_GEO, 2, 9, {16.47, 96.10, 16.47, 94.44}, 153},
        {ROTEIRO_TSPLIB_GEO, 2, 1, {-0.59, 0, 0.59, 0}, 219},
        {ROTEIRO_TSPLIB_GEO, 2, 1, {33.29, 10.54, 33.29, 10.54}, 1},
        {ROTEIRO_HAVERSINE, 2, 1000, {0, 179.5, 0, -179.5}, 111195},
        {ROTEIRO_HAVERSINE, 2, 1000, {30, 20, -30, -160}, 20015087},
    };
    for (size_t at = 0; at < COUNT_OF(CASES); at++) {
        Geometry geometry = {CASES[at].points, CASES[at].metric, CASES[at].dimensions,
                             CASES[at].scale};
        assert_int_equal(geometry_cost(&geometry, 0, 1), CASES[at].cost);
    }
}

static void costs_are_symmetric_and_within_the_limit(void **state) {
    (void)state;
    enum { POINTS = 60 };
    double points[2 * POINTS];
    Random random = random_stream(1, 0);
    for (roteiro_metric metric = ROTEIRO_EUCLIDEAN; metric <= ROTEIRO_TSPLIB_GEO; metric++) {
        for (size_t at = 0; at < COUNT_OF(points); at++) {
            points[at] = 180 * random_unit(&random) - 90;
        }
        Geometry geometry = {points, metric, 2, 1e12};
        double limit = geometry_cost_limit(&geometry, POINTS);
        for (int32_t a = 0; a < POINTS; a++) {
            for (int32_t b = 0; b < a; b++) {
                int64_t cost = geometry_cost(&geometry, a, b);
                assert_int_equal(cost, geometry_any_cost(&geometry, b, a));
                assert_true((double)cost <= limit);
            }
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_rule_rounds_as_specified),
        cmocka_unit_test(costs_are_symmetric_and_within_the_limit),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
