/* The search on instances whose optimum is known by construction. The library checks every order
 * and total by itself, so a call that succeeds has kept the ends and the fixed legs. */
#include <math.h>

#include "base/random.h"
#include "roteiro.h"
#include "support/support.h"

static const double AMPLE_SECONDS = 300;

static roteiro_settings search_settings(int32_t threads, int64_t target) {
    return (roteiro_settings){.size = sizeof(roteiro_settings),
                              .method = ROTEIRO_SEARCH,
                              .threads = threads,
                              .time_limit = AMPLE_SECONDS,
                              .target = target,
                              .has_target = target >= 0};
}

/* Searches until the total is down to `target`, and returns it. */
static int64_t reach(const roteiro_problem *problem, int64_t target) {
    roteiro_settings settings = search_settings(2, target);
    roteiro_result *result;
    assert_int_equal(roteiro_solve(problem, &settings, &result), ROTEIRO_OK);
    int64_t total = result->total;
    roteiro_result_free(result);
    assert_true(total <= target);
    return total;
}

static int32_t *random_order(Random *random, int32_t n, Arena *arena) {
    int32_t *order = NEW(arena, int32_t, n);
    for (int32_t site = 0; site < n; site++) {
        order[site] = site;
    }
    random_shuffle(random, order, n);
    return order;
}

/* Each cost is a toll for leaving, a toll for arriving, and a surcharge that is 0 along a hidden
 * tour and on some decoys. One in `sparseness` of the other legs exists. Returns the optimum. */
static int64_t plant_tour(roteiro_problem *problem, bool symmetric, int32_t sparseness,
                          int64_t unit, Random *random, Arena *arena) {
    size_t n = (size_t)problem->sites;
    int64_t *matrix = NEW(arena, int64_t, n * n);
    const int32_t *place = random_order(random, problem->sites, arena);
    for (size_t from = 0; from < n; from++) {
        for (size_t to = 0; to < n; to++) {
            bool planted = (place[from] + 1) % problem->sites == place[to] ||
                           (symmetric && (place[to] + 1) % problem->sites == place[from]);
            int64_t tolls = (int64_t)(from % 3 + to % (symmetric ? 3 : 2));
            int64_t cost = unit * (tolls + (planted ? 0 : random_below(random, 95)));
            cost = planted || random_below(random, sparseness) == 0 ? cost : ROTEIRO_NO_LEG;
            matrix[from * n + to] = symmetric && to < from ? matrix[to * n + from] : cost;
        }
    }
    for (size_t site = 0; site < n; site++) {
        matrix[site * n + site] = INT64_MIN; /* the diagonal is ignored */
    }
    problem->matrix = matrix;
    int64_t optimum = 0;
    for (size_t site = 0; site < n; site++) {
        optimum += unit * (int64_t)(site % 3 + site % (symmetric ? 3 : 2));
    }
    return optimum;
}

static void finds_hidden_tours(void **state) {
    (void)state;
    for (int round = 0; round < test_rounds(160); round++) {
        Random random = random_stream(1, (uint64_t)round);
        Arena arena = {0};
        roteiro_problem problem = {.size = sizeof problem, .sites = 5 + random_below(&random, 60)};
        int32_t sparseness = round % 4 < 2 ? 1 : 1 + problem.sites / 3;
        int64_t unit = round % 8 < 4 ? 1 : ROTEIRO_MAX_TOTAL / 100 / problem.sites;
        int64_t optimum = plant_tour(&problem, round % 2 == 0, sparseness, unit, &random, &arena);
        assert_int_equal(reach(&problem, optimum), optimum);
        arena_free(&arena);
    }
}

static void finds_a_tour_in_a_sparse_graph(void **state) {
    (void)state;
    for (int round = 0; round < 4; round++) {
        Random random = random_stream(2, (uint64_t)round);
        Arena arena = {0};
        roteiro_problem problem = {.size = sizeof problem, .sites = 300};
        plant_tour(&problem, round % 2 == 0, 150, 1, &random, &arena);
        reach(&problem, ROTEIRO_MAX_TOTAL);
        arena_free(&arena);
    }
}

/* A square grid with a spacing of 100, and `copies` sites at each spot. */
static roteiro_problem grid(int32_t side, int32_t copies, Arena *arena) {
    int32_t sites = side * side * copies;
    double *points = NEW(arena, double, 2 * sites);
    for (int32_t site = 0; site < sites; site++) {
        int32_t row = site / side % side;
        points[2 * (size_t)site] = 100.0 * (site % side);
        points[2 * (size_t)site + 1] = 100.0 * row;
    }
    return (roteiro_problem){.size = sizeof(roteiro_problem), .sites = sites, .points = points};
}

static void solves_grids_with_twins_in_each_plane_metric(void **state) {
    (void)state;
    const roteiro_metric metrics[] = {ROTEIRO_EUCLIDEAN, ROTEIRO_MANHATTAN, ROTEIRO_MAXIMUM,
                                      ROTEIRO_CEILING};
    for (size_t index = 0; index < COUNT_OF(metrics); index++) {
        Arena arena = {0};
        roteiro_problem problem = grid(10, 2 + (int32_t)index, &arena);
        problem.metric = metrics[index];
        assert_int_equal(reach(&problem, 10000), 10000);
        problem.start = problem.end = ROTEIRO_ANY;
        assert_int_equal(reach(&problem, 9900), 9900);
        arena_free(&arena);
    }
}

