/* The one form that every method solves: a round trip through `n` nodes.
 *
 * Node i is site i. A trip with open or distinct ends gains one last node, the hub, whose legs
 * cost nothing and which stands between the end and the start; a fixed start or end is a fixed leg
 * of the hub. So round trips of the instance and orders of the problem match one to one, at equal
 * cost, once rotations (and, if symmetric, mirror images) count as one. */
#ifndef SOLVER_INSTANCE_H
#define SOLVER_INSTANCE_H

#include "base/arena.h"
#include "roteiro.h"
#include "solver/metric.h"

/* Instances from points get a matrix as well, up to this many nodes. */
enum { INSTANCE_MATRIX_NODES = 300 };

typedef struct {
    int32_t n;        /* nodes */
    int32_t hub;      /* n - 1, or -1 for a round trip */
    bool symmetric;   /* the costs are, and fixed legs have no direction */
    bool complete;    /* no leg is missing */
    int64_t max_cost; /* no leg that exists costs more; times n, at most 2 × ROTEIRO_MAX_TOTAL */

    /* n × n, with ROTEIRO_NO_LEG for a missing leg; the diagonal holds anything. NULL for large
     * instances from points, which are symmetric and complete. */
    const int64_t *matrix;
    Geometry geometry; /* its `points` are NULL for a problem given as a matrix; the hub has none */

    /* NULL, or two partners a node, with -1 for none. Symmetric: its neighbours in any order, the
     * first filled first. Otherwise the successor, then the predecessor. The legs form paths, or
     * one cycle through every node, and all of them exist. */
    const int32_t *fixed;
} Instance;

/* ROTEIRO_NO_LEG for a missing leg. */
static inline int64_t instance_cost(const Instance *instance, int32_t from, int32_t to) {
    if (instance->matrix != NULL) {
        return instance->matrix[(size_t)from * (size_t)instance->n + (size_t)to];
    }
    if (from == instance->hub || to == instance->hub) {
        return 0;
    }
    return geometry_cost(&instance->geometry, from, to);
}

static inline bool instance_is_fixed(const Instance *instance, int32_t from, int32_t to) {
    const int32_t *partners = instance->fixed;
    return partners != NULL && (partners[2 * (size_t)from] == to ||
                                (instance->symmetric && partners[2 * (size_t)from + 1] == to));
}

/* Follows a path of fixed legs: the node after `node`, coming from `previous` (or -1); -1 at the
 * path's end. */
static inline int32_t instance_next_fixed(const Instance *instance, int32_t node,
                                          int32_t previous) {
    if (instance->fixed == NULL) {
        return -1;
    }
    const int32_t *partners = &instance->fixed[2 * (size_t)node];
    return partners[instance->symmetric && partners[0] == previous];
}

/* Checks the problem and reduces it. The instance may point into the problem's arrays. */
bool instance_build(Instance *instance, const roteiro_problem *problem, Arena *arena, Error *error);

/* The cost of a tour of all n nodes; ROTEIRO_NO_LEG if it takes a missing leg or lacks a fixed one.
 */
int64_t instance_tour_cost(const Instance *instance, const int32_t *tour);

/* The problem's order for a tour: without the hub, from the start, and the right way round.
 * Where both ways are right, a tour and its mirror image give the same order. */
void instance_order(const Instance *instance, const roteiro_problem *problem, const int32_t *tour,
                    int32_t *order);

#endif
