/* The streets that a page draws behind a trip. */
#ifndef TRIP_BACKDROP_H
#define TRIP_BACKDROP_H

#include "trip/trip.h"

/* Does nothing unless there is a map and a format wants them. */
bool trip_add_backdrop(const Trip *trip, Report *report);

#endif
