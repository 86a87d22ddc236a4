/* From a sequence of sites to the legs between them. */
#ifndef TRIP_LEGS_H
#define TRIP_LEGS_H

#include "trip/trip.h"

/* `count` orders, whose sites follow one another in `sites`, which is copied. The legs of the first
 * are described in full; those of the rest only where a format draws them. */
const Order *orders_build(const Trip *trip, const Pricing *pricing, const int32_t *sites,
                          int32_t count);

#endif
