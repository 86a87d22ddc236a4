/* Each node's nearest others, and the quick bound that they give. */
#ifndef SOLVER_EXACT_ASCENT_NEAREST_H
#define SOLVER_EXACT_ASCENT_NEAREST_H

#include "solver/exact/ascent/spanning.h"

enum { NEAREST_NODES = 6 };

/* Nearest first. Where there are too few, the rest are the node itself. */
typedef struct {
    int32_t nodes[NEAREST_NODES];
} Nearest;

/* Fills one entry a node. False if the watch has expired. */
bool nearest_find(const Spanning *spanning, const Run *run, Nearest *nearest);

/* No tour costs less. It takes three nodes or more. */
int64_t nearest_bound(const Spanning *spanning, const Nearest *nearest);

#endif
