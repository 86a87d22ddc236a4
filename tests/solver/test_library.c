/* The promises of the public header, other than finding the best order. */
#include <math.h>
#include <pthread.h>
#include <string.h>

#include "base/random.h"
#include "roteiro.h"
#include "support/support.h"

enum { SITES = 40, CALLERS = 4 };

#define NO ROTEIRO_NO_LEG
#define PROBLEM(...) ((roteiro_problem){.size = sizeof(roteiro_problem), __VA_ARGS__})
#define SETTINGS(...) ((roteiro_settings){.size = sizeof(roteiro_settings), __VA_ARGS__})

static const int64_t THREE[] = {0, 1, 9, 9, 0, 2, 4, 9, 0};

static void fill_randomly(int64_t *matrix, int32_t sites, int32_t range) {
    Random random = random_stream(7, 0);
    for (int32_t cell = 0; cell < sites * sites; cell++) {
        matrix[cell] = 1 + random_below(&random, range);
    }
}

static roteiro_result *solved(roteiro_problem problem, roteiro_settings settings) {
    roteiro_result *result;
    assert_int_equal(roteiro_solve(&problem, &settings, &result), ROTEIRO_OK);
    assert_string_equal(result->message, "");
    return result;
}

static void assert_refused(roteiro_problem problem, roteiro_settings settings, roteiro_code code,
                           const char *cause) {
    roteiro_result *result;
    assert_int_equal(roteiro_solve(&problem, &settings, &result), code);
    assert_contains(result->message, cause);
    assert_null(result->order);
    assert_false(result->optimal);
    roteiro_result_free(result);
}

static void assert_invalid(roteiro_problem problem, const char *cause) {
    int64_t total;
    assert_refused(problem, SETTINGS(.seed = 1), ROTEIRO_INVALID, cause);
    assert_int_equal(roteiro_score(&problem, (int32_t[]){0, 1, 2}, &total), ROTEIRO_INVALID);
}

static void bad_problems_are_named(void **state) {
    (void)state;
    const double points[] = {0, 0, 91, 1, 2, 2};
    assert_invalid(PROBLEM(.matrix = THREE), "sites, not 0");
    assert_invalid(PROBLEM(.sites = 3), "either a matrix or points");
    assert_invalid(PROBLEM(.sites = 3, .matrix = THREE, .points = points), "either a matrix");
    assert_invalid(PROBLEM(.sites = 3, .matrix = THREE, .start = 3), "the start is 3");
    assert_invalid(PROBLEM(.sites = 3, .matrix = THREE, .end = -2), "the end is -2");
    assert_invalid(PROBLEM(.sites = 2, .matrix = (int64_t[]){0, 1, -1, 0}), "site 1 to site 0");
    assert_invalid(PROBLEM(.sites = 2, .matrix = (int64_t[]){0, NO - 1, 1, 0}), "must be from 0");
    assert_invalid(PROBLEM(.sites = 3, .matrix = THREE, .fixed_leg_count = 1), "fixed_legs");
    assert_invalid(
        PROBLEM(.sites = 3, .matrix = THREE, .fixed_leg_count = 1, .fixed_legs = (int32_t[]){1, 3}),
        "(1, 3)");
    assert_invalid(PROBLEM(.sites = 3, .points = points, .metric = ROTEIRO_HAVERSINE), "latitude");
    assert_invalid(PROBLEM(.sites = 3, .points = points, .dimensions = 4), "dimensions");
    assert_invalid(PROBLEM(.sites = 3, .points = points, .scale = -1), "scale");
    assert_invalid(PROBLEM(.sites = 3, .points = points, .scale = 1e17), "too far apart");
    assert_invalid(PROBLEM(.sites = 2, .points = (double[]){0, 0, 1e300, 0}), "too far apart");
    assert_invalid(PROBLEM(.sites = 2, .points = (double[]){0, 0, NAN, 0}), "site 1");
}

