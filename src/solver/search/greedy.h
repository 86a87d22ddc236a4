#ifndef SOLVER_SEARCH_GREEDY_H
#define SOLVER_SEARCH_GREEDY_H

#include "solver/search/graph.h"

typedef struct {
    float key; /* the lowest is taken first */
    int32_t from;
    int32_t to;
} KeyedLeg;

/* Writes a tour that takes the fixed legs, then as many of `preferred` as it can, then those of the
 * assignment, then the cheapest. It reorders `preferred`. False when memory runs out. */
bool greedy_tour(const Graph *graph, KeyedLeg *preferred, size_t count, Team *team, int32_t *order);

#endif
