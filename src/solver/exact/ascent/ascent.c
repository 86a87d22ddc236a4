/* Held and Karp's (1971) bound. Add a penalty to every edge at a node: a tour gains twice the sum
 * of the penalties, and still weighs at least a minimum spanning tree plus that tree's heaviest
 * edge. Penalties are raised at nodes where the tree branches and lowered at its leaves. Those
 * steps use floats and a few edges a node, but a round ends with an exact tree over all edges, and
 * only that gives the bound. Fixed legs are ignored, which can only lower it. */
#include "solver/exact/ascent/ascent.h"

#include <math.h>

#include "solver/exact/cuts/support.h"
#include "solver/exact/model.h"

enum {
    NEIGHBOURS = 6,
    FIRST_STEPS = 10,
    MOST_STEPS = 2000,
    /* Work, a node. */
    PREPARING_WORK = 150,
    STEP_WORK = 15,
    EXACT_WORK = 400
};
/* Step k moves a penalty by FIRST_STRIDE / (1 + k × STRIDE_DECAY) reaches for each surplus edge. */
static const double FIRST_STRIDE = 0.25;
static const double STRIDE_DECAY = 0.22;
static const float MOMENTUM = 0.4F;

static const float LONG_EDGE = 1.2F; /* in reaches */
enum { MOST_SURPLUS = 3 };

static bool add_candidate(Ascent *ascent, int32_t a, int32_t b) {
    int64_t cost = spanning_cost(&ascent->spanning, a, b);
    return cost == ROTEIRO_NO_LEG || LIST_PUSH(&ascent->arena, &ascent->candidates,
                                               (Candidate){edge_between(a, b), (float)cost});
}

static int32_t nearest_in_matrix(const Spanning *spanning, int32_t node, int32_t *nearest) {
    int64_t costs[NEIGHBOURS + 1];
    int32_t count = 0;
    for (int32_t step = 1; step < spanning->nodes; step++) {
        int32_t other = node + step - (node + step < spanning->nodes ? 0 : spanning->nodes);
        int64_t cost = spanning_cost(spanning, node, other);
        int32_t at = count;
        for (; at > 0 && cost < costs[at - 1]; at--) {
            costs[at] = costs[at - 1];
            nearest[at] = nearest[at - 1];
        }
        costs[at] = cost;
        nearest[at] = other;
        count += count < NEIGHBOURS;
    }
    return count;
}

/* `nearest` has NEIGHBOURS + 1 places a node. */
static bool add_neighbours(Ascent *ascent, Watch *watch, int32_t *nearest) {
    const Spanning *spanning = &ascent->spanning;
    for (int32_t node = 0; node < spanning->nodes; node++) {
        if (is_time_up(watch, node)) {
            break;
        }
        int32_t *own = nearest + (size_t)node * (NEIGHBOURS + 1);
        int32_t count = spanning->instance->matrix != NULL
                            ? nearest_in_matrix(spanning, node, own)
                            : kd_tree_nearest(&spanning->tree, node, KD_ANYWHERE, NEIGHBOURS, own);
        for (int32_t i = 0; i < count; i++) {
            bool known = false;
            for (int32_t j = 0; own[i] < node && j < count; j++) {
                known |= nearest[(size_t)own[i] * (NEIGHBOURS + 1) + (size_t)j] == node;
            }
            if (!known && !add_candidate(ascent, node, own[i])) {
                return false;
            }
            int64_t cost = spanning_cost(spanning, node, own[i]);
            ascent->reaches[node] += cost != ROTEIRO_NO_LEG ? (float)cost / (float)count : 0;
        }
    }
    return true;
}

/* The tour's legs join the clusters that near neighbours leave apart. */
static bool add_tour(Ascent *ascent, const Run *run, int32_t *node_of_site) {
    const Spanning *spanning = &ascent->spanning;
    for (int32_t node = 0; node < spanning->nodes; node++) {
        node_of_site[run->instance->matrix != NULL ? node : spanning->tree.points[node].site] =
            node;
    }
    for (int32_t i = 0; run->total != ROTEIRO_NO_LEG && i < run->instance->n; i++) {
        int32_t from = run->tour[i];
        int32_t to = run->tour[(i + 1) % run->instance->n];
        if (from < spanning->nodes && to < spanning->nodes &&
            (float)spanning_cost(spanning, node_of_site[from], node_of_site[to]) >=
                fmaxf(ascent->reaches[node_of_site[from]], ascent->reaches[node_of_site[to]]) &&
            !add_candidate(ascent, node_of_site[from], node_of_site[to])) {
            return false;
        }
    }
    return true;
}

