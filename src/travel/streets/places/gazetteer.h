/* The places of a map, found by name or by position. */
#ifndef TRAVEL_STREETS_PLACES_GAZETTEER_H
#define TRAVEL_STREETS_PLACES_GAZETTEER_H

#include "base/dictionary.h"
#include "travel/streets/box_tree.h"
#include "travel/streets/places/place.h"

enum { FOLDED_NAME_SIZE = 1024 };

/* A link in the list of the places that bear one name. */
typedef struct {
    int32_t place;
    int32_t next; /* -1 at the end */
} Bearer;

typedef struct {
    const Place *places;
    int32_t count;
    Dictionary names;           /* folded */
    LIST(int32_t) first_bearer; /* for each name */
    LIST(Bearer) bearers;
    BoxTree with_hours;
} Gazetteer;

typedef struct {
    const Place *place;
    double score; /* how well it fits what was asked for */
} Match;

typedef LIST(Match) Matches;

/* These are false when memory runs out. */
bool gazetteer_build(Gazetteer *gazetteer, const Place *places, int32_t count, Arena *arena);

/* Adds the places that bear a name, given by its number. */
bool gazetteer_add_bearers(const Gazetteer *gazetteer, int32_t name, double score, Matches *matches,
                           Arena *arena);

/* Sorts the matches, best first, and keeps up to `limit` different places: one that is mapped
 * several times, like a street in pieces, stays once. */
void matches_distinguish(Matches *matches, size_t limit);

/* Whether two places are so near that, given one name, they are one place. */
bool places_coincide(const Place *a, const Place *b);

#endif
