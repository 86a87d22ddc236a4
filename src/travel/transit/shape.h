/* The line on the map of a ride. */
#ifndef TRAVEL_TRANSIT_SHAPE_H
#define TRAVEL_TRANSIT_SHAPE_H

#include "travel/transit/feeds.h"

/* The trip's shape between two of its calls, from stop to stop. Without a shape that fits them, it
 * is the line through the stops. */
bool shape_cut(const Feeds *feeds, const BusTrip *trip, int32_t board, int32_t alight, Line *line,
               Arena *arena, Error *error);

#endif
