/* Sunrise, sunset and civil twilight. */
#ifndef HOURS_SUN_H
#define HOURS_SUN_H

#include "hours/zone.h"
#include "model/date.h"
#include "model/sites.h"

typedef enum { SUN_NONE, SUN_DAWN, SUN_RISE, SUN_SET, SUN_DUSK } SunEvent;

/* Minutes after the local midnight, good to a minute or two. Under the midnight sun the day runs
 * from 0 to 1440, and in the polar night it has no length. `place` and `zone` are as in Almanac. */
int32_t sun_time(SunEvent event, Date date, const Point *place, const Zone *zone);

/* The hours east of UTC that a longitude suggests. */
int32_t sun_zone_hours(double longitude);

#endif
