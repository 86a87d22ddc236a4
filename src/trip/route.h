/* From costs to a route: `solve` and `score`, and each row of `compare`. */
#ifndef TRIP_ROUTE_H
#define TRIP_ROUTE_H

#include "trip/trip.h"

/* The settings that the options ask for, with the numbers on the scale of these costs. */
bool route_settings(const Trip *trip, const Pricing *pricing, roteiro_method method,
                    roteiro_settings *settings);

/* `then` is the matrix of --then, or NULL; `trace` may be NULL. After a failure the route still
 * has its label, method, size and time. */
bool route_solve(Trip *trip, const Pricing *pricing, const Pricing *then, roteiro_settings settings,
                 Trace *trace, Route *route);

/* The route of the user's own order. It has no bound. */
bool route_score(const Trip *trip, const Pricing *pricing, const int32_t *order, Route *route);

#endif
