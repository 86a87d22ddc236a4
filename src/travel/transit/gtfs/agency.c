#include "travel/transit/gtfs/loader.h"

enum { TIMEZONE };

static bool read_agency(Loader *loader) {
    const char *zone = cell_string(loader, TIMEZONE);
    const char **known = &loader->feeds->timezone;
    if (zone == NULL || zone[0] == '\0') {
        return zone != NULL;
    }
    if (*known == NULL) {
        *known = zone;
    }
    return strcmp(*known, zone) == 0 ||
           loader_flaw(loader, "the time zone is not that of the first agency; times are not "
                               "converted, so changes between the two may be wrong");
}

const Table AGENCY_TABLE = {
    .file = "agency.txt", .titles = {"agency_timezone"}, .read_row = read_agency};
