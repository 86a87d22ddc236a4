/* How the arrival at every site depends on the departure from one, over a range of times. */
#ifndef TRAVEL_TRANSIT_PROFILE_H
#define TRAVEL_TRANSIT_PROFILE_H

#include "travel/transit/raptor.h"

/* Whoever leaves by `leave` can ride to arrive at `arrive`. */
typedef struct {
    Seconds leave;
    Seconds arrive;
} Step;

/* For each site, the rides that beat the walk, from the latest to the earliest. */
typedef LIST(Step) Profile;

/* The departures from `first` to `last`, `spacing` apart. */
typedef struct {
    Seconds first;
    Seconds last;
    Seconds spacing;
} Window;

/* Fills one profile for each site, using again what room they have. They are exact for the
 * window's departures. False when memory runs out. */
bool profiles_find(Profile *profiles, Raptor *raptor, int32_t from, Window window, Arena *arena);

/* The arrival by ride, which may be later than the walk's; or NEVER. */
static inline Seconds profile_arrival(const Profile *profile, Seconds leave) {
    size_t low = 0;
    for (size_t high = profile->count; low < high;) {
        size_t middle = (low + high) / 2;
        if (profile->items[middle].leave >= leave) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low > 0 ? profile->items[low - 1].arrive : NEVER;
}

/* The median time of a leg over the window's departures, or the lower of the middle two, where a
 * walk takes `walk`. Also gives the departure nearest to the window's middle that takes that long.
 * `times` has room for one for each departure. */
Seconds profile_median(const Profile *profile, Seconds walk, Window window, Seconds *times,
                       Seconds *typical);

#endif
