/* Google's encoded polyline: a line as short ASCII text. */
#ifndef OUTPUT_POLYLINE_H
#define OUTPUT_POLYLINE_H

#include "model/leg.h"
#include "output/json_writer.h"

/* As a JSON string, with coordinates rounded to `decimals`, which is 5 or 6. */
void put_polyline(Json *json, const char *key, Line line, int decimals);

#endif
