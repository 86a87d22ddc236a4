/* A part of a large tour of places, as a small graph of its own. Whatever the tour does outside the
 * part becomes a fixed leg, so each valid tour of the part gives a tour of the whole. The part's
 * nodes are numbered as the tour meets them. */
#ifndef SOLVER_SEARCH_PART_H
#define SOLVER_SEARCH_PART_H

#include "solver/search/tour.h"

typedef struct {
    Graph graph; /* without neighbours */
    Tour tour;
    int64_t first_cost;
    const int32_t *positions; /* of its nodes in the whole tour */
    int32_t length;           /* of the whole tour */
} Part;

/* `order` is a tour of `whole`. The `positions` ascend, and the part keeps them. False when memory
 * runs out. */
bool part_extract(Part *part, const Graph *whole, const int32_t *order, const int32_t *positions,
                  int32_t count, Arena *arena);

/* If the part's tour has improved, writes the new whole order, and returns true. */
bool part_restore(const Part *part, const int32_t *order, int32_t *improved);

#endif