static void bad_settings_are_named(void **state) {
    (void)state;
    roteiro_problem problem = PROBLEM(.sites = 3, .matrix = THREE);
    const int64_t negative[9] = {0, -1};
    assert_refused(problem, SETTINGS(.time_limit = -1), ROTEIRO_INVALID, "time limit");
    assert_refused(problem, SETTINGS(.tie_break = negative), ROTEIRO_INVALID, "tie_break");
    assert_refused(problem, SETTINGS(.method = ROTEIRO_ANNEAL, .min_temperature = 2),
                   ROTEIRO_INVALID, "above the minimum");
    assert_refused(problem, SETTINGS(.method = ROTEIRO_ANNEAL, .tau = NAN), ROTEIRO_INVALID, "tau");
    assert_refused(problem, SETTINGS(.method = ROTEIRO_ANNEAL, .moves = 8), ROTEIRO_INVALID,
                   "moves");
    assert_int_equal(roteiro_solve(&problem, NULL, NULL), ROTEIRO_INVALID);
}

static void the_largest_costs_add_up(void **state) {
    (void)state;
    int64_t matrix[64];
    for (int cell = 0; cell < 64; cell++) {
        matrix[cell] = cell % 11 == 1 ? NO : ROTEIRO_MAX_TOTAL / 8 - (cell == 10);
    }
    for (roteiro_method method = ROTEIRO_AUTO; method <= ROTEIRO_BRUTE; method++) {
        roteiro_result *result =
            solved(PROBLEM(.sites = 8, .matrix = matrix),
                   SETTINGS(.method = method, .time_limit = 200, .moves = 7, .has_target = true,
                            .target = ROTEIRO_MAX_TOTAL - 1));
        assert_int_equal(result->total, ROTEIRO_MAX_TOTAL - 1);
        roteiro_result_free(result);
    }
}

static void scores_refuse_what_the_trip_forbids(void **state) {
    (void)state;
    int64_t total;
    roteiro_problem problem = PROBLEM(.sites = 3, .matrix = THREE);
    assert_int_equal(roteiro_score(&problem, (int32_t[]){2, 0, 1}, &total), ROTEIRO_OK);
    assert_int_equal(total, 7);
    assert_int_equal(roteiro_score(&problem, (int32_t[]){0, 1, 1}, &total), ROTEIRO_INVALID);
    assert_int_equal(roteiro_score(&problem, (int32_t[]){0, 1, 3}, &total), ROTEIRO_INVALID);
    problem.end = 2;
    assert_int_equal(roteiro_score(&problem, (int32_t[]){0, 2, 1}, &total), ROTEIRO_IMPOSSIBLE);
    problem.fixed_legs = (int32_t[]){2, 0};
    problem.fixed_leg_count = 1;
    assert_int_equal(roteiro_score(&problem, (int32_t[]){0, 1, 2}, &total), ROTEIRO_IMPOSSIBLE);
}

static void structs_of_other_releases_are_read(void **state) {
    (void)state;
    struct {
        roteiro_problem known;
        int64_t later;
    } newer = {PROBLEM(.sites = 3, .matrix = THREE), 0};
    newer.known.size = sizeof newer;
    roteiro_settings older = SETTINGS(.method = ROTEIRO_BRUTE, .count_ties = true);
    older.size = offsetof(roteiro_settings, count_ties);

    roteiro_result *result;
    assert_int_equal(roteiro_solve(&newer.known, &older, &result), ROTEIRO_OK);
    assert_int_equal(result->evaluated, 2);
    assert_int_equal(result->tie_count, 0);
    roteiro_result_free(result);

    newer.later = 1;
    assert_int_equal(roteiro_solve(&newer.known, NULL, &result), ROTEIRO_INVALID);
    assert_contains(result->message, "does not have");
    roteiro_result_free(result);
    assert_refused((roteiro_problem){.sites = 3}, older, ROTEIRO_INVALID, "`size`");
}

typedef struct {
    const roteiro_problem *problem;
    const roteiro_settings *settings;
    roteiro_result *result;
    roteiro_code code;
} Caller;

static void *call(void *argument) {
    Caller *caller = argument;
    caller->code = roteiro_solve(caller->problem, caller->settings, &caller->result);
    return NULL;
}

