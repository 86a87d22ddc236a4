/* Prim's method for a matrix, and Borůvka's for points. There, each point looks through the k-d
 * tree for an edge lighter than its component's best, and skips cells that lie within the component
 * or that are too far even at their least penalty. */
#include "solver/exact/ascent/spanning.h"

#include "solver/exact/cuts/support.h"

enum { FINE_SCALE = 256, MOST_DEPTH = 64, MIXED = -1 };
static const int64_t FINE_SCALE_COSTS = INT64_C(1) << 50; /* above which it could overflow */

static void set_aside_least_costs(Spanning *spanning) {
    int32_t n = spanning->nodes;
    for (int32_t to = 0; to < n; to++) {
        spanning->arriving[to] = spanning->instance->max_cost;
    }
    for (int32_t from = 0; from < n; from++) {
        const int64_t *row = spanning->instance->matrix + (size_t)from * (size_t)n;
        int64_t least = spanning->instance->max_cost;
        for (int32_t to = 0; to < n; to++) {
            least = to != from && row[to] < least ? row[to] : least;
        }
        for (int32_t to = 0; to < n; to++) {
            if (to != from && row[to] - least < spanning->arriving[to]) {
                spanning->arriving[to] = row[to] - least;
            }
        }
        spanning->leaving[from] = least;
    }
    for (int32_t node = 0; node < n; node++) {
        spanning->set_aside += spanning->leaving[node] + spanning->arriving[node];
    }
}

bool spanning_prepare(Spanning *spanning, const Run *run, Arena *arena) {
    const Instance *instance = run->instance;
    *spanning = (Spanning){.instance = instance,
                           .nodes = instance->n - (instance->matrix == NULL && instance->hub >= 0),
                           .scale = instance->max_cost < FINE_SCALE_COSTS ? FINE_SCALE : 1};
    if (instance->matrix == NULL) {
        return kd_tree_build(&spanning->tree, &instance->geometry, spanning->nodes, run->team,
                             arena);
    }
    if (!instance->symmetric) {
        spanning->leaving = NEW(arena, int64_t, instance->n);
        spanning->arriving = NEW(arena, int64_t, instance->n);
        if (!arena->failed) {
            set_aside_least_costs(spanning);
        }
    }
    return !arena->failed;
}

static int64_t one_way(const Spanning *spanning, int32_t from, int32_t to) {
    int64_t cost = instance_cost(spanning->instance, from, to);
    return cost == ROTEIRO_NO_LEG ? cost : cost - spanning->leaving[from] - spanning->arriving[to];
}

int64_t spanning_cost(const Spanning *spanning, int32_t a, int32_t b) {
    const Instance *instance = spanning->instance;
    if (instance->matrix == NULL) {
        return instance_cost(instance, spanning->tree.points[a].site,
                             spanning->tree.points[b].site);
    }
    if (instance->symmetric) {
        return instance_cost(instance, a, b);
    }
    int64_t there = one_way(spanning, a, b);
    int64_t back = one_way(spanning, b, a);
    return there < back ? there : back;
}

/* The lightest edge known out of some nodes. */
typedef struct {
    int64_t weight;
    int32_t from, to;
} Exit;

static bool span_matrix(const Spanning *spanning, const int64_t *penalties, Watch *watch,
                        Exit *exits, Edge *tree) {
    int32_t left = spanning->nodes - 1;
    for (int32_t i = 0; i < left; i++) {
        exits[i] = (Exit){INT64_MAX, i + 1, 0};
    }
    for (int32_t newest = 0; left > 0;) {
        int32_t best = 0;
        for (int32_t i = 0; i < left; i++) {
            int64_t cost = spanning_cost(spanning, newest, exits[i].from);
            if (cost != ROTEIRO_NO_LEG) {
                int64_t weight =
                    cost * spanning->scale + penalties[newest] + penalties[exits[i].from];
                if (weight < exits[i].weight) {
                    exits[i] = (Exit){weight, exits[i].from, newest};
                }
            }
            best = exits[i].weight < exits[best].weight ? i : best;
        }
        if (exits[best].weight == INT64_MAX || is_time_up(watch, left)) {
            return false;
        }
        newest = exits[best].from;
        tree[--left] = edge_between(newest, exits[best].to);
        exits[best] = exits[left];
    }
    return true;
}

typedef struct {
    const Spanning *spanning;
    const int64_t *penalties;
    int32_t *parents;         /* flat during a round's searches */
    Exit *exits;              /* by component */
    int64_t *floors;          /* by point: no edge from it to another component weighs less */
    int64_t *least_penalties; /* by cell */
    int32_t *components;      /* by cell, or MIXED */
} Forest;

