/* The rows of a table of sites. */
#include "base/dictionary.h"
#include "input/place.h"
#include "input/table/site_columns.h"

#include <math.h>

static const double LARGEST_COORDINATE = 1e15;

/* Plane coordinates look geographic if they could be degrees, are given to a fine step, and huddle
 * far from the origin. Within a city's span they are refused; within a country's, noted. */
static const double COARSE_STEP = 1e-3;
static const double CITY_DEGREES = 1.5;
static const double COUNTRY_DEGREES = 15;
static const double LEAST_DISTANCE_IN_SPANS = 3;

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

static const char *keep(const SiteTable *sites, Span text) {
    return text.length > 0 ? arena_string(sites->reading->arena, text.data, text.length) : "";
}

/* The columns that `solve --format csv` adds belong to that order, and not to the sites. */
static bool is_of_an_order(const SiteColumns *columns, int32_t column) {
    return span_is(cell_at(&columns->titles, 0), "stop") &&
           span_is(cell_at(&columns->titles, columns->width - 1), "on_foot") &&
           (column == 0 || column >= columns->width - 3);
}

static void find_used_columns(SiteTable *sites, bool *used) {
    const Table *table = sites->table;
    int32_t untitled = 0;
    for (int32_t column = 0; column < sites->columns.width; column++) {
        used[column] = cell_at(&sites->columns.titles, column).length > 0;
        untitled += !used[column];
    }
    /* With spaces as the delimiter, cells past the header are words of the name. */
    bool has_no_more = table->delimiter == ' ' && sites->columns.first_row > 0;
    for (size_t row = sites->columns.first_row;
         row < table->rows.count && untitled > 0 && !has_no_more; row++) {
        table_split(table, &table->rows.items[row], sites->columns.width, &sites->cells);
        for (int32_t column = 0; column < (int32_t)sites->cells.list.count; column++) {
            untitled -= !used[column] && cell_at(&sites->cells, column).length > 0;
            used[column] |= cell_at(&sites->cells, column).length > 0;
        }
    }
}

static bool describe_extras(SiteTable *sites, const Header *header) {
    const Reading *reading = sites->reading;
    const SiteColumns *columns = &sites->columns;
    Sites *result = &reading->input->sites;
    bool *used = NEW(reading->scratch, bool, columns->width);
    result->columns = NEW(reading->arena, Column, columns->width);
    if (used == NULL || result->columns == NULL ||
        !LIST_RESERVE(reading->scratch, &sites->extras, columns->width)) {
        return FAIL_MEMORY(reading->error);
    }
    find_used_columns(sites, used);
    for (int32_t column = 0; column < columns->width; column++) {
        bool is_place = column == columns->place && !columns->place_is_loose && columns->x < 0;
        if (!used[column] || column == columns->id || column == columns->name ||
            column == columns->x || column == columns->y || is_place ||
            is_of_an_order(columns, column)) {
            continue;
        }
        Span title = cell_at(&columns->titles, column);
        Column *extra = &result->columns[result->column_count++];
        extra->title = title.length > 0 ? keep(sites, title)
                                        : arena_printf(reading->arena, "column %d", column + 1);
        if (extra->title == NULL) {
            return FAIL_MEMORY(reading->error);
        }
        for (Role role = ROLE_VISIT; role < ROLE_COUNT; role++) {
            extra->key = header->columns[role] == column ? role_key(role) : extra->key;
        }
        sites->extras.items[sites->extras.count++] = column;
    }
    sites->visit_measure = title_measure(cell_at(&columns->titles, header->columns[ROLE_VISIT]));
    return true;
}

/* A planner reads a cell without its title, and with a decimal point. */
static const char *keep_extra(const SiteTable *sites, const Column *column, Span cell) {
    Span rest = cell;
    Decimal number;
    if (column->key == NULL || strcmp(column->key, "after") == 0 ||
        !decimal_take(&rest, 0, &number) || rest.length > 0) {
        return keep(sites, cell);
    }
    bool is_visit = strcmp(column->key, "visit") == 0;
    const char *unit = is_visit && sites->visit_measure == MEASURE_HOURS     ? " h"
                       : is_visit && sites->visit_measure == MEASURE_SECONDS ? " s"
                                                                             : "";
    char *text = arena_printf(sites->reading->arena, "%.*s%s", (int)cell.length, cell.data, unit);
    char *comma = text != NULL ? strchr(text, ',') : NULL;
    if (comma != NULL) {
        *comma = '.';
    }
    return text;
}

