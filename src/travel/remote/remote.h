/* Outside services: the only code that touches the network. */
#ifndef TRAVEL_REMOTE_REMOTE_H
#define TRAVEL_REMOTE_REMOTE_H

#include "travel/travel.h"

/* Travel costs and lines from the OSRM server at `url`. */
const Travel *osrm_open(const char *url, const TravelRequest *request, Arena *arena, Error *error);

/* The path of a cached extract around the located sites, fetched from the Overpass server at `url`
 * (NULL for the public one) unless it is there already. */
const char *overpass_fetch(const char *url, const Sites *sites, const Notes *notes, Arena *arena,
                           Error *error);

#endif
