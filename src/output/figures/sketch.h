/* Sites on a plot with one scale in both directions, and orders drawn through them. */
#ifndef OUTPUT_FIGURES_SKETCH_H
#define OUTPUT_FIGURES_SKETCH_H

#include "output/figures/canvas.h"

typedef struct {
    const Sites *sites;
    Plot plot;
    bool wraps;    /* the sites lie on both sides of the 180th meridian */
    bool is_ring;  /* they have no coordinates, and stand on a circle */
    Point *places; /* by site, in pixels */
} Sketch;

/* Fits the sites and the lines of `order`, which may be NULL, into `box`, which shrinks to their
 * shape. Sites without coordinates form a ring in that order. False when memory runs out. */
bool sketch_fit(Sketch *sketch, const Sites *sites, const Order *order, Box box, Arena *arena);

Point sketch_point(const Sketch *sketch, Point at);

/* Sites beyond this many are too dense to show as dots on an order. */
enum { SKETCH_MOST_DOTS = 5000 };

double sketch_dot_radius(const Sketch *sketch);
double sketch_line_width(const Sketch *sketch);

void sketch_frame(Buffer *out, const Sketch *sketch);
void sketch_dots(Buffer *out, const Sketch *sketch);
void sketch_start(Buffer *out, Point at);

/* Straight legs through all the sites. */
void sketch_order(Buffer *out, const Sketch *sketch, const int32_t *order, bool round_trip);

#endif
