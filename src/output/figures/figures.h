/* The figures among which write_svg chooses. A failed allocation shows in `arena`. */
#ifndef OUTPUT_FIGURES_FIGURES_H
#define OUTPUT_FIGURES_FIGURES_H

#include "output/figures/canvas.h"

typedef void Figure(Buffer *out, const Report *report, Arena *arena);

/* The sites, and the order if there is one. All have coordinates. */
Figure draw_map;

/* An order without coordinates, as its running total. */
Figure draw_legs;

/* `compare`: totals as bars, and time against size. */
Figure draw_rows, draw_sizes;

/* Runs a figure with memory of its own. */
bool figure_write(Buffer *out, const Report *report, Figure *draw, Error *error);

/* Opens a figure of routes[0], with its total and verdict below the title. */
void figure_open_route(Buffer *out, const Report *report, double width, double height);

#endif
