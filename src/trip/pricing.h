/* From sites to what their legs cost. */
#ifndef TRIP_PRICING_H
#define TRIP_PRICING_H

#include "trip/trip.h"

typedef LIST(Pricing) Pricings;

/* One pricing for the input's own costs, for each --matrix and for each --mode; failing those, one
 * for the default mode. */
bool pricings_open(Trip *trip, const Input *input, Pricings *pricings);

/* The matrix in a file, in the sequence of the trip's sites. */
bool pricing_read(const Trip *trip, const char *path, Pricing *pricing);

/* The same costs as a matrix, for the first `count` sites only. */
bool pricing_as_matrix(const Trip *trip, const Pricing *pricing, int32_t count, Pricing *matrix);

/* The library's problem for these costs and the trip's ends. */
roteiro_problem pricing_problem(const Trip *trip, const Pricing *pricing);

#endif
