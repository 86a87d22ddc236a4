/* The parts of the reader of a table of sites. */
#ifndef INPUT_TABLE_SITE_TABLE_H
#define INPUT_TABLE_SITE_TABLE_H

#include "base/dictionary.h"
#include "input/table/site_columns.h"

typedef struct {
    const Table *table;
    const Reading *reading;
    SiteColumns columns;
    char decimal_mark;    /* of plane coordinates */
    bool is_opposite[2];  /* the title of the longitude says "west", or of the latitude "south" */
    LIST(int32_t) extras; /* the columns that are carried through */
    Measure visit_measure;
    Cells cells;
    Dictionary ids;
} SiteTable;

static inline const char *site_table_keep(const SiteTable *sites, Span text) {
    return text.length > 0 ? arena_string(sites->reading->arena, text.data, text.length) : "";
}

/* Finds how the coordinates are written. */
bool site_places_start(SiteTable *sites);

/* Locates a site by the row that is in `cells`. */
bool site_place_read(const SiteTable *sites, size_t row, Site *site);

/* Refuses, or notes, what is suspect about the places as a whole. */
bool site_places_check(const SiteTable *sites);

#endif
