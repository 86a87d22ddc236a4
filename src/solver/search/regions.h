/* A division of space into regions of equally many nodes, each of which gives a part of a tour. */
#ifndef SOLVER_SEARCH_REGIONS_H
#define SOLVER_SEARCH_REGIONS_H

#include "solver/search/kd_tree.h"
#include "solver/search/part.h"

typedef struct {
    const Graph *graph;
    KdPoint *points; /* region by region, as far as they have been taken */
    int32_t point_count;
    int32_t count;
    int32_t taken;
    uint8_t *marks; /* for each node; all 0 between calls */
} Regions;

/* A failure shows in the arena. */
Regions regions_create(const Graph *graph, Arena *arena);

/* Each seed gives other borders. */
void regions_divide(Regions *regions, int32_t count, uint64_t seed);

/* The part of a tour that has the legs of the next region's nodes, and the hub's. It has at most
 * three times as many nodes as those. False when memory runs out. */
bool regions_take(Regions *regions, const int32_t *order, Part *part, Arena *arena);

/* Likewise the part around so many of the longest legs. It shows what no region does: how the tour
 * gets from one area to another. */
bool regions_take_outline(Regions *regions, int32_t legs, const int32_t *order, Part *part,
                          Arena *arena);

#endif
