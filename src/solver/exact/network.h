/* The undirected graph on which proofs work.
 *
 * A symmetric instance is its own graph. Otherwise each node i is doubled into i, which is left,
 * and n + i, which is reached, and the edge between the two is fixed (Jonker and Volgenant, 1983).
 * No other edges join the nodes of one side, so the linear program is the directed one, and cuts of
 * the doubled graph include the directed families such as odd closed alternating trails. */
#ifndef SOLVER_EXACT_NETWORK_H
#define SOLVER_EXACT_NETWORK_H

#include "base/watch.h"
#include "solver/instance.h"

/* Loops over all edges look at the watch once in so many nodes. */
enum { NODES_A_LOOK = 32 };

static inline bool is_time_up(Watch *watch, int32_t node) {
    return node % NODES_A_LOOK == NODES_A_LOOK - 1 && watch_expired(watch);
}

/* Pricing looks at every edge, and the basis may need a table of this many squared. */
enum { NETWORK_MAX_NODES = 4000 };

typedef struct {
    int32_t low; /* below `high` */
    int32_t high;
} Edge;

typedef LIST(Edge) Edges;

typedef struct {
    Instance instance; /* perhaps with a matrix of its own */
    int32_t nodes;
    int32_t offset; /* from a node to its double; 0 if symmetric */
    int64_t unit;   /* divides every cost */
} Network;

static inline int64_t network_size(const Instance *instance) {
    return instance->symmetric ? instance->n : 2 * (int64_t)instance->n;
}

/* False when memory runs out. */
bool network_from_instance(Network *network, const Instance *instance, Watch *watch, Arena *arena);

static inline Edge edge_between(int32_t a, int32_t b) {
    return a < b ? (Edge){a, b} : (Edge){b, a};
}

static inline Edge network_edge(const Network *network, int32_t from, int32_t to) {
    return edge_between(from, to + network->offset);
}

/* The edges from `low`, which is below instance.n, go to this node and all later ones. */
static inline int32_t network_first_high(const Network *network, int32_t low) {
    return network->offset > 0 ? network->offset : low + 1;
}

/* ROTEIRO_NO_LEG for a missing leg. */
static inline int64_t network_cost(const Network *network, Edge edge) {
    int32_t to = edge.high - network->offset;
    return to == edge.low ? 0 : instance_cost(&network->instance, edge.low, to);
}

static inline bool network_is_fixed(const Network *network, Edge edge) {
    int32_t to = edge.high - network->offset;
    return to == edge.low || instance_is_fixed(&network->instance, edge.low, to);
}

/* Writes the instance's tour for a cycle through all the network's nodes that starts at node 0. */
void network_tour(const Network *network, const int32_t *cycle, int32_t *tour);

#endif
