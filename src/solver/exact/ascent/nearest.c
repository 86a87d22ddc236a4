/* A tour has two legs at each node, and they cost no less than the two cheapest there. Summed over
 * the nodes, that counts every leg twice. */
#include "solver/exact/ascent/nearest.h"

enum { POINT_BATCH = 1024, MATRIX_BATCH = 32 };

typedef struct {
    const Spanning *spanning;
    Watch *watch;
    Nearest *nearest;
    int32_t batch_nodes;
} Job;

static int32_t nearest_in_matrix(const Spanning *spanning, int32_t node, int32_t *nearest) {
    int64_t costs[NEAREST_NODES];
    int32_t count = 0;
    for (int32_t step = 1; step < spanning->nodes; step++) {
        int32_t other = node + step - (node + step < spanning->nodes ? 0 : spanning->nodes);
        int64_t cost = spanning_cost(spanning, node, other);
        if (cost >= (count == NEAREST_NODES ? costs[count - 1] : ROTEIRO_NO_LEG)) {
            continue;
        }
        count += count < NEAREST_NODES;
        int32_t at = count - 1;
        for (; at > 0 && cost < costs[at - 1]; at--) {
            costs[at] = costs[at - 1];
            nearest[at] = nearest[at - 1];
        }
        costs[at] = cost;
        nearest[at] = other;
    }
    return count;
}

static void find_batch(void *context, int32_t batch, int32_t worker) {
    (void)worker;
    const Job *job = context;
    const Spanning *spanning = job->spanning;
    if (watch_expired(job->watch)) {
        return;
    }
    int32_t first = batch * job->batch_nodes;
    for (int32_t node = first; node < first + job->batch_nodes && node < spanning->nodes; node++) {
        int32_t *own = job->nearest[node].nodes;
        int32_t count =
            spanning->instance->matrix != NULL
                ? nearest_in_matrix(spanning, node, own)
                : kd_tree_nearest(&spanning->tree, node, KD_ANYWHERE, NEAREST_NODES, own);
        while (count < NEAREST_NODES) {
            own[count++] = node;
        }
    }
}

bool nearest_find(const Spanning *spanning, const Run *run, Nearest *nearest) {
    Job job = {spanning, run->watch, nearest,
               spanning->instance->matrix != NULL ? MATRIX_BATCH : POINT_BATCH};
    team_for(run->team, (spanning->nodes - 1) / job.batch_nodes + 1, find_batch, &job);
    return !watch_expired(run->watch);
}

static int64_t least_cost(const Spanning *spanning, int32_t node, int32_t other) {
    if (node == other) {
        return 0;
    }
    return spanning->instance->matrix != NULL ? spanning_cost(spanning, node, other)
                                              : spanning_least_cost(spanning, node, other);
}

/* Without the hub a tour is a path, whose two ends have one leg each. */
int64_t nearest_bound(const Spanning *spanning, const Nearest *nearest) {
    int64_t twice = 0;
    int64_t dearest = 0;
    for (int32_t node = 0; node < spanning->nodes; node++) {
        int64_t second = least_cost(spanning, node, nearest[node].nodes[1]);
        twice += least_cost(spanning, node, nearest[node].nodes[0]) + second;
        dearest = second > dearest ? second : dearest;
    }
    twice -= spanning->nodes < spanning->instance->n ? 2 * dearest : 0;
    return spanning->set_aside + (twice > 0 ? (twice + 1) / 2 : 0);
}
