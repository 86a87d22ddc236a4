/* Reads OpenStreetMap files (PBF, XML, gzipped XML) as a stream of elements. */
#ifndef TRAVEL_STREETS_OSM_OSM_H
#define TRAVEL_STREETS_OSM_OSM_H

#include <stdio.h>

#include "base/arena.h"
#include "base/team.h"
#include "travel/streets/osm/tags.h"
#include "travel/streets/spot.h"

/* OpenStreetMap itself allows 2,000 nodes in a way and 32,000 members in a relation. */
enum { OSM_MAX_MEMBERS = 1000000 };

typedef enum { OSM_NODE, OSM_WAY, OSM_RELATION } OsmKind;

typedef enum { ROLE_OTHER, ROLE_OUTER, ROLE_INNER, ROLE_FROM, ROLE_VIA, ROLE_TO } Role;

typedef struct {
    int64_t id;
    OsmKind kind;
    Role role;
} Member;

typedef struct {
    OsmKind kind;
    int64_t id;
    const Tags *tags;      /* NULL where it has none that matter */
    Spot at;               /* of a node */
    const int64_t *nodes;  /* of a way */
    const Member *members; /* of a relation */
    size_t count;          /* of those nodes or members */
} Element;

/* A file is read in parts, several at once. Both functions fail only when memory runs out. */
typedef struct {
    void *context;
    /* Called for each part in the file's order, and from one thread. */
    void *(*open_part)(void *context);
    /* The element and its text last only for the call. */
    bool (*visit)(void *part, const Element *element);
} OsmVisitor;

/* The format is told by content. `name` is for messages. */
bool osm_read(FILE *file, const char *name, const OsmVisitor *visitor, Team *team, Error *error);

Role osm_role(const char *text);

#endif
