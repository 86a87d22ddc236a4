/* Which columns of a table of sites hold what. */
#ifndef INPUT_TABLE_SITE_COLUMNS_H
#define INPUT_TABLE_SITE_COLUMNS_H

#include "input/table/forms.h"

/* Each column is -1 if there is none. */
typedef struct {
    size_t first_row;
    int32_t width;
    Cells titles;
    int32_t id;
    int32_t name;
    int32_t x; /* or the longitude */
    int32_t y; /* or the latitude */
    int32_t place;
    bool place_is_loose;    /* a link or the like, which need not hold coordinates */
    bool place_is_reversed; /* the longitude comes first */
    Coords coords;
    bool may_be_earth; /* x and y are the plane only for want of --coords */
} SiteColumns;

bool site_columns_find(SiteColumns *columns, const Table *table, const Header *header);

/* Whether some column shows by its cells alone that it holds coordinates. */
bool table_shows_places(const Table *table, size_t first_row);

#endif
