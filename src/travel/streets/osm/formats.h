/* The readers behind osm_read. */
#ifndef TRAVEL_STREETS_OSM_FORMATS_H
#define TRAVEL_STREETS_OSM_FORMATS_H

#include "travel/streets/osm/osm.h"
#include "travel/streets/osm/wire.h"

typedef struct {
    FILE *file;
    const char *name;
    const OsmVisitor *visitor;
    uint8_t start[4]; /* read already, to tell the format */
    size_t start_length;
    size_t position; /* bytes handed out */
} OsmSource;

/* Reads `*length` bytes, or fewer at the end of the file. */
bool osm_source_read(OsmSource *source, void *bytes, size_t *length, Error *error);

bool osm_read_pbf(OsmSource *source, Team *team, Error *error);
bool osm_read_xml(OsmSource *source, bool gzipped, Error *error);

/* Visits the elements of one unpacked PrimitiveBlock. Gives NULL, or what is wrong with the block;
 * when memory runs out, `scratch->failed` is set as well. */
const char *pbf_read_block(Wire bytes, const OsmVisitor *visitor, void *part, Arena *scratch);

#endif
