/* The sun's place follows the low-precision formulae of the Astronomical Almanac. */
#include "hours/sun.h"

#include <math.h>

enum { YEAR_2000 = 10957, NOON = 720, MINUTES_PER_DEGREE = 4 };

static const double DEGREE = M_PI / 180;
static const double HORIZON = -0.833; /* degrees: refraction, and half the sun's disc */
static const double TWILIGHT = -6;

/* OpenStreetMap's times for a place that is not known. */
static const int32_t NOMINAL[] = {
    [SUN_DAWN] = 330, [SUN_RISE] = 360, [SUN_SET] = 1080, [SUN_DUSK] = 1110};

int32_t sun_zone_hours(double longitude) {
    return (int32_t)lround(longitude / 15);
}

typedef struct {
    double declination; /* radians */
    double lateness;    /* minutes by which it crosses the meridian after the mean sun */
} SunPlace;

/* `days` count from noon UTC on 2000-01-01. */
static SunPlace sun_place(double days) {
    double anomaly = (357.528 + 0.9856003 * days) * DEGREE;
    double mean = (280.460 + 0.9856474 * days) * DEGREE;
    double longitude = mean + (1.915 * sin(anomaly) + 0.020 * sin(2 * anomaly)) * DEGREE;
    double tilt = (23.439 - 4e-7 * days) * DEGREE;
    double ascension = atan2(cos(tilt) * sin(longitude), cos(longitude));
    return (SunPlace){asin(sin(tilt) * sin(longitude)),
                      MINUTES_PER_DEGREE * remainder(ascension - mean, 2 * M_PI) / DEGREE};
}

int32_t sun_time(SunEvent event, Date date, const Point *place, const Zone *zone) {
    if (place == NULL) {
        return NOMINAL[event];
    }
    double mean_noon = NOON - MINUTES_PER_DEGREE * place->x; /* UTC */
    double offset = 60 * sun_zone_hours(place->x);
    if (zone != NULL) {
        offset =
            zone_offset(zone, 60 * ((int64_t)date * MINUTES_PER_DAY + (int64_t)mean_noon)) / 60.0;
    }
    /* Near the date line, the local date's noon may fall on another day of UTC. */
    mean_noon -= MINUTES_PER_DAY * floor((mean_noon + offset) / MINUTES_PER_DAY);
    double side = event < SUN_SET ? -1 : 1;
    double altitude = (event == SUN_DAWN || event == SUN_DUSK ? TWILIGHT : HORIZON) * DEGREE;
    double latitude = place->y * DEGREE;
    double time = mean_noon;
    for (int pass = 0; pass < 2; pass++) {
        SunPlace sun = sun_place(date - YEAR_2000 + (time - NOON) / MINUTES_PER_DAY);
        double cosine = (sin(altitude) - sin(latitude) * sin(sun.declination)) /
                        (cos(latitude) * cos(sun.declination));
        if (!(fabs(cosine) < 1)) {
            return cosine > 0 ? NOON : side < 0 ? 0 : MINUTES_PER_DAY;
        }
        time = mean_noon + sun.lateness + side * MINUTES_PER_DEGREE * acos(cosine) / DEGREE;
    }
    return (int32_t)lround(time + offset);
}
