/* The streets around a trip, for a page to draw without map tiles. */
#ifndef MODEL_BACKDROP_H
#define MODEL_BACKDROP_H

#include "model/leg.h"

typedef enum { STREET_PATH, STREET_MINOR, STREET_MAJOR, STREET_FERRY, STREET_SHORE } StreetKind;

typedef struct {
    Line line;
    StreetKind kind;
    const char *name; /* "" for none */
} Street;

typedef struct {
    const Street *streets;
    int32_t count;
} Backdrop;

#endif
