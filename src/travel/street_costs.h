/* The matrices of a source that knows the time and the length of each leg along streets. */
#ifndef TRAVEL_STREET_COSTS_H
#define TRAVEL_STREET_COSTS_H

#include "travel/travel.h"

/* Hundredths of a minute, and metres. */
#define STREET_TIME_SCALE ((Scale){UNIT_MIN, 2})
#define STREET_LENGTH_SCALE ((Scale){UNIT_KM, 3})

/* Where its two matrices are written. `lengths` is NULL unless they are minimized or wanted. */
typedef struct {
    int64_t *times;
    int64_t *lengths;
} StreetCells;

/* Sets the matrices of `travel`, with every leg missing. */
bool street_costs_open(Travel *travel, StreetCells *cells, const TravelRequest *request,
                       Arena *arena, Error *error);

/* Milliseconds and millimetres on those scales. */
static inline int64_t street_time(int64_t milliseconds) {
    return (milliseconds + 300) / 600;
}

static inline int64_t street_length(int64_t millimetres) {
    return (millimetres + 500) / 1000;
}

#endif
