/* The parts of the TSPLIB reader (Reinelt, "TSPLIB 95"). */
#ifndef INPUT_FORMATS_TSPLIB_H
#define INPUT_FORMATS_TSPLIB_H

#include "input/reading.h"

/* A place in the file. */
typedef struct {
    Span rest;
    int64_t line;
} Words;

/* Moves to the start of the next word; false at the end of the file. */
bool words_skip(Words *words);

/* Whether numbers go on, rather than a keyword or the end of the file. */
bool words_at_data(Words *words);

/* The next word; empty at the end of the file. */
Span words_take(Words *words);

/* Cuts off "KEYWORD : value". A section has no value, as its data may share its line. */
Span words_take_keyword(Words *words, Span *value);

/* Reads an EDGE_WEIGHT_SECTION into the input's costs. */
bool tsplib_read_weights(const Reading *reading, Words *words, Span format, int64_t count);

/* The costs of crystallography problems, whose points are the angles of three motors. */
bool tsplib_xray_weights(const Reading *reading, const double *points, int32_t count,
                         bool motors_differ);

#endif
