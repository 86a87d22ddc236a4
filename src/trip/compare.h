/* `compare`: a row for each pricing, size and method. */
#ifndef TRIP_COMPARE_H
#define TRIP_COMPARE_H

#include "trip/pricing.h"

/* A row without an order holds its reason. It fails only on a fault, or if no row has an order. */
bool trip_compare(Trip *trip, const Pricings *pricings, const Pricing *then, Report *report);

#endif
