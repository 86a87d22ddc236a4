/* A trip's files: its tables and its map. */
#ifndef TRIP_LOAD_H
#define TRIP_LOAD_H

#include "trip/trip.h"

bool trip_read(const Trip *trip, const Source *source, bool is_matrix, Input *input);

/* Loads the map that the options name, if they name one and none is loaded. */
bool trip_load_map(Trip *trip);

/* A file's name without its folder and extension. NULL when memory runs out. */
const char *file_stem(const char *path, Arena *arena);

#endif
