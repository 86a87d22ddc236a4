/* Travel in straight lines: great circles on the earth, or distances in the plane. */
#ifndef TRAVEL_STRAIGHT_H
#define TRAVEL_STRAIGHT_H

#include "travel/travel.h"

/* Its costs are points, with no matrix. Without a speed in the request, time
 * is that of a walk on the earth, and a minute for each unit in the plane. */
const Travel *straight_open(const TravelRequest *request, Arena *arena, Error *error);

#endif
