#include "model/sites.h"

#include <string.h>

#include "base/earth.h"

const char *site_label(const Site *site) {
    return site->name[0] != '\0' ? site->name : site->id;
}

bool sites_are_named(const Sites *sites) {
    for (int32_t site = 0; site < sites->count; site++) {
        if (sites->items[site].name[0] != '\0') {
            return true;
        }
    }
    return false;
}

bool sites_are_located(const Sites *sites) {
    bool located = sites->coords != COORDS_NONE && sites->count > 0;
    for (int32_t site = 0; located && site < sites->count; site++) {
        located = sites->items[site].located;
    }
    return located;
}

const char *sites_cell(const Sites *sites, int32_t site, const char *key) {
    for (int32_t column = 0; column < sites->column_count; column++) {
        const char *known = sites->columns[column].key;
        if (known != NULL && strcmp(known, key) == 0) {
            return sites->items[site].cells[column];
        }
    }
    return "";
}

double earth_metres(Point a, Point b) {
    return 1000 * earth_kilometres((const double[]){a.y, a.x}, (const double[]){b.y, b.x});
}
