/* A journey as the traveller is told it. */
#ifndef TRAVEL_TRANSIT_STAGES_H
#define TRAVEL_TRANSIT_STAGES_H

#include "travel/transit/journey.h"

/* Fills in all of a leg but its ends and its cost. A journey with no rides is the plain walk.
 * `leave` is in minutes after `midnight`, which is on the timetable's clock. */
bool stages_tell(Leg *leg, const Network *network, const Journey *journey, Seconds midnight,
                 double leave, Arena *arena, Error *error);

#endif
