/* Distances on the Earth, taken as a sphere. */
#ifndef BASE_EARTH_H
#define BASE_EARTH_H

#include <math.h>

#define EARTH_KILOMETRES 6371.0

/* Between two (latitude, longitude) pairs in degrees. Both directions give the same bits. */
static inline double earth_kilometres(const double *a, const double *b) {
    const double radian = M_PI / 180;
    double north = sin(fabs(a[0] - b[0]) * radian / 2);
    double east = sin(fabs(a[1] - b[1]) * radian / 2);
    double haversine = north * north + cos(a[0] * radian) * cos(b[0] * radian) * (east * east);
    return 2 * EARTH_KILOMETRES * asin(sqrt(fmin(haversine, 1)));
}

#endif