static void solves_a_few_crowded_spots(void **state) {
    (void)state;
    Arena arena = {0};
    roteiro_problem problem = grid(2, 2000, &arena);
    assert_int_equal(reach(&problem, 400), 400);
    problem = grid(1, 7000, &arena);
    assert_int_equal(reach(&problem, 0), 0);
    arena_free(&arena);
}

static void walks_along_the_equator_and_a_line_in_space(void **state) {
    (void)state;
    enum { SITES = 360 };
    Random random = {3};
    Arena arena = {0};
    const int32_t *step = random_order(&random, SITES, &arena);
    double *circle = NEW(&arena, double, 2 * SITES);
    double *line = NEW(&arena, double, 3 * SITES);
    for (size_t site = 0; site < SITES; site++) {
        circle[2 * site + 1] = step[site] - 180;
        line[3 * site + 2] = 5.0 * step[site];
    }
    roteiro_problem problem = {
        .size = sizeof problem, .sites = SITES, .points = circle, .metric = ROTEIRO_HAVERSINE};
    reach(&problem, (int64_t)SITES * 111);
    problem = (roteiro_problem){sizeof problem, SITES,          ROTEIRO_ANY,
                                ROTEIRO_ANY,    .points = line, .dimensions = 3};
    assert_int_equal(reach(&problem, (int64_t)5 * (SITES - 1)), 5 * (SITES - 1));
    arena_free(&arena);
}

/* Large enough to be taken by parts, and with a target that only the regions reach. */
static void keeps_ends_and_fixed_legs_of_a_large_instance(void **state) {
    (void)state;
    Arena arena = {0};
    roteiro_problem problem = grid(80, 1, &arena);
    const int32_t fixed_legs[] = {500, 5000, 5000, 5001, 3000, 3002};
    problem.fixed_legs = fixed_legs;
    problem.fixed_leg_count = 3;
    problem.start = 3240;
    problem.end = ROTEIRO_ANY;
    int64_t floor = 100 * (problem.sites - 3) + 5946 + 200;
    assert_true(reach(&problem, floor + floor / 250) >= floor);
    arena_free(&arena);
}

/* Far apart on a circle, the best tour through small grids goes round it once. */
static void joins_the_clusters_of_a_large_instance(void **state) {
    (void)state;
    enum { SIDE = 10, CLUSTERS = 80, RADIUS = 1000000 };
    Arena arena = {0};
    roteiro_problem problem = grid(SIDE, CLUSTERS, &arena);
    double *points = arena_copy(&arena, problem.points, 2 * (size_t)problem.sites, sizeof *points);
    for (size_t site = 0; site < (size_t)problem.sites; site++) {
        size_t cluster = site / SIDE / SIDE;
        double angle = 2 * M_PI * (double)cluster / CLUSTERS;
        points[2 * site] += RADIUS * cos(angle);
        points[2 * site + 1] += RADIUS * sin(angle);
    }
    problem.points = points;
    reach(&problem, (int64_t)(2 * M_PI * RADIUS) + (int64_t)100 * problem.sites);
    arena_free(&arena);
}

static void stops_by_itself_with_one_answer_for_any_threads(void **state) {
    (void)state;
    enum { SITES = 120 };
    Random random = {4};
    double points[2 * SITES];
    for (size_t index = 0; index < COUNT_OF(points); index++) {
        points[index] = random_below(&random, 30);
    }
    roteiro_problem problem = {.size = sizeof problem, .sites = SITES, .points = points};
    roteiro_result *results[3];
    for (int32_t index = 0; index < 3; index++) {
        roteiro_settings settings = search_settings(index + 1, -1);
        assert_int_equal(roteiro_solve(&problem, &settings, &results[index]), ROTEIRO_OK);
        assert_false(results[index]->optimal);
        assert_memory_equal(results[index]->order, results[0]->order, SITES * sizeof(int32_t));
    }
    for (int32_t index = 0; index < 3; index++) {
        roteiro_result_free(results[index]);
    }
}

static void finishes_a_first_order_without_time(void **state) {
    (void)state;
    Arena arena = {0};
    for (int32_t side = 10; side <= 160; side *= 4) {
        roteiro_problem problem = grid(side, 1, &arena);
        roteiro_settings settings = search_settings(2, -1);
        settings.time_limit = 1e-9;
        roteiro_result *result;
        assert_int_equal(roteiro_solve(&problem, &settings, &result), ROTEIRO_OK);
        assert_true(result->total < (int64_t)130 * problem.sites);
        roteiro_result_free(result);
    }
    arena_free(&arena);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(finds_hidden_tours),
        cmocka_unit_test(finds_a_tour_in_a_sparse_graph),
        cmocka_unit_test(solves_grids_with_twins_in_each_plane_metric),
        cmocka_unit_test(solves_a_few_crowded_spots),
        cmocka_unit_test(walks_along_the_equator_and_a_line_in_space),
        cmocka_unit_test(keeps_ends_and_fixed_legs_of_a_large_instance),
        cmocka_unit_test(joins_the_clusters_of_a_large_instance),
        cmocka_unit_test(stops_by_itself_with_one_answer_for_any_threads),
        cmocka_unit_test(finishes_a_first_order_without_time),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
