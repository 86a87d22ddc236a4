/* Branch and cut with no search beside it: a wrong prune shows as a wrong total or count. */
#include "nasty.h"
#include "solver/exact/proof.h"
#include "support/support.h"

enum { MOST_TIES = 100, MOST_NODES = 64 };

/* Checks each round's bound against `best`, unless that is negative. */
static void prove(Run *run, int64_t best) {
    Proof *proof = proof_create(run);
    assert_non_null(proof);
    while (!proof_is_over(proof)) {
        assert_ok(proof_advance(proof), run->error);
        assert_true(best < 0 || run->lower_bound <= best);
        assert_false(watch_expired(run->watch));
    }
    proof_free(proof);
    assert_int_equal(run->lower_bound, run->total);
}

typedef struct {
    const Run *run;
    uint64_t count;
} Count;

static bool count_tie(void *context, const int32_t *tour) {
    Count *count = context;
    assert_int_equal(instance_tour_cost(count->run->instance, tour), count->run->total);
    return ++count->count < MOST_TIES;
}

static uint64_t count_ties(Run *run) {
    Count count = {run, 0};
    bool complete;
    assert_ok(ties_visit(run, count_tie, &count, &complete), run->error);
    assert_int_equal(complete, count.count < MOST_TIES);
    return count.count;
}

static void offer_random_tour(Run *run, Random *random) {
    int32_t tour[MOST_NODES];
    for (int32_t node = 0; node < run->instance->n; node++) {
        tour[node] = node;
    }
    random_shuffle(random, tour, run->instance->n);
    run_offer(run, tour);
}

static void agrees_with_dynamic_program(void **state) {
    (void)state;
    int impossible = 0;
    for (int round = 0; round < test_rounds(2000); round++) {
        Random random = random_stream(1, (uint64_t)round);
        Bench bench = {0};
        roteiro_problem problem =
            nasty_problem(&bench, &random, round % 40 == 0 ? 15 : 5 + random_below(&random, 8));
        bench_start(&bench, &problem, (uint64_t)round);
        if (round % 2 == 0) {
            offer_random_tour(&bench.run, &random);
        }
        Truth truth = true_optimum(&bench.instance);
        prove(&bench.run, truth.total);
        assert_int_equal(bench.run.total, truth.total);
        if (truth.total != ROTEIRO_NO_LEG) {
            assert_int_equal(count_ties(&bench.run),
                             truth.ties < MOST_TIES ? truth.ties : MOST_TIES);
        }
        impossible += truth.total == ROTEIRO_NO_LEG;
        arena_free(&bench.arena);
    }
    assert_true(impossible > 0);
}

/* Too large for the dynamic program, but large enough to branch. Other seeds cut and branch
 * differently, and must reach the same total and count. */
static void seeds_and_teams_agree(void **state) {
    (void)state;
    Team *team = team_create(2);
    for (int round = 0; round < test_rounds(80); round++) {
        Random random = random_stream(2, (uint64_t)round);
        Bench bench = {0};
        roteiro_problem problem = nasty_problem(&bench, &random, 18 + random_below(&random, 16));
        bench_start(&bench, &problem, 1);
        prove(&bench.run, -1);
        int64_t total = bench.run.total;
        uint64_t ties = total != ROTEIRO_NO_LEG ? count_ties(&bench.run) : 0;

        bench_start(&bench, &problem, 2);
        bench.run.team = team;
        offer_random_tour(&bench.run, &random);
        prove(&bench.run, total);
        assert_int_equal(bench.run.total, total);
        if (total != ROTEIRO_NO_LEG) {
            assert_true(ties > 0);
            assert_int_equal(count_ties(&bench.run), ties);
        }
        arena_free(&bench.arena);
    }
    team_free(team);
}

/* The generalised Petersen graph GP(k, 2), whose relaxation is feasible for every k. */
static roteiro_problem petersen(Bench *bench, int32_t k) {
    int32_t n = 2 * k;
    int64_t *matrix = NEW(&bench->arena, int64_t, n * n);
    assert_non_null(matrix);
    for (int32_t i = 0; i < n * n; i++) {
        matrix[i] = ROTEIRO_NO_LEG;
    }
    for (int32_t i = 0; i < k; i++) {
        const int32_t legs[3][2] = {{i, (i + 1) % k}, {i, k + i}, {k + i, k + (i + 2) % k}};
        for (int leg = 0; leg < 3; leg++) {
            matrix[legs[leg][0] * n + legs[leg][1]] = matrix[legs[leg][1] * n + legs[leg][0]] = 1;
        }
    }
    return (roteiro_problem){.size = sizeof(roteiro_problem), .sites = n, .matrix = matrix};
}

/* It has no tour if k is 5 modulo 6 (Robertson), and exactly three if k is 3 (Thomason). */
static void decides_petersen_graphs(void **state) {
    (void)state;
    Team *team = team_create(3);
    for (int32_t k = 5; k <= 17; k++) {
        Bench bench = {0};
        roteiro_problem problem = petersen(&bench, k);
        bench_start(&bench, &problem, 1);
        bench.run.team = team;
        prove(&bench.run, -1);
        assert_int_equal(bench.run.total, k % 6 == 5 ? ROTEIRO_NO_LEG : 2 * (int64_t)k);
        if (k % 6 == 3) {
            assert_int_equal(count_ties(&bench.run), 3);
        }
        arena_free(&bench.arena);
    }
    team_free(team);
}

static roteiro_result *solve_points(int32_t sites, roteiro_settings settings) {
    double points[2 * 100];
    Random random = random_stream(3, 0);
    for (int32_t i = 0; i < 2 * sites; i++) {
        points[i] = 10 * random_below(&random, 30);
    }
    roteiro_problem problem = {.size = sizeof problem, .sites = sites, .points = points};
    settings.size = sizeof settings;
    settings.time_limit = 500;
    roteiro_result *result;
    assert_int_equal(roteiro_solve(&problem, &settings, &result), ROTEIRO_OK);
    return result;
}

static void threads_repeat_themselves(void **state) {
    (void)state;
    roteiro_result *first = solve_points(100, (roteiro_settings){.threads = 3});
    roteiro_result *second = solve_points(100, (roteiro_settings){.threads = 3});
    assert_true(first->optimal);
    assert_memory_equal(first->order, second->order, 100 * sizeof(int32_t));
    roteiro_result_free(first);
    roteiro_result_free(second);
}

/* A grid's best tours are its Hamiltonian cycles, of which a 6 by 6 one has 1072. */
static void counts_cycles_of_a_grid(void **state) {
    (void)state;
    double points[2 * 36];
    for (int32_t i = 0; i < 2 * 36; i++) {
        int32_t place = i % 2 == 0 ? i / 2 % 6 : i / 12;
        points[i] = 10.0 * place;
    }
    roteiro_problem problem = {.size = sizeof problem, .sites = 36, .points = points};
    roteiro_settings settings = {.size = sizeof settings, .time_limit = 500, .count_ties = true};
    roteiro_result *result;
    assert_int_equal(roteiro_solve(&problem, &settings, &result), ROTEIRO_OK);
    assert_true(result->ties_complete);
    assert_int_equal(result->tie_count, 1072);
    roteiro_result_free(result);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(agrees_with_dynamic_program), cmocka_unit_test(seeds_and_teams_agree),
        cmocka_unit_test(decides_petersen_graphs),     cmocka_unit_test(counts_cycles_of_a_grid),
        cmocka_unit_test(threads_repeat_themselves),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
