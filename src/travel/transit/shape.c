/* A bus may pass a stop twice, so the nearest point of its shape will not do. All the stops of the
 * trip are matched, in order, to segments of the shape, with the least sum of distances: a dynamic
 * program over stops and segments. This needs no shape_dist_traveled, which most feeds lack. */
#include "travel/transit/shape.h"

#include <math.h>

static const double FARTHEST_STOP = 500; /* metres from a shape that fits */
static const double MOST_PAIRS = 5e7;    /* of a stop and a segment */

/* The best matching of the stops so far that ends on a segment, or before it. */
typedef struct {
    double cost;
    size_t board; /* segments */
    size_t alight;
} Matching;

static Point shape_point(const ShapePoint *point) {
    return (Point){point->x * SHAPE_DEGREE, point->y * SHAPE_DEGREE};
}

/* The point of a segment nearest to `at`, where degrees of longitude are `squeeze` times as long.
 */
static Point nearest(const ShapePoint *segment, Point at, double squeeze) {
    Point a = shape_point(segment);
    Point b = shape_point(segment + 1);
    double x = (b.x - a.x) * squeeze;
    double y = b.y - a.y;
    double along = (at.x - a.x) * squeeze * x + (at.y - a.y) * y;
    double share = along <= 0 ? 0 : along >= x * x + y * y ? 1 : along / (x * x + y * y);
    return (Point){a.x + share * (b.x - a.x), a.y + share * y};
}

static Point call_point(const Feeds *feeds, const Pattern *pattern, int32_t call) {
    return feeds->stops.items[pattern->calls[call].stop].at;
}

static double squeeze_at(Point at) {
    return cos(at.y * M_PI / 180);
}

static Matching match(const Feeds *feeds, const Pattern *pattern, int32_t board, int32_t alight,
                      const ShapePoint *points, Matching *table, size_t segments) {
    for (int32_t call = 0; call < pattern->count; call++) {
        Point at = call_point(feeds, pattern, call);
        double squeeze = squeeze_at(at);
        for (size_t segment = 0; segment < segments; segment++) {
            Point near = nearest(&points[segment], at, squeeze);
            double x = (near.x - at.x) * squeeze;
            double y = near.y - at.y;
            Matching *here = &table[segment];
            here->cost += sqrt(x * x + y * y);
            here->board = call == board ? segment : here->board;
            here->alight = call == alight ? segment : here->alight;
            if (segment > 0 && here[-1].cost <= here->cost) {
                *here = here[-1];
            }
        }
    }
    return table[segments - 1];
}

/* Leaves the line empty where the shape does not fit. */
static bool cut(const Feeds *feeds, const Pattern *pattern, Shape shape, int32_t board,
                int32_t alight, Line *line, Arena *arena) {
    const ShapePoint *points = feeds->shape_points.items + shape.first;
    Matching *table = NEW(arena, Matching, shape.count - 1);
    if (table == NULL) {
        return false;
    }
    Matching best = match(feeds, pattern, board, alight, points, table, shape.count - 1);
    arena_release(arena, table);
    Point from = call_point(feeds, pattern, board);
    Point to = call_point(feeds, pattern, alight);
    Point first = nearest(&points[best.board], from, squeeze_at(from));
    Point last = nearest(&points[best.alight], to, squeeze_at(to));
    if (earth_metres(from, first) > FARTHEST_STOP || earth_metres(to, last) > FARTHEST_STOP) {
        return true;
    }
    Point *kept = NEW(arena, Point, best.alight - best.board + 4);
    if (kept == NULL) {
        return false;
    }
    line->points = kept;
    kept[line->count++] = from;
    kept[line->count++] = first;
    for (size_t segment = best.board + 1; segment <= best.alight; segment++) {
        kept[line->count++] = shape_point(&points[segment]);
    }
    kept[line->count++] = last;
    kept[line->count++] = to;
    return true;
}

bool shape_cut(const Feeds *feeds, const BusTrip *trip, int32_t board, int32_t alight, Line *line,
               Arena *arena, Error *error) {
    const Pattern *pattern = &feeds->patterns.items[trip->pattern];
    Shape shape = trip->shape != NONE ? feeds->shapes.items[trip->shape] : (Shape){0};
    *line = (Line){0};
    if (shape.count >= 2 && (double)shape.count * pattern->count <= MOST_PAIRS &&
        !cut(feeds, pattern, shape, board, alight, line, arena)) {
        return FAIL_MEMORY(error);
    }
    if (line->count > 0) {
        return true;
    }
    Point *points = NEW(arena, Point, alight - board + 1);
    if (points == NULL) {
        return FAIL_MEMORY(error);
    }
    for (int32_t call = board; call <= alight; call++) {
        points[line->count++] = call_point(feeds, pattern, call);
    }
    line->points = points;
    return true;
}
