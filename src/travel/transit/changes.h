/* The time that it takes to change from one vehicle to another. */
#ifndef TRAVEL_TRANSIT_CHANGES_H
#define TRAVEL_TRANSIT_CHANGES_H

#include "travel/transit/network.h"

/* Fills in the changes of a network that has its timetable and its walks. */
bool changes_build(Network *network, Team *team, Arena *arena, Error *error);

#endif
