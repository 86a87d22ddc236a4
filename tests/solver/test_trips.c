/* Every kind of trip by every method, through the public header, against the plain reference. */
#include <string.h>

#include "random_trip.h"
#include "support/support.h"

enum { TRIPS = 4000, LISTED = 12 };

typedef struct {
    RandomTrip trip;
    int seed;
    roteiro_settings settings;
    roteiro_code code;
    roteiro_result *result;
} Case;

#define EXPECT(one, condition)                                                                     \
    do {                                                                                           \
        if (!(condition)) {                                                                        \
            fail_msg("trip %d, method %d: not %s (%s)", (one)->seed, (int)(one)->settings.method,  \
                     #condition, (one)->result->message);                                          \
        }                                                                                          \
    } while (0)

static void expect_best_order(const Case *one, const int32_t *order) {
    int64_t scored = -1;
    EXPECT(one, random_trip_allows(&one->trip, order));
    EXPECT(one, random_trip_cost(&one->trip, one->trip.costs, order) == one->trip.best);
    EXPECT(one, roteiro_score(&one->trip.problem, order, &scored) == ROTEIRO_OK);
    EXPECT(one, scored == one->trip.best);
}

static void expect_ties(const Case *one) {
    const roteiro_result *result = one->result;
    size_t sites = (size_t)one->trip.problem.sites;
    uint64_t ties = one->settings.method == ROTEIRO_ANNEAL ? 1 : one->trip.ties;
    uint64_t wanted = (uint64_t)one->settings.ties_to_list;
    EXPECT(one, result->tie_count == ties);
    EXPECT(one, result->ties_complete == (one->settings.method != ROTEIRO_ANNEAL));
    EXPECT(one, (uint64_t)result->ties_listed == (ties < wanted ? ties : wanted));
    for (size_t tie = 0; tie < (size_t)result->ties_listed; tie++) {
        const int32_t *order = result->tied_orders + tie * sites;
        expect_best_order(one, order);
        EXPECT(one, tie > 0 || memcmp(order, result->order, sites * sizeof *order) == 0);
        for (const int32_t *earlier = result->tied_orders; earlier < order; earlier += sites) {
            EXPECT(one, !random_trip_same(&one->trip, order, earlier));
        }
    }
}

static void expect_answer(const Case *one) {
    const roteiro_result *result = one->result;
    const roteiro_settings *settings = &one->settings;
    EXPECT(one, one->code == ROTEIRO_OK);
    EXPECT(one, result->total == one->trip.best);
    expect_best_order(one, result->order);
    EXPECT(one, result->lower_bound <= result->total);
    EXPECT(one, result->optimal == (result->lower_bound == result->total));
    if (settings->method == ROTEIRO_ANNEAL) {
        EXPECT(one, result->lower_bound == -1);
    } else {
        EXPECT(one, result->optimal || settings->method == ROTEIRO_SEARCH);
        EXPECT(one,
               result->evaluated == (settings->method == ROTEIRO_BRUTE ? one->trip.orders : 0));
    }
    if (settings->count_ties) {
        expect_ties(one);
    }
    if (settings->tie_break != NULL) {
        EXPECT(one, result->tie_break_total ==
                        random_trip_cost(&one->trip, one->trip.second, result->order));
        EXPECT(one, result->tie_break_total == one->trip.best_second ||
                        settings->method == ROTEIRO_ANNEAL);
    }
}

static void solve_case(Case *one, roteiro_method method) {
    bool is_possible = one->trip.best != ROTEIRO_NO_LEG;
    bool proves = method != ROTEIRO_SEARCH && method != ROTEIRO_ANNEAL;
    one->settings = (roteiro_settings){.size = sizeof one->settings,
                                       .method = method,
                                       .threads = one->seed % 16 == 0 ? 3 : 1,
                                       .time_limit = is_possible || proves ? 200 : 0.001,
                                       .seed = (uint64_t)one->seed,
                                       .has_target = !proves && is_possible,
                                       .target = one->trip.best,
                                       .count_ties = one->seed % 3 == 0,
                                       .ties_to_list = one->seed % LISTED + one->seed % 5,
                                       .tie_break = one->seed % 5 == 0 ? one->trip.second : NULL,
                                       .tau = 50,
                                       .moves = (uint32_t)one->seed % 8,
                                       .fit_schedule = one->seed % 7 < 3};
    one->code = roteiro_solve(&one->trip.problem, &one->settings, &one->result);
    if (is_possible) {
        expect_answer(one);
    } else {
        EXPECT(one, one->code == ROTEIRO_IMPOSSIBLE || (!proves && one->code == ROTEIRO_NOT_FOUND));
        EXPECT(one, one->result->order == NULL && one->result->message[0] != '\0');
    }
    roteiro_result_free(one->result);
}

static void method_agrees_with_reference(void **state) {
    roteiro_method method = *(const roteiro_method *)*state;
    Case one;
    for (int round = 0; round < test_rounds(TRIPS); round++) {
        one.seed = (int)method * TRIPS + round;
        random_trip(&one.trip, (uint64_t)one.seed);
        solve_case(&one, method);
    }
}

int main(void) {
    roteiro_method methods[] = {ROTEIRO_BRUTE, ROTEIRO_ANNEAL, ROTEIRO_SEARCH, ROTEIRO_EXACT,
                                ROTEIRO_AUTO};
    const struct CMUnitTest tests[] = {
        {"brute", method_agrees_with_reference, NULL, NULL, &methods[0]},
        {"anneal", method_agrees_with_reference, NULL, NULL, &methods[1]},
        {"search", method_agrees_with_reference, NULL, NULL, &methods[2]},
        {"exact", method_agrees_with_reference, NULL, NULL, &methods[3]},
        {"auto", method_agrees_with_reference, NULL, NULL, &methods[4]},
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
