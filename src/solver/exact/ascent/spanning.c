/* Prim's method for a matrix, and Borůvka's for points. There, each point looks through the k-d
 * tree for an edge lighter than its component's best, and skips cells that lie within the component
 * or that are too far even at their least penalty. */
#include "solver/exact/ascent/spanning.h"

#include "solver/exact/cuts/support.h"

enum { FINE_SCALE = 256, MIXED = -1, NOWHERE = -1, BATCH_LEAVES = 256, REMEMBERED = 64 };
static const int64_t FINE_SCALE_COSTS = INT64_C(1) << 50; /* above which it could overflow */

static void set_aside_least_costs(Spanning *spanning, Watch *watch) {
    int32_t n = spanning->nodes;
    for (int32_t to = 0; to < n; to++) {
        spanning->arriving[to] = spanning->instance->max_cost;
    }
    for (int32_t from = 0; from < n && !is_time_up(watch, from); from++) {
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

static bool rank_points(Spanning *spanning, const Run *run, Arena *arena) {
    const Geometry *geometry = &run->instance->geometry;
    size_t dimensions = (size_t)geometry->dimensions;
    double *points = NEW(arena, double, (size_t)spanning->nodes *dimensions);
    if (points == NULL ||
        !kd_tree_build(&spanning->tree, geometry, spanning->nodes, run->team, run->watch, arena)) {
        return false;
    }
    for (size_t rank = 0; rank < (size_t)spanning->nodes; rank++) {
        size_t site = (size_t)spanning->tree.points[rank].site;
        for (size_t axis = 0; axis < dimensions; axis++) {
            points[rank * dimensions + axis] = geometry->points[site * dimensions + axis];
        }
    }
    spanning->ranked = *geometry;
    spanning->ranked.points = points;
    return true;
}

bool spanning_prepare(Spanning *spanning, const Run *run, Arena *arena) {
    const Instance *instance = run->instance;
    *spanning = (Spanning){.instance = instance,
                           .nodes = instance->n - (instance->matrix == NULL && instance->hub >= 0),
                           .scale = instance->max_cost < FINE_SCALE_COSTS ? FINE_SCALE : 1};
    if (instance->matrix == NULL) {
        return rank_points(spanning, run, arena);
    }
    if (!instance->symmetric) {
        spanning->leaving = NEW(arena, int64_t, instance->n);
        spanning->arriving = NEW(arena, int64_t, instance->n);
        if (!arena->failed) {
            set_aside_least_costs(spanning, run->watch);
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
        return geometry_cost(&spanning->ranked, a, b);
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
    int32_t *parents; /* flat during a round's searches */
    Exit *exits;      /* by component */
    /* By point: no edge from it to another component weighs less. It leads NOWHERE if the weight is
     * only that floor. */
    Exit *own_exits;
    int64_t *least_penalties; /* by cell */
    int32_t *components;      /* by cell, or MIXED */
    Watch *watch;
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

static void search_leaf(const Forest *forest, int32_t cell, Exit *best) {
    const Spanning *spanning = forest->spanning;
    int32_t from = best->from;
    for (int32_t to = spanning->tree.cells[cell].begin; to < spanning->tree.cells[cell].end; to++) {
        int64_t ends = forest->penalties[from] + forest->penalties[to];
        if (forest->parents[to] != forest->parents[from] &&
            spanning_least_cost(spanning, from, to) * spanning->scale + ends < best->weight) {
            int64_t weight = spanning_cost(spanning, from, to) * spanning->scale + ends;
            *best = weight < best->weight ? (Exit){weight, from, to} : *best;
        }
    }
}

/* No edge from the point to another component in the cell weighs less. */
static inline int64_t least_weight(const Forest *forest, int32_t from, int32_t cell) {
    if (forest->components[cell] == forest->parents[from]) {
        return INT64_MAX;
    }
    return kd_tree_least_cost(&forest->spanning->tree, from, cell) * forest->spanning->scale +
           forest->penalties[from] + forest->least_penalties[cell];
}

static void search_cell(const Forest *forest, int32_t cell, Exit *best) {
    if (cell >= forest->spanning->tree.first_leaf) {
        search_leaf(forest, cell, best);
        return;
    }
    int64_t least[2] = {least_weight(forest, best->from, 2 * cell),
                        least_weight(forest, best->from, 2 * cell + 1)};
    for (int turn = 0, side = least[1] < least[0]; turn < 2; turn++, side ^= 1) {
        if (least[side] < best->weight) {
            search_cell(forest, 2 * cell + side, best);
        }
    }
}

/* The lightest edge from a point to another component, if one weighs less than `limit`. */
static Exit find_exit(const Forest *forest, int32_t from, int32_t leaf, int64_t limit) {
    Exit best = {limit, from, NOWHERE};
    search_leaf(forest, leaf, &best);
    for (int32_t cell = leaf; cell > 1; cell /= 2) {
        if (least_weight(forest, from, cell ^ 1) < best.weight) {
            search_cell(forest, cell ^ 1, &best);
        }
    }
    return best;
}

/* A batch remembers the best weights of the components that it met last. It learns nothing from
 * other batches, so their timing has no effect. */
static void find_exits(void *context, int32_t batch, int32_t worker) {
    (void)worker;
    const Forest *forest = context;
    const KdTree *tree = &forest->spanning->tree;
    struct {
        int32_t component; /* plus 1 */
        int64_t weight;
    } known[REMEMBERED] = {{0}};
    int32_t first = tree->first_leaf + batch * BATCH_LEAVES;
    for (int32_t leaf = first; leaf < first + BATCH_LEAVES && leaf < 2 * tree->first_leaf; leaf++) {
        if (leaf % NODES_A_LOOK == 0 && watch_expired(forest->watch)) {
            return;
        }
        for (int32_t from = tree->cells[leaf].begin; from < tree->cells[leaf].end; from++) {
            int32_t component = forest->parents[from];
            int32_t slot = component % REMEMBERED;
            if (known[slot].component != component + 1) {
                known[slot].component = component + 1;
                known[slot].weight = forest->exits[component].weight;
            }
            if (forest->own_exits[from].weight < known[slot].weight) {
                forest->own_exits[from] = find_exit(forest, from, leaf, known[slot].weight);
                known[slot].weight = forest->own_exits[from].weight;
            }
        }
    }
}

/* Gives each component the lightest of its points' exits that still lead out of it. */
static void gather_exits(Forest *forest) {
    for (int32_t node = 0; node < forest->spanning->nodes; node++) {
        Exit own = forest->own_exits[node];
        Exit *best = &forest->exits[forest->parents[node]];
        if (own.to != NOWHERE && own.weight < best->weight &&
            forest->parents[own.to] != forest->parents[node]) {
            *best = own;
        }
    }
}

/* Edges that would close a cycle weigh the same as the rest of it, so any may be left out. */
static bool span_points(Forest *forest, Team *team, Edge *tree) {
    int32_t nodes = forest->spanning->nodes;
    for (int32_t node = 0; node < nodes; node++) {
        forest->own_exits[node] = (Exit){INT64_MIN, node, NOWHERE};
    }
    for (int32_t count = 0; count < nodes - 1;) {
        for (int32_t node = 0; node < nodes; node++) {
            forest->parents[node] = forest_root(forest->parents, node);
            forest->exits[node].weight = INT64_MAX;
        }
        describe_cells(forest);
        gather_exits(forest);
        team_for(team, (forest->spanning->tree.first_leaf - 1) / BATCH_LEAVES + 1, find_exits,
                 forest);
        if (watch_expired(forest->watch)) {
            return false;
        }
        gather_exits(forest);
        for (int32_t node = 0; node < nodes; node++) {
            Exit best = forest->exits[node];
            if (best.weight < INT64_MAX && forest_join(forest->parents, best.from, best.to)) {
                tree[count++] = edge_between(best.from, best.to);
            }
        }
    }
    return true;
}

bool spanning_tree(const Spanning *spanning, const int64_t *penalties, const Run *run,
                   Arena *scratch, Edge *tree) {
    Exit *exits = NEW(scratch, Exit, spanning->nodes);
    if (spanning->instance->matrix != NULL) {
        return exits != NULL && span_matrix(spanning, penalties, run->watch, exits, tree);
    }
    Forest forest = {spanning,
                     penalties,
                     forest_create(scratch, spanning->nodes),
                     exits,
                     NEW(scratch, Exit, spanning->nodes),
                     NEW(scratch, int64_t, 2 * spanning->tree.first_leaf),
                     NEW(scratch, int32_t, 2 * spanning->tree.first_leaf),
                     run->watch};
    return !scratch->failed && span_points(&forest, run->team, tree);
}
