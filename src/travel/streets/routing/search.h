/* The best ways from one point to the others. A Search belongs to one thread. */
#ifndef TRAVEL_STREETS_ROUTING_SEARCH_H
#define TRAVEL_STREETS_ROUTING_SEARCH_H

#include "travel/streets/routing/router.h"

typedef struct {
    int64_t weight; /* what is minimized, with penalties that no traveller really pays */
    int64_t milliseconds;
    int64_t millimetres;
} Effort;

/* The best known way to a state. A weight of 0 means none. */
typedef struct {
    Effort effort;
    int32_t arc;    /* the last one, or -1 */
    int32_t parent; /* a state, or -1 */
} Label;

typedef struct {
    int64_t weight;
    int32_t state;
} Queued;

typedef struct {
    const Router *router;
    /* A state is a vertex or, for cars, the arc by which one is reached. Then follow the points. */
    bool by_arc;
    int32_t first_point_state;
    Label *labels;
    int32_t *touched;
    int32_t touched_count;
    Queued *heap; /* from index 1 */
    int32_t heap_count;
    int32_t *heap_place; /* by state; 0 once it is settled */

    int32_t source;
    int32_t flip; /* 1 where links are followed backwards */
    int64_t max_milliseconds;
} Search;

/* False when memory runs out. */
bool street_search_open(Search *search, const Router *router, Arena *arena);

/* Only walks can be `inbound`, that is, towards the source. */
void street_search_start(Search *search, int32_t source, bool inbound, int64_t max_milliseconds);

/* The next nearest point, or NO_POINT. The source itself comes too. */
int32_t street_search_next(Search *search);

/* To a point that has come, with the last metres on foot at both ends in the time. */
Effort street_search_effort(const Search *search, int32_t point);

/* One whole search. The line is empty where there is no way. */
bool router_trace(const Router *router, int32_t from, int32_t to, Effort *effort, Line *line,
                  Arena *arena, Error *error);

#endif
