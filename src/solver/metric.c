/* TSPLIB's rules are those of Reinelt, "TSPLIB 95", section 2. Every formula works on absolute
 * differences and commutative products, so that both directions round alike. */
#include "solver/metric.h"

#include "base/earth.h"

static const double TSPLIB_PI = 3.141592;

/* The specification rounds the degrees, but its published optima truncate them. */
double tsplib_radians(double degrees_and_minutes) {
    double degrees = trunc(degrees_and_minutes);
    return TSPLIB_PI * (degrees + 5 * (degrees_and_minutes - degrees) / 3) / 180;
}

static double tsplib_great_circle(const double *a, const double *b) {
    double latitude_a = tsplib_radians(a[0]);
    double latitude_b = tsplib_radians(b[0]);
    double east = cos(fabs(tsplib_radians(a[1]) - tsplib_radians(b[1])));
    double apart = cos(fabs(latitude_a - latitude_b));
    double together = cos(latitude_a + latitude_b);
    double cosine = 0.5 * ((1 + east) * apart - (1 - east) * together);
    return TSPLIB_EARTH_KILOMETRES * acos(fmax(-1, fmin(cosine, 1)));
}

/* The cost before it is cut to an integer. */
static double measure(const Geometry *geometry, const double *a, const double *b) {
    double dx = fabs(a[0] - b[0]);
    double dy = fabs(a[1] - b[1]);
    double dz = geometry->dimensions == 3 ? fabs(a[2] - b[2]) : 0;
    switch (geometry->metric) {
    case ROTEIRO_HAVERSINE:
        return earth_kilometres(a, b) * geometry->scale + 0.5;
    case ROTEIRO_MANHATTAN:
        return (dx + dy + dz) * geometry->scale + 0.5;
    case ROTEIRO_MAXIMUM:
        return fmax(dx, fmax(dy, dz)) * geometry->scale + 0.5;
    case ROTEIRO_CEILING:
        return ceil(sqrt(dx * dx + dy * dy + dz * dz) * geometry->scale);
    case ROTEIRO_TSPLIB_ATT:
        return ceil(sqrt((dx * dx + dy * dy) / 10));
    case ROTEIRO_TSPLIB_GEO:
        return tsplib_great_circle(a, b) + 1;
    case ROTEIRO_EUCLIDEAN:
    default:
        return sqrt(dx * dx + dy * dy + dz * dz) * geometry->scale + 0.5;
    }
}

static const double *point_of(const Geometry *geometry, int32_t site) {
    return geometry->points + (size_t)site * (size_t)geometry->dimensions;
}

int64_t geometry_any_cost(const Geometry *geometry, int32_t a, int32_t b) {
    return (int64_t)measure(geometry, point_of(geometry, a), point_of(geometry, b));
}

/* On a sphere, by the triangle inequality through the first point, with room for rounding. */
static double sphere_cost_limit(const Geometry *geometry, int32_t count) {
    double farthest = 0;
    for (int32_t site = 0; site < count; site++) {
        farthest = fmax(farthest, measure(geometry, geometry->points, point_of(geometry, site)));
    }
    return 2.000001 * farthest + 1;
}

double geometry_cost_limit(const Geometry *geometry, int32_t count) {
    if (geometry->metric == ROTEIRO_HAVERSINE || geometry->metric == ROTEIRO_TSPLIB_GEO) {
        return sphere_cost_limit(geometry, count);
    }
    double low[3] = {INFINITY, INFINITY, INFINITY};
    double high[3] = {-INFINITY, -INFINITY, -INFINITY};
    for (int32_t site = 0; site < count; site++) {
        const double *point = point_of(geometry, site);
        for (int32_t axis = 0; axis < (geometry->dimensions == 3 ? 3 : 2); axis++) {
            low[axis] = point[axis] < low[axis] ? point[axis] : low[axis];
            high[axis] = point[axis] > high[axis] ? point[axis] : high[axis];
        }
    }
    return measure(geometry, low, high);
}