static bool read_plane(const SiteTable *sites, size_t row, Span cell, const char *axis,
                       double *value) {
    Span rest = cell;
    Decimal number;
    if (!decimal_take_grouped(&rest, sites->decimal_mark, &number) || rest.length > 0) {
        return REFUSE_ROW(sites->table, row, "%s is \"%s\", which is not a number", axis,
                          excerpt(cell).text);
    }
    *value = decimal_value(number);
    return true;
}

static bool read_angle(const SiteTable *sites, size_t row, Span cell, Axis axis, double *degrees) {
    Angle angle;
    if (!angle_parse(cell, &angle) || (angle.axis != AXIS_UNSAID && angle.axis != axis)) {
        return REFUSE_ROW(sites->table, row, "\"%s\" is not a %s", excerpt(cell).text,
                          axis == AXIS_LATITUDE ? "latitude" : "longitude");
    }
    bool is_opposite = angle.axis == AXIS_UNSAID && sites->is_opposite[axis == AXIS_LATITUDE];
    *degrees = is_opposite ? -fabs(angle.degrees) : angle.degrees;
    return true;
}

static bool read_two_cells(const SiteTable *sites, size_t row, Span x, Span y, Site *site) {
    bool is_earth = sites->columns.coords == COORDS_EARTH;
    site->located = true;
    if (x.length == 0 || y.length == 0) {
        return REFUSE_ROW(sites->table, row, "the %s is missing",
                          x.length == 0 ? (is_earth ? "longitude" : "x")
                                        : (is_earth ? "latitude" : "y"));
    }
    return is_earth ? read_angle(sites, row, y, AXIS_LATITUDE, &site->at.y) &&
                          read_angle(sites, row, x, AXIS_LONGITUDE, &site->at.x)
                    : read_plane(sites, row, x, "x", &site->at.x) &&
                          read_plane(sites, row, y, "y", &site->at.y);
}

static bool read_one_cell(const SiteTable *sites, size_t row, Span cell, Site *site) {
    const SiteColumns *columns = &sites->columns;
    Place place;
    site->located = place_parse(cell, &place);
    if (site->name[0] == '\0' && (site->name = keep(sites, span_of(place.name))) == NULL) {
        return FAIL_MEMORY(sites->reading->error);
    }
    if (!site->located) {
        if (columns->place_is_loose && site->name[0] != '\0') {
            note(sites->reading->options->notes, "%s: \"%s\" holds no coordinates",
                 sites->reading->name, excerpt(cell).text);
            return true;
        }
        return REFUSE_ROW(sites->table, row, "\"%s\" %s", excerpt(cell).text,
                          is_link(cell)
                              ? "holds no coordinates; open the link, and copy the full address"
                              : "is not a latitude and a longitude");
    }
    bool x_is_first = place.kind == PLACE_WKT
                          ? sites->reading->options->axes != AXES_LATLON
                          : place.kind == PLACE_PAIR &&
                                (columns->place_is_reversed || columns->coords == COORDS_PLANE);
    site->at = x_is_first ? (Point){place.first, place.second} : (Point){place.second, place.first};
    return true;
}

static bool check_range(const SiteTable *sites, size_t row, Point at) {
    if (sites->columns.coords == COORDS_PLANE) {
        return fmax(fabs(at.x), fabs(at.y)) <= LARGEST_COORDINATE ||
               REFUSE_ROW(sites->table, row, "a coordinate is larger than the limit of 1e15");
    }
    if (fabs(at.y) > 90) {
        return REFUSE_ROW(sites->table, row, "the latitude %.10g is past 90%s", at.y,
                          fabs(at.x) > 90 || fabs(at.y) > 180 ? ""
                          : sites->columns.x < 0
                              ? "; if the longitude comes first, give --coords lonlat"
                              : "; are latitude and longitude swapped?");
    }
    return fabs(at.x) <= 180 ||
           REFUSE_ROW(sites->table, row, "the longitude %.10g is past 180", at.x);
}

