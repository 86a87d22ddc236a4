/* A set of OpenStreetMap ids that numbers them from 0. Ids come in runs, so it hashes pages of 64
 * and keeps a bit for each id. Zeroed is empty. */
#ifndef TRAVEL_STREETS_EXTRACT_ID_SET_H
#define TRAVEL_STREETS_EXTRACT_ID_SET_H

#include "base/arena.h"

typedef struct {
    uint64_t key;
    uint64_t bits;
    int32_t first; /* the number of its lowest id */
} IdPage;

typedef struct {
    LIST(IdPage) pages;
    int32_t *slots; /* a page's index plus one; 0 where free */
    size_t slot_count;
    size_t recent; /* the page that was used last */
} IdSet;

/* False when memory runs out. */
bool id_set_add(IdSet *set, int64_t id, Arena *arena);

/* Ends the adding, and gives the number of ids, which must be below 2^31. */
int32_t id_set_seal(IdSet *set);

/* The id's number, or -1. */
int32_t id_set_find(IdSet *set, int64_t id);

#endif
