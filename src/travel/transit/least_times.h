/* Lower bounds on the time from each berth to each site, which keep a search on course. */
#ifndef TRAVEL_TRANSIT_LEAST_TIMES_H
#define TRAVEL_TRANSIT_LEAST_TIMES_H

#include "travel/transit/network.h"

/* Fills in the least times of a network that has all else, unless it has too many sites to gain. */
bool least_times_build(Network *network, Arena *arena, Error *error);

#endif