static bool read_place(const SiteTable *sites, size_t row, Site *site) {
    Span x = cell_at(&sites->cells, sites->columns.x);
    Span y = cell_at(&sites->cells, sites->columns.y);
    Span both = cell_at(&sites->cells, sites->columns.place);
    bool is_read = x.length + y.length > 0
                       ? read_two_cells(sites, row, x, y, site)
                       : both.length == 0 || read_one_cell(sites, row, both, site);
    return is_read && (!site->located || check_range(sites, row, site->at));
}

static bool read_id(SiteTable *sites, size_t row, Site *site) {
    const Reading *reading = sites->reading;
    Span id = cell_at(&sites->cells, sites->columns.id);
    site->id = id.length > 0 ? keep(sites, id) : site->name[0] != '\0' ? site->name : site->id;
    if (site->id == NULL) {
        return FAIL_MEMORY(reading->error);
    }
    id = span_of(site->id);
    int32_t earlier = dictionary_find(&sites->ids, id.data, id.length);
    if (earlier >= 0) {
        bool by_line = sites->table->row_noun == NULL;
        return REFUSE_ROW(sites->table, row, "the id \"%s\" is repeated; it is first %s %d",
                          excerpt(id).text, by_line ? "on line" : "that of site",
                          by_line ? reading->input->sites.items[earlier].line : earlier + 1);
    }
    return dictionary_add(&sites->ids, id.data, id.length, reading->scratch) >= 0 ||
           FAIL_MEMORY(reading->error);
}

/* Where spaces are the delimiter, the cells that a row has too many are words of its name. */
static bool join_name(SiteTable *sites, int32_t width) {
    Cells *cells = &sites->cells;
    int32_t name = sites->columns.name;
    int32_t more = (int32_t)cells->list.count - width;
    if (sites->table->delimiter != ' ' || name < 0 || more <= 0 || cells->text.count > 0) {
        return false;
    }
    Span *items = cells->list.items;
    items[name] = span_between(items[name].data, span_end(items[name + more]));
    memmove(items + name + 1, items + name + more + 1, (size_t)(width - name - 1) * sizeof *items);
    cells->list.count = (size_t)width;
    return true;
}

static bool split_row(SiteTable *sites, size_t row) {
    const Table *table = sites->table;
    const Row *cells = &table->rows.items[row];
    table_split(table, cells, sites->columns.width, &sites->cells);
    if (sites->columns.first_row == 0 || table->is_sheet) {
        return true;
    }
    int32_t width = table->rows.items[sites->columns.first_row - 1].width;
    double number;
    bool has_slipped =
        cells->width < width && number_parse(cell_at(&sites->cells, sites->columns.name), &number);
    if (has_slipped || (cells->filled > width && !join_name(sites, width))) {
        return REFUSE_ROW(table, row, "this row has %d cells, but the header has %d%s",
                          cells->width, width,
                          has_slipped ? "" : "; put quotes around a cell that holds the delimiter");
    }
    return true;
}

static bool read_site(SiteTable *sites, size_t row, Site *site) {
    const Reading *reading = sites->reading;
    if (!split_row(sites, row)) {
        return false;
    }
    site->line = sites->table->rows.items[row].line;
    site->name = keep(sites, cell_at(&sites->cells, sites->columns.name));
    bool is_kept = site->name != NULL;
    for (size_t i = 0; i < sites->extras.count; i++) {
        site->cells[i] = keep_extra(sites, &reading->input->sites.columns[i],
                                    cell_at(&sites->cells, sites->extras.items[i]));
        is_kept &= site->cells[i] != NULL;
    }
    return (is_kept || FAIL_MEMORY(reading->error)) && read_place(sites, row, site) &&
           (sites->columns.id < 0 || read_id(sites, row, site));
}

static bool is_fine(double value) {
    return fabs(remainder(value, COARSE_STEP)) > COARSE_STEP / 1e4;
}

