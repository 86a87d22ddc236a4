/* Two ways to cut a tour of very many places into parts. */
#ifndef SOLVER_SEARCH_PARTITION_H
#define SOLVER_SEARCH_PARTITION_H

#include "solver/search/kd_tree.h"
#include "solver/search/part.h"

/* Local search with `kicks` for every thousand nodes, on stretches of the tour, all at once. Adds
 * to `*work`. False when memory runs out. */
bool stretches_improve(const Graph *graph, int32_t *order, int32_t kicks, uint64_t seed, Run *run,
                       uint64_t *work);

/* A division of space into regions of equally many nodes. */
typedef struct {
    const Graph *graph;
    KdPoint *points; /* region by region */
    int32_t point_count;
    int32_t count;
    uint8_t *in_region; /* for each node; all 0 between calls */
} Regions;

/* A failure shows in the arena. */
Regions regions_create(const Graph *graph, Arena *arena);

/* Each seed gives other borders. */
void regions_divide(Regions *regions, int32_t count, uint64_t seed);

/* The part of a tour that has the legs of a region's nodes, and the hub's. It has at most three
 * times as many nodes as those. False when memory runs out. */
bool regions_extract(Regions *regions, int32_t region, const int32_t *order, Part *part,
                     Arena *arena);

#endif