/* Costs with many ties, so that any race would show as another order. */
static void simultaneous_calls_give_the_same_order(void **state) {
    (void)state;
    static int64_t matrix[SITES * SITES];
    for (roteiro_method method = ROTEIRO_AUTO; method <= ROTEIRO_BRUTE; method++) {
        roteiro_problem problem = PROBLEM(.sites = method == ROTEIRO_BRUTE ? 11 : SITES,
                                          .matrix = matrix, .end = method % 2 ? 3 : 0);
        roteiro_settings settings =
            SETTINGS(.method = method, .threads = 2, .time_limit = 500, .restarts = 20,
                     .has_target = method == ROTEIRO_SEARCH, .target = SITES + 12);
        fill_randomly(matrix, problem.sites, 12);
        Caller callers[CALLERS];
        pthread_t threads[CALLERS];
        for (int at = 0; at < CALLERS; at++) {
            callers[at] = (Caller){.problem = &problem, .settings = &settings};
            assert_int_equal(pthread_create(&threads[at], NULL, call, &callers[at]), 0);
        }
        for (int at = 0; at < CALLERS; at++) {
            pthread_join(threads[at], NULL);
        }
        for (int at = CALLERS - 1; at >= 0; at--) {
            assert_int_equal(callers[at].code, ROTEIRO_OK);
            assert_memory_equal(callers[at].result->order, callers[0].result->order,
                                (size_t)problem.sites * sizeof(int32_t));
            roteiro_result_free(callers[at].result);
        }
    }
}

static bool cancel(const roteiro_progress *progress, void *user) {
    (void)progress;
    ++*(int *)user;
    return false;
}

static void a_cancelled_or_hurried_run_still_gives_an_order(void **state) {
    (void)state;
    double points[2 * 400];
    Random random = random_stream(3, 0);
    for (size_t at = 0; at < COUNT_OF(points); at++) {
        points[at] = random_below(&random, 100000);
    }
    for (roteiro_method method = ROTEIRO_AUTO; method <= ROTEIRO_BRUTE; method++) {
        int calls = 0;
        roteiro_problem problem =
            PROBLEM(.sites = method == ROTEIRO_BRUTE ? 14 : 400, .points = points);
        roteiro_result *result =
            solved(problem, SETTINGS(.method = method, .time_limit = 1e6, .progress = cancel,
                                     .user = &calls, .count_ties = true));
        assert_int_equal(calls, 1);
        assert_false(result->optimal || result->ties_complete);
        assert_int_equal(result->tie_count, 1);
        roteiro_result_free(result);
        problem.sites = method == ROTEIRO_BRUTE ? 9 : 400;
        roteiro_result_free(solved(problem, SETTINGS(.method = method, .time_limit = 1e-9)));
    }
}

static void brute_force_refuses_with_the_count(void **state) {
    (void)state;
    static const double points[2 * 300];
    roteiro_settings brute = SETTINGS(.method = ROTEIRO_BRUTE);
    assert_refused(PROBLEM(.sites = 20, .points = points), brute, ROTEIRO_NOT_FOUND,
                   " 60822550204416000 orders");
    assert_refused(PROBLEM(.sites = 25, .points = points), brute, ROTEIRO_NOT_FOUND, " 3.10e23 ");
    assert_refused(PROBLEM(.sites = 25, .points = points, .end = ROTEIRO_ANY), brute,
                   ROTEIRO_NOT_FOUND, " 6.20e23 ");
    assert_refused(PROBLEM(.sites = 300, .points = points), brute, ROTEIRO_NOT_FOUND, " 5.10e611 ");
}

static void brute_force_costs_every_order_across_batches(void **state) {
    (void)state;
    int64_t matrix[11 * 11];
    fill_randomly(matrix, 11, 50);
    roteiro_problem problem = PROBLEM(.sites = 11, .matrix = matrix, .start = -1, .end = -1);
    problem.sites = test_rounds(10) == 10 ? 11 : 10;
    roteiro_result *brute = solved(problem, SETTINGS(.method = ROTEIRO_BRUTE, .time_limit = 500));
    roteiro_result *exact = solved(problem, SETTINGS(.method = ROTEIRO_EXACT, .time_limit = 500));
    assert_int_equal(brute->evaluated, problem.sites == 11 ? 39916800 : 3628800);
    assert_true(brute->optimal);
    assert_int_equal(brute->total, exact->total);
    roteiro_result_free(brute);
    roteiro_result_free(exact);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(bad_problems_are_named),
        cmocka_unit_test(bad_settings_are_named),
        cmocka_unit_test(the_largest_costs_add_up),
        cmocka_unit_test(scores_refuse_what_the_trip_forbids),
        cmocka_unit_test(structs_of_other_releases_are_read),
        cmocka_unit_test(simultaneous_calls_give_the_same_order),
        cmocka_unit_test(a_cancelled_or_hurried_run_still_gives_an_order),
        cmocka_unit_test(brute_force_refuses_with_the_count),
        cmocka_unit_test(brute_force_costs_every_order_across_batches),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
