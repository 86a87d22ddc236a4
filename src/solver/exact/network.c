#include "solver/exact/network.h"

/* Up to here, costs that need trigonometry are worth a table. */
enum { TABLE_NODES = 2000 };

static int64_t common_divisor(const Instance *instance, Watch *watch) {
    int64_t divisor = 0;
    for (int32_t from = 0; from < instance->n; from++) {
        if (is_time_up(watch, from)) {
            return 1;
        }
        for (int32_t to = 0; to < instance->n && divisor != 1; to++) {
            int64_t cost = from != to ? instance_cost(instance, from, to) : 0;
            while (cost != 0 && cost != ROTEIRO_NO_LEG) {
                int64_t rest = divisor % cost;
                divisor = cost;
                cost = rest;
            }
        }
    }
    return divisor > 0 ? divisor : 1;
}

static const int64_t *tabulate(const Instance *instance, Watch *watch, Arena *arena) {
    size_t n = (size_t)instance->n;
    int64_t *matrix = NEW(arena, int64_t, n * n);
    for (size_t a = 0; matrix != NULL && a < n; a++) {
        if (is_time_up(watch, (int32_t)a)) {
            return NULL;
        }
        for (size_t b = 0; b < a; b++) {
            matrix[a * n + b] = matrix[b * n + a] = instance_cost(instance, (int32_t)a, (int32_t)b);
        }
    }
    return matrix;
}

bool network_from_instance(Network *network, const Instance *instance, Watch *watch, Arena *arena) {
    *network = (Network){*instance, (int32_t)network_size(instance),
                         instance->symmetric ? 0 : instance->n, 1};
    roteiro_metric metric = instance->geometry.metric;
    if (instance->matrix == NULL && instance->n <= TABLE_NODES &&
        (metric == ROTEIRO_HAVERSINE || metric == ROTEIRO_TSPLIB_GEO)) {
        network->instance.matrix = tabulate(instance, watch, arena);
    }
    if (network->instance.matrix != NULL) {
        network->unit = common_divisor(&network->instance, watch);
    }
    return !arena->failed;
}

void network_tour(const Network *network, const int32_t *cycle, int32_t *tour) {
    bool backwards = cycle[1] == network->offset;
    int32_t count = 0;
    for (int32_t i = 0; i < network->nodes; i++) {
        int32_t node = cycle[backwards ? network->nodes - 1 - i : i];
        if (node < network->instance.n) {
            tour[count++] = node;
        }
    }
}
