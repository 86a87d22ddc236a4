/* The cheap bound: its trees are minimal, and it is never above the optimum. */
#include "nasty.h"
#include "solver/exact/ascent/ascent.h"
#include "solver/search/search.h"
#include "support/support.h"

enum { SITES = INSTANCE_MATRIX_NODES + 20 };

static int64_t ascend(Run *run, int rounds) {
    Ascent ascent = {0};
    for (int round = 0; round < rounds; round++) {
        assert_ok(ascent_advance(&ascent, run), run->error);
    }
    ascent_free(&ascent);
    return run->lower_bound;
}

static void bounds_matrices(void **state) {
    (void)state;
    int reached = 0;
    for (int round = 0; round < test_rounds(600); round++) {
        Random random = random_stream(4, (uint64_t)round);
        Bench bench = {0};
        roteiro_problem problem = nasty_problem(&bench, &random, 5 + random_below(&random, 7));
        bench_start(&bench, &problem, 1);
        int64_t best = true_optimum(&bench.instance).total;
        assert_true(ascend(&bench.run, 4) <= best);
        reached += best > 0 && bench.run.lower_bound == best;
        arena_free(&bench.arena);
    }
    assert_true(reached > 0);
}

static roteiro_problem scatter(Bench *bench, Random *random, roteiro_metric metric,
                               bool clustered) {
    double *points = NEW(&bench->arena, double, 2 * SITES);
    assert_non_null(points);
    for (int32_t i = 0; i < 2 * SITES; i++) {
        points[i] = clustered ? 20 * random_below(random, 3) + random_below(random, 5) / 8.0
                              : 60 * random_unit(random);
    }
    return (roteiro_problem){.size = sizeof(roteiro_problem),
                             .sites = SITES,
                             .points = points,
                             .metric = metric,
                             .scale = 100};
}

static int64_t weight(const Spanning *spanning, const int64_t *penalties, int32_t a, int32_t b) {
    return spanning_cost(spanning, a, b) * spanning->scale + penalties[a] + penalties[b];
}

static int64_t plain_tree_weight(const Spanning *spanning, const int64_t *penalties) {
    int64_t distances[SITES];
    bool taken[SITES] = {true};
    int64_t sum = 0;
    for (int32_t count = 1, newest = 0; count < SITES; count++) {
        int32_t best = -1;
        for (int32_t node = 0; node < SITES; node++) {
            int64_t through = weight(spanning, penalties, newest, node);
            distances[node] = count == 1 || through < distances[node] ? through : distances[node];
            best = !taken[node] && (best < 0 || distances[node] < distances[best]) ? node : best;
        }
        sum += distances[best];
        taken[best] = true;
        newest = best;
    }
    return sum;
}

static void spans_points_of_every_metric(void **state) {
    (void)state;
    for (int round = 0; round < 14; round++) {
        Random random = random_stream(5, (uint64_t)round);
        Bench bench = {0};
        roteiro_problem problem = scatter(&bench, &random, (roteiro_metric)(round / 2), round % 2);
        bench_start(&bench, &problem, 1);
        Spanning spanning;
        assert_true(spanning_prepare(&spanning, &bench.run, &bench.arena));
        int64_t penalties[SITES];
        for (int32_t node = 0; node < SITES; node++) {
            penalties[node] = bench.instance.max_cost * (random_below(&random, 9) - 4);
        }
        Edge tree[SITES];
        assert_true(spanning_tree(&spanning, penalties, &bench.run, &bench.arena, tree));
        int64_t sum = 0;
        for (int32_t i = 0; i < SITES - 1; i++) {
            sum += weight(&spanning, penalties, tree[i].low, tree[i].high);
        }
        assert_int_equal(sum, plain_tree_weight(&spanning, penalties));
        arena_free(&bench.arena);
    }
}

static void comes_close_on_points(void **state) {
    (void)state;
    for (int32_t end = ROTEIRO_ANY; end <= 1; end++) {
        Random random = random_stream(6, 0);
        Bench bench = {0};
        roteiro_problem problem = scatter(&bench, &random, ROTEIRO_EUCLIDEAN, false);
        problem.end = end;
        bench_start(&bench, &problem, 1);
        search_free(search_create(&bench.run));
        assert_in_range(ascend(&bench.run, 7), bench.run.total * 85 / 100, bench.run.total);
        arena_free(&bench.arena);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(bounds_matrices),
        cmocka_unit_test(spans_points_of_every_metric),
        cmocka_unit_test(comes_close_on_points),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
