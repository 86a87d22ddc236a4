#include "travel/remote/osrm_reply.h"

#include <errno.h>
#include <jansson.h>
#include <math.h>

/* Seconds or metres. OSRM gives slightly negative ones for two sites on one segment. */
static const double LEAST_VALUE = -100;
static const double MOST_VALUE = 1e9;

static bool malformed(OsrmReply reply, const char *part, Error *error) {
    return FAIL(error, ERROR_SYSTEM, "%s: the reply's \"%s\" is missing or not as OSRM gives it",
                reply.server, part);
}

static Excerpt text_of(const json_t *object, const char *key) {
    const char *text = json_string_value(json_object_get(object, key));
    return excerpt(span_of(text != NULL ? text : ""));
}

/* NULL unless its code is "Ok" or `allowed`. */
static json_t *parse(OsrmReply reply, const char *allowed, Error *error) {
    errno = 0;
    json_t *root = json_loadb(reply.body.data, reply.body.length, JSON_DECODE_INT_AS_REAL, NULL);
    Excerpt code = text_of(root, "code");
    if (errno == ENOMEM) {
        (void)FAIL_MEMORY(error);
    } else if (code.text[0] == '\0') {
        (void)FAIL(error, ERROR_SYSTEM, "%s: the reply (HTTP %ld) is not OSRM's JSON", reply.server,
                   reply.status);
    } else if (strcmp(code.text, allowed) == 0 ||
               (strcmp(code.text, "Ok") == 0 && reply.status == 200)) {
        return root;
    } else {
        (void)FAIL(error, ERROR_SYSTEM, "%s refused the request (HTTP %ld, %s): %s", reply.server,
                   reply.status, code.text, text_of(root, "message").text);
    }
    json_decref(root);
    return NULL;
}

static bool read_thousandths(const json_t *value, int64_t *thousandths) {
    double number = json_number_value(value);
    *thousandths = llrint(fmin(fmax(number, 0), MOST_VALUE) * 1000);
    return json_is_number(value) && number >= LEAST_VALUE && number <= MOST_VALUE;
}

static bool read_matrix(const json_t *rows, OsrmBlock block, int32_t count, int64_t *cells,
                        int64_t (*scale)(int64_t)) {
    if (json_array_size(rows) != (size_t)block.rows) {
        return false;
    }
    for (int32_t i = 0; i < block.rows; i++) {
        const json_t *row = json_array_get(rows, (size_t)i);
        if (json_array_size(row) != (size_t)block.columns) {
            return false;
        }
        for (int32_t j = 0; j < block.columns; j++) {
            const json_t *value = json_array_get(row, (size_t)j);
            size_t from = (size_t)block.first_row + (size_t)i;
            size_t to = (size_t)block.first_column + (size_t)j;
            int64_t thousandths;
            if (from == to || json_is_null(value)) {
                continue;
            }
            if (!read_thousandths(value, &thousandths)) {
                return false;
            }
            cells[from * (size_t)count + to] = scale(thousandths);
        }
    }
    return true;
}

bool osrm_read_table(OsrmReply reply, OsrmBlock block, int32_t count, StreetCells cells,
                     double *offsets, Error *error) {
    json_t *root = parse(reply, "NoTable", error);
    if (root == NULL || strcmp(text_of(root, "code").text, "NoTable") == 0) {
        json_decref(root);
        return root != NULL;
    }
    bool sound =
        (read_matrix(json_object_get(root, "durations"), block, count, cells.times, street_time) ||
         malformed(reply, "durations", error)) &&
        (cells.lengths == NULL ||
         read_matrix(json_object_get(root, "distances"), block, count, cells.lengths,
                     street_length) ||
         malformed(reply, "distances", error));
    for (int32_t i = 0; i < block.rows; i++) {
        const json_t *source = json_array_get(json_object_get(root, "sources"), (size_t)i);
        offsets[block.first_row + i] = json_number_value(json_object_get(source, "distance"));
    }
    json_decref(root);
    return sound;
}

static bool read_line(const json_t *coordinates, Point *points) {
    for (size_t i = 0; i < json_array_size(coordinates); i++) {
        const json_t *x = json_array_get(json_array_get(coordinates, i), 0);
        const json_t *y = json_array_get(json_array_get(coordinates, i), 1);
        points[i] = (Point){json_number_value(x), json_number_value(y)};
        if (!json_is_number(x) || !json_is_number(y) || fabs(points[i].x) > 180 ||
            fabs(points[i].y) > 90) {
            return false;
        }
    }
    return json_is_array(coordinates);
}

bool osrm_read_route(OsrmReply reply, Point from, Point to, Leg *leg, Arena *arena, Error *error) {
    json_t *root = parse(reply, "Ok", error);
    if (root == NULL) {
        return false;
    }
    const json_t *route = json_array_get(json_object_get(root, "routes"), 0);
    const json_t *coordinates = json_object_get(json_object_get(route, "geometry"), "coordinates");
    size_t count = json_array_size(coordinates) + 2;
    Point *points = NEW(arena, Point, count);
    int64_t millimetres;
    bool sound = (points != NULL || FAIL_MEMORY(error)) &&
                 (read_line(coordinates, points + 1) || malformed(reply, "geometry", error)) &&
                 (read_thousandths(json_object_get(route, "distance"), &millimetres) ||
                  malformed(reply, "distance", error));
    if (sound) {
        points[0] = from;
        points[count - 1] = to;
        leg->line = (Line){points, (int32_t)count};
        leg->km = scale_value(STREET_LENGTH_SCALE, street_length(millimetres));
    }
    json_decref(root);
    return sound;
}