static bool check_not_geographic(const SiteTable *sites) {
    const Sites *all = &sites->reading->input->sites;
    Point low = {INFINITY, INFINITY};
    Point high = {-INFINITY, -INFINITY};
    int32_t fine = 0;
    for (int32_t i = 0; i < all->count; i++) {
        Point at = all->items[i].at;
        if (all->items[i].located) {
            low = (Point){fmin(low.x, at.x), fmin(low.y, at.y)};
            high = (Point){fmax(high.x, at.x), fmax(high.y, at.y)};
            if (high.x - low.x > COUNTRY_DEGREES) {
                return true;
            }
            fine += is_fine(at.x) && is_fine(at.y);
        }
    }
    Point reach = {fmax(-low.x, high.x), fmax(-low.y, high.y)};
    double span = fmax(high.x - low.x, high.y - low.y);
    double distance = fmax(reach.x, reach.y);
    if (fine * 2 <= all->count || span == 0 || span > COUNTRY_DEGREES || distance > 180 ||
        fmin(reach.x, reach.y) > 90 || distance < LEAST_DISTANCE_IN_SPANS * fmax(span, 1)) {
        return true;
    }
    Excerpt x = excerpt(cell_at(&sites->columns.titles, sites->columns.x));
    (void)REFUSE_ROW(sites->table, sites->columns.first_row - 1,
                     "the columns \"%s\" and \"%s\" look geographic; give ", x.text,
                     excerpt(cell_at(&sites->columns.titles, sites->columns.y)).text);
    Error *error = sites->reading->error;
    if (reach.x <= 90) {
        error_append(error, "--coords latlon if \"%s\" is the latitude, ", x.text);
    }
    if (reach.y <= 90) {
        error_append(error, "--coords lonlat if \"%s\" is the longitude, ", x.text);
    }
    error_append(error, "or --coords xy for points on a plane");
    if (span <= CITY_DEGREES && !sites->reading->options->has_matrix) {
        return false;
    }
    note(sites->reading->options->notes, "%s (as they are read now)", error->message);
    *error = (Error){0};
    return true;
}

static bool read_rows(SiteTable *sites) {
    const Reading *reading = sites->reading;
    Sites *result = &reading->input->sites;
    size_t extras = sites->extras.count;
    if (!reading_check_cells(reading, (int64_t)extras * result->count, sites->table->bytes)) {
        return false;
    }
    const char **cells = NEW(reading->arena, const char *, extras *(size_t)result->count);
    if (cells == NULL) {
        return FAIL_MEMORY(reading->error);
    }
    for (size_t i = 0; i < (size_t)result->count; i++) {
        result->items[i].cells = cells + i * extras;
        if (!read_site(sites, sites->columns.first_row + i, &result->items[i])) {
            return false;
        }
        result->coords = result->items[i].located ? sites->columns.coords : result->coords;
    }
    const Site *last = &result->items[result->count - 1];
    if (span_is_any(span_of(site_label(last)), "total|totals|sum")) {
        note(reading->options->notes, "%s: the last row, \"%s\", was read as a site", reading->name,
             site_label(last));
    }
    return !sites->columns.may_be_earth || check_not_geographic(sites);
}

bool site_table_read(const Table *table, const Header *header) {
    SiteTable sites = {.table = table, .reading = table->reading};
    const SiteColumns *columns = &sites.columns;
    if (header->row >= 0 && (size_t)header->row + 1 == table->rows.count) {
        return REFUSE_ROW(table, (size_t)header->row, "there are no sites%s",
                          table->row_noun == NULL ? " below the header" : "");
    }
    if (!reading_make_sites(table->reading, (int64_t)table->rows.count - header->row - 1, 0) ||
        !site_columns_find(&sites.columns, table, header)) {
        return false;
    }
    if (columns->coords == COORDS_NONE && columns->id < 0 && columns->name < 0 &&
        !table->reading->options->has_matrix) {
        return REFUSE_ROW(table, columns->first_row - (header->row >= 0),
                          "sites need a column name, or latitude and longitude, or x and y");
    }
    if (columns->coords == COORDS_PLANE && columns->x >= 0 &&
        !table_decimal_mark(
            table, columns->first_row, columns->x < columns->y ? columns->x : columns->y,
            columns->x < columns->y ? columns->y : columns->x, &sites.decimal_mark)) {
        return false;
    }
    Span x = cell_at(&columns->titles, columns->x);
    Span y = cell_at(&columns->titles, columns->y);
    sites.is_opposite[0] = title_has_word(x, "w|west") && !title_has_word(x, "e|east");
    sites.is_opposite[1] =
        title_has_word(y, "s|south") && !title_has_word(y, "n|north") && !title_has_word(y, "m");
    return describe_extras(&sites, header) && read_rows(&sites);
}
