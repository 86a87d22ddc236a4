/* Tag values that are quantities. Both functions take NULL, and give 0 for what they cannot read.
 */
#ifndef TRAVEL_STREETS_OSM_MEASURES_H
#define TRAVEL_STREETS_OSM_MEASURES_H

/* A `maxspeed` in km/h: "50", "30 mph", "none", "DE:urban". */
double osm_speed(const char *value);

/* A `duration`: "45", "1:30" (hours first), "0:07:30", "PT20M". */
double osm_minutes(const char *value);

#endif