static void describe_cells(Forest *forest) {
    const KdTree *tree = &forest->spanning->tree;
    for (int32_t cell = 2 * tree->first_leaf - 1; cell >= 1; cell--) {
        int64_t least = INT64_MAX / 4;
        int32_t component = MIXED;
        bool leaf = cell >= tree->first_leaf;
        int32_t begin = leaf ? tree->cells[cell].begin : 2 * cell;
        int32_t end = leaf ? tree->cells[cell].end : 2 * cell + 2;
        for (int32_t i = begin; i < end; i++) {
            int64_t penalty = leaf ? forest->penalties[i] : forest->least_penalties[i];
            int32_t own = leaf ? forest->parents[i] : forest->components[i];
            least = penalty < least ? penalty : least;
            component = i == begin || own == component ? own : MIXED;
        }
        forest->least_penalties[cell] = least;
        forest->components[cell] = component;
    }
}

static void search_leaf(const Forest *forest, int32_t from, int32_t cell, Exit *best) {
    const Spanning *spanning = forest->spanning;
    const KdTree *tree = &spanning->tree;
    const double *at = tree->points[from].at;
    for (int32_t to = tree->cells[cell].begin; to < tree->cells[cell].end; to++) {
        if (forest->parents[to] == forest->parents[from]) {
            continue;
        }
        const double *other = tree->points[to].at;
        int64_t ends = forest->penalties[from] + forest->penalties[to];
        double remoteness =
            space_remoteness(&tree->space, at[0] - other[0], at[1] - other[1], at[2] - other[2]);
        if (space_least_cost(&tree->space, remoteness) * spanning->scale + ends < best->weight) {
            int64_t weight = spanning_cost(spanning, from, to) * spanning->scale + ends;
            *best = weight < best->weight ? (Exit){weight, from, to} : *best;
        }
    }
}

static void search_cell(const Forest *forest, int32_t from, int32_t top, Exit *best) {
    const KdTree *tree = &forest->spanning->tree;
    int32_t stack[MOST_DEPTH] = {top};
    for (int32_t count = 1; count > 0;) {
        int32_t cell = stack[--count];
        if (forest->components[cell] == forest->parents[from] ||
            kd_tree_least_cost(tree, from, cell) * forest->spanning->scale +
                    forest->penalties[from] + forest->least_penalties[cell] >=
                best->weight) {
            continue;
        }
        if (cell >= tree->first_leaf) {
            search_leaf(forest, from, cell, best);
            continue;
        }
        int32_t nearer = 2 * cell + (kd_tree_least_cost(tree, from, 2 * cell + 1) <
                                     kd_tree_least_cost(tree, from, 2 * cell));
        stack[count++] = nearer ^ 1;
        stack[count++] = nearer;
    }
}

static bool find_exits(Forest *forest, Watch *watch) {
    const KdTree *tree = &forest->spanning->tree;
    for (int32_t leaf = tree->first_leaf; leaf < 2 * tree->first_leaf; leaf++) {
        for (int32_t from = tree->cells[leaf].begin; from < tree->cells[leaf].end; from++) {
            Exit *best = &forest->exits[forest->parents[from]];
            if (is_time_up(watch, from)) {
                return false;
            }
            if (forest->floors[from] >= best->weight) {
                continue;
            }
            search_cell(forest, from, leaf, best);
            for (int32_t cell = leaf; cell > 1; cell /= 2) {
                search_cell(forest, from, cell ^ 1, best);
            }
            forest->floors[from] = best->weight;
        }
    }
    return true;
}

/* Edges that would close a cycle weigh the same as the rest of it, so any may be left out. */
static bool span_points(Forest *forest, Watch *watch, Edge *tree) {
    int32_t nodes = forest->spanning->nodes;
    for (int32_t node = 0; node < nodes; node++) {
        forest->floors[node] = INT64_MIN;
    }
    for (int32_t count = 0; count < nodes - 1;) {
        for (int32_t node = 0; node < nodes; node++) {
            forest->parents[node] = forest_root(forest->parents, node);
            forest->exits[node].weight = INT64_MAX;
        }
        describe_cells(forest);
        if (!find_exits(forest, watch)) {
            return false;
        }
        for (int32_t node = 0; node < nodes; node++) {
            Exit best = forest->exits[node];
            if (best.weight < INT64_MAX && forest_join(forest->parents, best.from, best.to)) {
                tree[count++] = edge_between(best.from, best.to);
            }
        }
    }
    return true;
}

bool spanning_tree(const Spanning *spanning, const int64_t *penalties, Watch *watch, Arena *scratch,
                   Edge *tree) {
    Exit *exits = NEW(scratch, Exit, spanning->nodes);
    if (spanning->instance->matrix != NULL) {
        return exits != NULL && span_matrix(spanning, penalties, watch, exits, tree);
    }
    Forest forest = {spanning,
                     penalties,
                     forest_create(scratch, spanning->nodes),
                     exits,
                     NEW(scratch, int64_t, spanning->nodes),
                     NEW(scratch, int64_t, 2 * spanning->tree.first_leaf),
                     NEW(scratch, int32_t, 2 * spanning->tree.first_leaf)};
    return !scratch->failed && span_points(&forest, watch, tree);
}