static bool prepare(Ascent *ascent, const Run *run, Arena *scratch) {
    int32_t n = run->instance->n;
    ascent->penalties = NEW(&ascent->arena, float, n);
    ascent->reaches = NEW(&ascent->arena, float, n);
    ascent->momenta = NEW(&ascent->arena, float, n);
    int32_t *nearest = NEW(scratch, int32_t, (size_t)n * (NEIGHBOURS + 1));
    ascent->work += PREPARING_WORK * (uint64_t)n;
    return nearest != NULL && spanning_prepare(&ascent->spanning, run, &ascent->arena) &&
           !ascent->arena.failed && add_neighbours(ascent, run->watch, nearest) &&
           (watch_expired(run->watch) || add_tour(ascent, run, nearest));
}

/* An edge between two components. */
typedef struct {
    int32_t ends[2];
    float weight;
    int32_t candidate;
} Bridge;

typedef struct {
    Bridge *bridges;
    Bridge *lightest; /* by component */
    int32_t *parents;
    int32_t *degrees;
} Sweep;

/* One round of Borůvka's method. Returns how many bridges are left. */
static size_t merge_components(const Ascent *ascent, Sweep *sweep, size_t count,
                               int32_t *components) {
    for (int32_t i = 0; i < *components; i++) {
        sweep->lightest[i].weight = INFINITY;
        sweep->parents[i] = i;
    }
    for (size_t i = 0; i < count; i++) {
        for (int end = 0; end < 2; end++) {
            Bridge *lightest = &sweep->lightest[sweep->bridges[i].ends[end]];
            *lightest =
                *(sweep->bridges[i].weight < lightest->weight ? &sweep->bridges[i] : lightest);
        }
    }
    for (int32_t i = 0; i < *components; i++) {
        Bridge bridge = sweep->lightest[i];
        if (bridge.weight < INFINITY &&
            forest_join(sweep->parents, bridge.ends[0], bridge.ends[1])) {
            sweep->degrees[ascent->candidates.items[bridge.candidate].edge.low]++;
            sweep->degrees[ascent->candidates.items[bridge.candidate].edge.high]++;
        }
    }
    /* A parent comes before its children, so the forest can be renumbered in place. */
    int32_t *names = sweep->parents;
    int32_t named = 0;
    for (int32_t i = 0; i < *components; i++) {
        names[i] = names[i] == i ? named++ : names[names[i]];
    }
    *components = named;
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        Bridge bridge = sweep->bridges[i];
        bridge.ends[0] = names[bridge.ends[0]];
        bridge.ends[1] = names[bridge.ends[1]];
        sweep->bridges[kept] = bridge;
        kept += bridge.ends[0] != bridge.ends[1];
    }
    return kept;
}

static void take_step(Ascent *ascent, Sweep *sweep, Watch *watch) {
    int32_t nodes = ascent->spanning.nodes;
    size_t count = ascent->candidates.count;
    for (size_t i = 0; i < count; i++) {
        Edge edge = ascent->candidates.items[i].edge;
        float ends = ascent->penalties[edge.low] + ascent->penalties[edge.high];
        sweep->bridges[i] =
            (Bridge){{edge.low, edge.high}, ascent->candidates.items[i].cost + ends, (int32_t)i};
    }
    for (int32_t components = nodes; count > 0 && !watch_expired(watch);) {
        count = merge_components(ascent, sweep, count, &components);
    }
    float stride = (float)(FIRST_STRIDE / (1 + STRIDE_DECAY * ascent->steps++));
    for (int32_t node = 0; node < nodes; node++) {
        float surplus = fminf((float)(sweep->degrees[node] - 2), MOST_SURPLUS);
        ascent->momenta[node] = MOMENTUM * (ascent->momenta[node] - surplus) + surplus;
        ascent->penalties[node] += stride * ascent->reaches[node] * ascent->momenta[node];
        sweep->degrees[node] = 0;
    }
    ascent->work += STEP_WORK * (uint64_t)nodes;
}

