#include "input/formats/tsplib.h"
#include "input/grid.h"

#include <math.h>

/* Which cells each row lists. One triangle by columns is the other by rows. */
typedef struct {
    const char *names;
    bool lower;
    bool diagonal;
    bool upper;
} Format;

static const Format FORMATS[] = {{"FULL_MATRIX", true, true, true},
                                 {"UPPER_ROW|LOWER_COL", false, false, true},
                                 {"LOWER_ROW|UPPER_COL", true, false, false},
                                 {"UPPER_DIAG_ROW|LOWER_DIAG_COL", false, true, true},
                                 {"LOWER_DIAG_ROW|UPPER_DIAG_COL", true, true, false}};

static int64_t weight_count(const Format *format, int64_t count) {
    return (format->lower + format->upper) * count * (count - 1) / 2 + format->diagonal * count;
}

static bool read_weight(const Reading *reading, Words *words, const Grid *grid, size_t index) {
    if (grid_take_plain(grid, grid->tallies, index, &words->rest, ' ', '.')) {
        return true;
    }
    Span word = words_take(words);
    Span rest = word;
    Decimal cost;
    if (span_is_any(word, "inf|infinity")) {
        grid->cells[index] = ROTEIRO_NO_LEG;
        return true;
    }
    const char *fault = decimal_take(&rest, '.', &cost) && rest.length == 0
                            ? grid_put(grid, grid->tallies, index, cost)
                            : "is not a number";
    return fault == NULL || REFUSE(reading, words->line, "\"%s\" %s", excerpt(word).text, fault);
}

static bool read_rows(const Reading *reading, Words *words, const Format *format,
                      const Grid *grid) {
    int64_t wanted = weight_count(format, grid->count);
    int64_t found = 0;
    for (int32_t row = 0; row < grid->count; row++) {
        int32_t first = format->lower ? 0 : row + !format->diagonal;
        int32_t end = format->upper ? grid->count : row + format->diagonal;
        for (int32_t column = first; column < end; column++, found++) {
            if (!words_at_data(words)) {
                return REFUSE(reading, words->line,
                              "the weights end after %lld of the %lld that DIMENSION %d needs",
                              (long long)found, (long long)wanted, grid->count);
            }
            if (column == row) {
                words_take(words);
            } else if (!read_weight(reading, words, grid, grid_index(grid, row, column))) {
                return false;
            }
        }
    }
    return !words_at_data(words) ||
           REFUSE(reading, words->line,
                  "there are more weights than the %lld that DIMENSION %d and the "
                  "EDGE_WEIGHT_FORMAT need",
                  (long long)wanted, grid->count);
}

bool tsplib_read_weights(const Reading *reading, Words *words, Span name, int64_t count) {
    const Format *format = name.length == 0 ? FORMATS : NULL;
    for (size_t i = 0; i < COUNT_OF(FORMATS); i++) {
        format = span_is_any(name, FORMATS[i].names) ? &FORMATS[i] : format;
    }
    if (format == NULL) {
        return REFUSE(reading, words->line, "the EDGE_WEIGHT_FORMAT \"%s\" is not one of a matrix",
                      excerpt(name).text);
    }
    int64_t wanted = weight_count(format, count);
    if (wanted > (int64_t)words->rest.length) {
        return REFUSE(reading, words->line,
                      "the file is too short for the %lld weights that DIMENSION %lld needs",
                      (long long)wanted, (long long)count);
    }
    Grid grid;
    if (!grid_start(&grid, reading, count, words->line) ||
        !read_rows(reading, words, format, &grid)) {
        return false;
    }
    if (format->lower != format->upper) {
        grid_mirror(&grid, format->upper);
    }
    grid_finish(&grid, reading, UNIT_NONE, false);
    return true;
}

bool tsplib_xray_weights(const Reading *reading, const double *points, int32_t count,
                         bool motors_differ) {
    static const double SPEEDS[2][3] = {{1, 1, 1}, {1.25, 1.5, 1.15}};
    const double *speed = SPEEDS[motors_differ];
    Grid grid;
    if (!grid_start(&grid, reading, count, 0)) {
        return false;
    }
    for (int32_t from = 0; from < count; from++) {
        const double *a = points + (size_t)from * 3;
        for (int32_t to = 0; to < count; to++) {
            const double *b = points + (size_t)to * 3;
            double turn = fmin(fabs(a[0] - b[0]), fabs(fabs(a[0] - b[0]) - 360));
            double time = fmax(turn / speed[0],
                               fmax(fabs(a[1] - b[1]) / speed[1], fabs(a[2] - b[2]) / speed[2]));
            const char *fault = grid_put(&grid, grid.tallies, grid_index(&grid, from, to),
                                         decimal_make((int64_t)(100 * time + 0.5), 0));
            if (fault != NULL) {
                return REFUSE(reading, 0, "a leg %s", fault);
            }
        }
    }
    grid_finish(&grid, reading, UNIT_NONE, false);
    return true;
}
