#include "nasty.h"

#include <stdlib.h>

#include "support/support.h"

enum { KINDS = 9, GROUPS = 5 };

typedef struct {
    int kind;
    int64_t huge;
    int32_t x, y, group;
} Spot;

static int64_t cost_between(Random *random, Spot a, Spot b) {
    int64_t blocks = abs(a.x - b.x) + abs(a.y - b.y);
    switch (a.kind) {
    case 0:
        return random_below(random, 3);
    case 1:
        return random_below(random, 1000);
    case 2:
        return a.huge - random_below(random, 6);
    case 3:
        return (a.group != b.group ? a.huge - 9 : 0) + random_below(random, 9);
    case 4:
        return a.group != b.group ? (a.group * 7 + b.group * 3) % 11 : 0;
    case 5:
        return 7 * (blocks / 20);
    case 6:
        return a.huge / 4 * random_below(random, 4) + random_below(random, 3);
    case 7:
        /* Rings joined by cheap spokes, on which the subtour bound is weak. */
        return (a.x == b.x ? 0 : a.group == b.group ? 10 : 25) + random_below(random, 4);
    default:
        return blocks + random_below(random, 10);
    }
}

static void fix_legs(roteiro_problem *problem, Arena *arena, Random *random) {
    int32_t *order = NEW(arena, int32_t, problem->sites);
    int32_t *legs = NEW(arena, int32_t, 2 * problem->sites);
    assert_false(arena->failed);
    for (int32_t site = 0; site < problem->sites; site++) {
        order[site] = site;
    }
    random_shuffle(random, order, problem->sites);
    problem->fixed_legs = legs;
    for (int32_t i = 1; i < problem->sites; i++) {
        size_t leg = (size_t)order[i - 1] * (size_t)problem->sites + (size_t)order[i];
        if (random_below(random, 5) == 0 && problem->matrix[leg] != ROTEIRO_NO_LEG) {
            *legs++ = order[i - 1];
            *legs++ = order[i];
            problem->fixed_leg_count++;
        }
    }
}

roteiro_problem nasty_problem(Bench *bench, Random *random, int32_t sites) {
    int64_t *matrix = NEW(&bench->arena, int64_t, sites * sites);
    Spot *spots = NEW(&bench->arena, Spot, sites);
    assert_false(bench->arena.failed);
    int kind = random_below(random, KINDS);
    int64_t huge = ROTEIRO_MAX_TOTAL / sites >> (random_below(random, 3) * 10);
    for (int32_t site = 0; site < sites; site++) {
        spots[site] = (Spot){
            kind, huge, kind == 7 ? site / 2 : random_below(random, 100), random_below(random, 100),
            kind == 7 ? (site + 1) / 2 % 2 + site / 7 * 2 : random_below(random, GROUPS)};
    }
    bool symmetric = random_below(random, 2) == 0;
    double missing = random_below(random, 3) == 0 ? random_unit(random) * (1 - 2.5 / sites) : 0;
    for (int32_t from = 0; from < sites; from++) {
        for (int32_t to = 0; to < sites; to++) {
            int64_t cost = cost_between(random, spots[from], spots[to]);
            cost = random_unit(random) < missing ? ROTEIRO_NO_LEG : cost;
            matrix[from * sites + to] = symmetric && to < from ? matrix[to * sites + from] : cost;
        }
    }
    roteiro_problem problem = {.size = sizeof problem, .sites = sites, .matrix = matrix};
    int variety = random_below(random, 8);
    if (variety == 0) {
        fix_legs(&problem, &bench->arena, random);
    } else if (variety <= 2) {
        problem.start = random_below(random, 2) - 1;
        problem.end = random_below(random, 2) == 0 ? ROTEIRO_ANY : 1;
    }
    return problem;
}

void bench_start(Bench *bench, const roteiro_problem *problem, uint64_t seed) {
    bench->settings =
        (roteiro_settings){.size = sizeof bench->settings, .time_limit = 500, .seed = seed};
    assert_ok(instance_build(&bench->instance, problem, &bench->arena, &bench->error),
              &bench->error);
    watch_start(&bench->watch, &bench->settings);
    bench->run = (Run){.instance = &bench->instance,
                       .settings = &bench->settings,
                       .watch = &bench->watch,
                       .error = &bench->error,
                       .tour = NEW(&bench->arena, int32_t, bench->instance.n),
                       .total = ROTEIRO_NO_LEG,
                       .lower_bound = -1};
    assert_non_null(bench->run.tour);
}

/* Paths are ranked by the fixed legs that they take, and then by cost. */
typedef struct {
    int32_t fixed;
    int64_t total;
    uint64_t count;
} Paths;

static void extend(const Instance *instance, Paths paths, int32_t from, int32_t to, Paths *best) {
    int64_t cost = instance_cost(instance, from, to);
    if (paths.count == 0 || cost == ROTEIRO_NO_LEG) {
        return;
    }
    paths.fixed += instance_is_fixed(instance, from, to);
    paths.total += cost;
    if (best->count == 0 || paths.fixed > best->fixed ||
        (paths.fixed == best->fixed && paths.total < best->total)) {
        *best = paths;
    } else if (paths.fixed == best->fixed && paths.total == best->total) {
        best->count += paths.count;
    }
}

Truth true_optimum(const Instance *instance) {
    int32_t last = instance->n - 1;
    int32_t all = (1 << last) - 1;
    Paths *paths = calloc((size_t)(all + 1) * (size_t)last, sizeof *paths);
    assert_non_null(paths);
    for (int32_t to = 0; to < last; to++) {
        extend(instance, (Paths){.count = 1}, last, to, &paths[(1 << to) * last + to]);
    }
    Paths tours = {0};
    for (int32_t set = 1; set <= all; set++) {
        for (int32_t from = 0; from < last; from++) {
            Paths here = paths[set * last + from];
            for (int32_t rest = here.count > 0 ? all ^ set : 0; rest != 0; rest &= rest - 1) {
                int32_t to = __builtin_ctz((unsigned)rest);
                extend(instance, here, from, to, &paths[(set | 1 << to) * last + to]);
            }
            if (set == all) {
                extend(instance, here, from, last, &tours);
            }
        }
    }
    free(paths);
    int32_t fixed_ends = 0;
    for (int32_t i = 0; instance->fixed != NULL && i < 2 * instance->n; i++) {
        fixed_ends += instance->fixed[i] >= 0;
    }
    if (tours.count == 0 || 2 * tours.fixed < fixed_ends) {
        return (Truth){ROTEIRO_NO_LEG, 0};
    }
    return (Truth){tours.total, instance->symmetric ? tours.count / 2 : tours.count};
}
