#include "trip/backdrop.h"

#include <math.h>

/* The page shows the streets this far beyond the trip: a share of its extent, and some degrees. */
static const double BACKDROP_SHARE = 0.25;
static const double BACKDROP_DEGREES = 0.003;

static void widen(Box *box, Point point) {
    *box = (Box){{fmin(box->min.x, point.x), fmin(box->min.y, point.y)},
                 {fmax(box->max.x, point.x), fmax(box->max.y, point.y)}};
}

static void widen_by_legs(Box *box, const Leg *legs, int32_t count) {
    for (int32_t leg = 0; leg < count; leg++) {
        for (int32_t i = 0; i < legs[leg].line.count; i++) {
            widen(box, legs[leg].line.points[i]);
        }
    }
}

bool trip_add_backdrop(const Trip *trip, Report *report) {
    if (!trip->extras.backdrop || trip->map == NULL || trip->sites.coords != COORDS_EARTH) {
        return true;
    }
    Box box = {{INFINITY, INFINITY}, {-INFINITY, -INFINITY}};
    for (int32_t site = 0; site < trip->sites.count; site++) {
        if (trip->sites.items[site].located) {
            widen(&box, trip->sites.items[site].at);
        }
    }
    for (int32_t i = 0; i < report->route_count; i++) {
        widen_by_legs(&box, report->routes[i].order.legs, report->routes[i].order.leg_count);
    }
    for (int32_t i = 0; report->plan != NULL && i < report->plan->day_count; i++) {
        widen_by_legs(&box, report->plan->days[i].legs, report->plan->days[i].leg_count);
    }
    if (box.min.x > box.max.x) {
        return true;
    }
    double margin =
        BACKDROP_DEGREES + BACKDROP_SHARE * fmax(box.max.x - box.min.x, box.max.y - box.min.y);
    box = (Box){{box.min.x - margin, box.min.y - margin}, {box.max.x + margin, box.max.y + margin}};
    report->from_osm = true;
    return map_backdrop(trip->map, box, &report->backdrop, trip->arena, trip->error);
}
