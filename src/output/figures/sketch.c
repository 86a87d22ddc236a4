#include "output/figures/sketch.h"

#include <math.h>

static const double AIR = 0.07;      /* of the longer side, all round */
static const double THINNEST = 0.55; /* the shorter side, as a share of the longer */

static double unwrapped(const Sketch *sketch, double x) {
    return sketch->wraps && x < 0 ? x + 360 : x;
}

static void widen(Sketch *sketch, const Point *at) {
    Plot *plot = &sketch->plot;
    plot->x.low = fmin(plot->x.low, unwrapped(sketch, at->x));
    plot->x.high = fmax(plot->x.high, unwrapped(sketch, at->x));
    plot->y.low = fmin(plot->y.low, at->y);
    plot->y.high = fmax(plot->y.high, at->y);
}

/* Gives the width of the extent. */
static double find_extent(Sketch *sketch, const Order *order, bool wraps) {
    bool on_earth = sketch->sites->coords == COORDS_EARTH;
    sketch->wraps = wraps;
    sketch->plot.x = (Axis){INFINITY, -INFINITY, on_earth ? AXIS_LONGITUDE : AXIS_LINEAR,
                            on_earth ? "Longitude (°)" : "x"};
    sketch->plot.y = (Axis){INFINITY, -INFINITY, AXIS_LINEAR, on_earth ? "Latitude (°)" : "y"};
    for (int32_t site = 0; site < sketch->sites->count; site++) {
        widen(sketch, &sketch->sites->items[site].at);
    }
    for (int32_t leg = 0; order != NULL && leg < order->leg_count; leg++) {
        for (int32_t at = 0; at < order->legs[leg].line.count; at++) {
            widen(sketch, &order->legs[leg].line.points[at]);
        }
    }
    return sketch->plot.x.high - sketch->plot.x.low;
}

static void resize(Axis *axis, double span) {
    double middle = (axis->low + axis->high) / 2;
    axis->low = middle - span / 2;
    axis->high = middle + span / 2;
}

static void fit_plot(Sketch *sketch, const Order *order) {
    Plot *plot = &sketch->plot;
    bool on_earth = sketch->sites->coords == COORDS_EARTH;
    double plain = find_extent(sketch, order, false);
    if (on_earth && plain > 180 && find_extent(sketch, order, true) > 180) {
        find_extent(sketch, order, false);
    }
    double squeeze = on_earth ? fmax(0.05, cos((plot->y.low + plot->y.high) * M_PI / 360)) : 1;
    double width = (plot->x.high - plot->x.low) * squeeze;
    double height = plot->y.high - plot->y.low;
    double longer = fmax(width, height) > 0 ? fmax(width, height) : on_earth ? 0.01 : 1;
    longer = fmax(longer, 1e-9 * fmax(fabs(plot->x.high), fabs(plot->y.high)));
    width = fmax(width, longer * THINNEST) + 2 * AIR * longer;
    height = fmax(height, longer * THINNEST) + 2 * AIR * longer;
    double pixels = fmin(plot->box.width / width, plot->box.height / height);
    plot->box.width = round(width * pixels);
    plot->box.height = round(height * pixels);
    resize(&plot->x, width / squeeze);
    resize(&plot->y, height);
}

bool sketch_fit(Sketch *sketch, const Sites *sites, const Order *order, Box box, Arena *arena) {
    *sketch = (Sketch){.sites = sites,
                       .plot.box = box,
                       .is_ring = !sites_are_located(sites),
                       .places = NEW(arena, Point, sites->count)};
    if (!sketch->is_ring) {
        fit_plot(sketch, order);
    }
    double radius = fmin(box.width, box.height) * (0.5 - AIR);
    for (int32_t at = 0; sketch->places != NULL && at < sites->count; at++) {
        double angle = 2 * M_PI * at / sites->count;
        int32_t site = order != NULL ? order->sites[at] : at;
        sketch->places[site] = sketch->is_ring
                                   ? (Point){box.x + box.width / 2 + radius * sin(angle),
                                             box.y + box.height / 2 - radius * cos(angle)}
                                   : sketch_point(sketch, sites->items[site].at);
    }
    return sketch->places != NULL;
}

Point sketch_point(const Sketch *sketch, Point at) {
    return plot_point(&sketch->plot, unwrapped(sketch, at.x), at.y);
}

/* The distance between neighbours, were the sites spread evenly. */
static double spacing(const Sketch *sketch) {
    return sketch->plot.box.width / sqrt(sketch->sites->count);
}

double sketch_dot_radius(const Sketch *sketch) {
    return fmax(0.4, fmin(3.2, spacing(sketch) / 16));
}

double sketch_line_width(const Sketch *sketch) {
    return fmax(0.3, fmin(1.8, spacing(sketch) / 24));
}

void sketch_frame(Buffer *out, const Sketch *sketch) {
    if (!sketch->is_ring) {
        plot_frame(out, &sketch->plot);
    }
}

void sketch_dots(Buffer *out, const Sketch *sketch) {
    path_open(out, INK, 2 * sketch_dot_radius(sketch), false);
    for (int32_t site = 0; site < sketch->sites->count; site++) {
        path_point(out, sketch->places[site], true);
        buffer_text(out, "h0");
    }
    path_close(out);
}

void sketch_start(Buffer *out, Point at) {
    canvas_dot(out, at, 6, ORANGE, "#fff");
}

void sketch_order(Buffer *out, const Sketch *sketch, const int32_t *order, bool round_trip) {
    path_open(out, BLUE, sketch_line_width(sketch), false);
    for (int32_t at = 0; at < sketch->sites->count; at++) {
        path_point(out, sketch->places[order[at]], at == 0);
    }
    buffer_text(out, round_trip ? "z" : "");
    path_close(out);
    sketch_start(out, sketch->places[order[0]]);
}
