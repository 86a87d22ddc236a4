/* The JSON that the pages draw from; web/shared/types.d.ts describes it. It passes only between the
 * program and its own pages, so it may change with any release. */
#ifndef OUTPUT_GEO_VIEW_H
#define OUTPUT_GEO_VIEW_H

#include "output/writers.h"

/* `solve`, `score`, `compare`, `plan` and `sites`. */
Writer write_view;

/* The view's array of streets, by itself. */
void write_backdrop(Buffer *out, const Backdrop *backdrop);

#endif
