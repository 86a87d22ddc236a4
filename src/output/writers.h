/* One function for each format. Each appends to `out`, and the caller tests that buffer. A writer
 * fails, with ERROR_INPUT, where the report lacks what the format needs, such as coordinates. */
#ifndef OUTPUT_WRITERS_H
#define OUTPUT_WRITERS_H

#include "base/buffer.h"
#include "model/report.h"

typedef bool Writer(Buffer *out, const Report *report, Error *error);

/* Any command. */
Writer write_text, write_json, write_csv;

/* `plan`, on behalf of the three above; and its calendar. */
Writer write_plan_text, write_plan_json, write_plan_csv, write_ics;

/* `solve` and `score`. */
Writer write_tour;

/* `solve`, `score`, `compare`, `plan` and `sites`. */
Writer write_html, write_gpx, write_kml, write_geojson;

/* A figure: the order for `solve` and `score`, the sites for `sites`, and for `compare` the rows
 * side by side, or time against size. */
Writer write_svg;

/* The trace of `solve`: as a table, as a plot, as a sheet of snapshots, and as an animated SVG. */
Writer write_trace_csv, write_trace_svg, write_snapshots, write_animation;

#endif
