#include <math.h>

#include "base/random.h"
#include "solver/record.h"
#include "solver/solve.h"
#include "support/support.h"

enum { SITES = 30 };

typedef struct {
    int64_t matrix[SITES * SITES];
    roteiro_problem problem;
    roteiro_settings settings;
} Setup;

static void set_up(Setup *setup, uint64_t seed) {
    static const int32_t FIXED[] = {4, 9, 9, 2, 11, 20};
    Random random = random_stream(seed, 0);
    for (int32_t cell = 0; cell < SITES * SITES; cell++) {
        int32_t mirror = cell % SITES * SITES + cell / SITES;
        setup->matrix[cell] =
            seed % 2 && mirror < cell ? setup->matrix[mirror] : 1 + random_below(&random, 100);
    }
    setup->problem = (roteiro_problem){.size = sizeof setup->problem,
                                       .sites = SITES,
                                       .end = seed % 3 == 0 ? ROTEIRO_ANY : 0,
                                       .matrix = setup->matrix,
                                       .fixed_legs = FIXED,
                                       .fixed_leg_count = seed % 4 < 2 ? 3 : 0};
    setup->settings = (roteiro_settings){.size = sizeof setup->settings,
                                         .method = ROTEIRO_ANNEAL,
                                         .time_limit = 500,
                                         .seed = seed,
                                         .threads = 1,
                                         .restarts = 7,
                                         .moves = (uint32_t)seed % 8};
}

static roteiro_result *annealed(const Setup *setup, Trace *trace) {
    roteiro_result *result;
    assert_int_equal(solve_traced(&setup->problem, &setup->settings, trace, &result), ROTEIRO_OK);
    assert_false(result->optimal);
    return result;
}

static void threads_do_not_change_the_result(void **state) {
    (void)state;
    for (uint64_t seed = 0; seed < 8; seed++) {
        Setup setup;
        set_up(&setup, seed);
        roteiro_result *alone = annealed(&setup, NULL);
        assert_int_equal(alone->evaluated, 7 * 4606); /* 1000 ln 100 steps a cooling */
        setup.settings.restarts = 0;
        setup.settings.has_target = true;
        setup.settings.target = alone->total;
        setup.settings.threads = 3;
        roteiro_result *together = annealed(&setup, NULL);
        assert_memory_equal(alone->order, together->order, SITES * sizeof(int32_t));
        assert_true(together->evaluated <= alone->evaluated);
        roteiro_result_free(alone);
        roteiro_result_free(together);
    }
}

/* Near zero temperature only a wrongly judged move could raise the cost. */
static void every_move_is_judged_by_its_true_cost(void **state) {
    (void)state;
    for (uint64_t seed = 0; seed < 48; seed++) {
        Setup setup;
        set_up(&setup, seed);
        setup.settings.moves = 1U << seed / 16;
        setup.settings.max_temperature = 1e-3;
        setup.settings.min_temperature = 1e-4;
        setup.settings.restarts = 1;
        Arena arena = {0};
        Trace trace = {.arena = &arena};
        roteiro_result *result = annealed(&setup, &trace);
        assert_int_equal(trace.points.count, 2304);
        for (size_t at = 1; at < trace.points.count; at++) {
            assert_true(trace.points.items[at].cost <= trace.points.items[at - 1].cost);
        }
        assert_true(result->total < trace.points.items[0].cost);
        roteiro_result_free(result);
        arena_free(&arena);
    }
}

static void the_trace_is_true_and_ends_with_the_result(void **state) {
    (void)state;
    for (uint64_t seed = 0; seed < 12; seed++) {
        Setup setup;
        set_up(&setup, seed);
        setup.settings.max_temperature = 50;
        setup.settings.threads = 2;
        Arena arena = {0};
        Trace trace = {.arena = &arena};
        roteiro_result *result = annealed(&setup, &trace);
        assert_in_range(trace.points.count, 100, RECORD_MAX_POINTS - 1);
        assert_in_range(trace.snapshots.count, 20, record_max_snapshots(SITES + 1));
        assert_int_equal(trace.points.items[trace.points.count - 1].best, result->total);
        for (size_t at = 0; at < trace.snapshots.count; at++) {
            const Snapshot *snapshot = &trace.snapshots.items[at];
            double step = (double)(snapshot->at.iteration - trace.snapshots.items[0].at.iteration);
            int64_t total;
            assert_int_equal(roteiro_score(&setup.problem, snapshot->order, &total), ROTEIRO_OK);
            assert_int_equal(total, snapshot->at.cost);
            assert_true(fabs(snapshot->at.temperature - 50 * exp(-step / 1000)) < 1e-6);
        }
        assert_memory_equal(trace.snapshots.items[trace.snapshots.count - 1].order, result->order,
                            SITES * sizeof(int32_t));
        roteiro_result_free(result);
        arena_free(&arena);
    }
}

/* Five sites of which one leg is dear: at a steady temperature the Metropolis rule must keep it for
 * the Boltzmann share of the time. Six of the 24 tours take that leg. */
static void moves_are_accepted_by_the_metropolis_rule(void **state) {
    (void)state;
    int64_t matrix[25];
    for (int cell = 0; cell < 25; cell++) {
        matrix[cell] = cell == 1 ? 110 : 10;
    }
    Setup setup;
    set_up(&setup, 0);
    setup.problem = (roteiro_problem){.size = sizeof setup.problem, .sites = 5, .matrix = matrix};
    setup.settings.max_temperature = 100.1;
    setup.settings.min_temperature = 99.9;
    setup.settings.tau = 1e7;
    Arena arena = {0};
    Trace trace = {.arena = &arena};
    roteiro_result_free(annealed(&setup, &trace));
    double dear = 0;
    for (size_t at = 0; at < trace.points.count; at++) {
        dear += trace.points.items[at].cost == 150;
    }
    assert_true(fabs(dear / (double)trace.points.count - 6 / (6 + 18 * M_E)) < 0.02);
    arena_free(&arena);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(threads_do_not_change_the_result),
        cmocka_unit_test(every_move_is_judged_by_its_true_cost),
        cmocka_unit_test(the_trace_is_true_and_ends_with_the_result),
        cmocka_unit_test(moves_are_accepted_by_the_metropolis_rule),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
