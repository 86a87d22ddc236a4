/* Labels beside the sites of a sketch, none of which covers a site or another label. */
#ifndef OUTPUT_FIGURES_LABELS_H
#define OUTPUT_FIGURES_LABELS_H

#include "output/figures/sketch.h"

enum { LABELS_MOST_SITES = 200 };

/* Draws a text for each site, away from the legs of `order` if there is one. Gives the number that
 * found no room, and were left out. */
int32_t labels_draw(Buffer *out, const Sketch *sketch, const char *const *texts,
                    const Order *order);

#endif
