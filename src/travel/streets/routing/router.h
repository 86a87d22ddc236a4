/* A network, the points of one trip on it, and that trip's idea of the best way. */
#ifndef TRAVEL_STREETS_ROUTING_ROUTER_H
#define TRAVEL_STREETS_ROUTING_ROUTER_H

#include "travel/streets/loaded.h"

enum { NO_STRETCH = -1, NO_POINT = -1 };

/* Where a point joins the streets. */
typedef struct {
    Point point;
    int32_t stretch; /* NO_STRETCH where it does not */
    int32_t step;    /* it lies between this step and the next */
    int64_t along;   /* millimetres from the stretch's first end */
    Spot at;
    double metres;    /* from the point */
    int32_t junction; /* if it lies on one; otherwise NO_VERTEX */
    int32_t next;     /* another point on that junction, or else on that stretch */
} Anchor;

typedef struct {
    const Map *map;
    const Network *network;
    const Components *components;
    uint8_t avoided; /* WAY_ flags */
    bool by_distance;
    double speed_factor; /* on every way that has no pace of its own */
    double top_speed;    /* likewise, in SPEED_UNITS */
    double walking_kmh;  /* between a point and its anchor */

    Anchor *anchors;
    int32_t point_count;
    int32_t joined_count;
    int32_t *first_point; /* plus one; for each stretch, then for each junction */
} Router;

/* The points are the request's sites, then `extra`. */
bool router_open(Router *router, const Map *map, Profile profile, const TravelRequest *request,
                 const Point *extra, int32_t extra_count, Arena *arena, Error *error);

/* Anchors the sites, or refuses one; then the other points, where they are near enough. */
bool router_join(Router *router, const Sites *sites, const Notes *notes, Arena *arena,
                 Error *error);

#endif