static bool take_steps(Ascent *ascent, Watch *watch, Arena *scratch) {
    int32_t nodes = ascent->spanning.nodes;
    Sweep sweep = {NEW(scratch, Bridge, ascent->candidates.count), NEW(scratch, Bridge, nodes),
                   NEW(scratch, int32_t, nodes), NEW(scratch, int32_t, nodes)};
    int32_t last = ascent->steps + ascent->steps / 2 + FIRST_STEPS;
    while (!scratch->failed && ascent->steps < last && !watch_expired(watch)) {
        take_step(ascent, &sweep, watch);
    }
    return !scratch->failed;
}

/* Without the hub a tour is a path, and so itself a tree, whose ends get their penalties once. */
static int64_t bound_from(const Spanning *spanning, const int64_t *penalties, const Edge *tree) {
    Wide sum = 0;
    int64_t heaviest = INT64_MIN;
    int64_t least_penalty = INT64_MAX;
    for (int32_t i = 0; i < spanning->nodes - 1; i++) {
        int64_t weight = spanning_cost(spanning, tree[i].low, tree[i].high) * spanning->scale +
                         penalties[tree[i].low] + penalties[tree[i].high];
        heaviest = weight > heaviest ? weight : heaviest;
        sum += weight;
    }
    for (int32_t node = 0; node < spanning->nodes; node++) {
        least_penalty = penalties[node] < least_penalty ? penalties[node] : least_penalty;
        sum -= 2 * (Wide)penalties[node];
    }
    sum += spanning->nodes < spanning->instance->n ? 2 * least_penalty : heaviest;
    return spanning->set_aside +
           (sum > 0 ? (int64_t)((sum + spanning->scale - 1) / spanning->scale) : 0);
}

/* Also adds the tree's long edges to the candidates, which may lack them. */
static bool prove_bound(Ascent *ascent, Run *run, Arena *scratch) {
    const Spanning *spanning = &ascent->spanning;
    int32_t nodes = spanning->nodes;
    int64_t *penalties = NEW(scratch, int64_t, nodes);
    Edge *tree = NEW(scratch, Edge, nodes);
    float most = (float)run->instance->max_cost;
    for (int32_t node = 0; !scratch->failed && node < nodes; node++) {
        penalties[node] =
            (int64_t)(fmaxf(-most, fminf(most, ascent->penalties[node])) * (float)spanning->scale);
    }
    ascent->work +=
        (uint64_t)nodes * (run->instance->matrix != NULL ? (uint64_t)nodes / 2 : EXACT_WORK);
    if (scratch->failed || !spanning_tree(spanning, penalties, run->watch, scratch, tree)) {
        return !scratch->failed;
    }
    run_prove(run, bound_from(spanning, penalties, tree));
    for (int32_t i = 0; i < nodes - 1; i++) {
        float cost = (float)spanning_cost(spanning, tree[i].low, tree[i].high);
        if (cost > LONG_EDGE * fmaxf(ascent->reaches[tree[i].low], ascent->reaches[tree[i].high]) &&
            !add_candidate(ascent, tree[i].low, tree[i].high)) {
            return false;
        }
    }
    return true;
}

bool ascent_advance(Ascent *ascent, Run *run) {
    Arena scratch = {0};
    bool succeeded = ascent->penalties != NULL || prepare(ascent, run, &scratch);
    arena_free(&scratch);
    succeeded = succeeded && take_steps(ascent, run->watch, &scratch);
    arena_free(&scratch);
    succeeded = succeeded && (watch_expired(run->watch) || prove_bound(ascent, run, &scratch));
    arena_free(&scratch);
    return succeeded || FAIL_MEMORY(run->error);
}

bool ascent_is_over(const Ascent *ascent) {
    return ascent->steps >= MOST_STEPS;
}

void ascent_free(Ascent *ascent) {
    arena_free(&ascent->arena);
}
