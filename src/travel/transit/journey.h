/* The rides behind an earliest arrival. */
#ifndef TRAVEL_TRANSIT_JOURNEY_H
#define TRAVEL_TRANSIT_JOURNEY_H

#include "travel/transit/raptor.h"

typedef struct {
    const Lane *lane;
    const BusRun *run;
    int32_t board; /* calls */
    int32_t alight;
    Seconds approach; /* the walk or the change before it */
} Ride;

typedef struct {
    Ride rides[MOST_RIDES];
    int32_t ride_count;
    Seconds last_walk;
} Journey;

/* After raptor_once has found a ride to `to`: a journey that arrives then, with the fewest rides,
 * and with short walks. */
bool journey_trace(Journey *journey, const Raptor *raptor, int32_t to, Error *error);

#endif
