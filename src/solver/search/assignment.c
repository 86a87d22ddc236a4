/* Shortest augmenting paths, after Jonker and Volgenant (1987). Only the columns' prices are kept;
 * a row's is its least cost after those. So the prices are valid whenever the work stops. */
#include "solver/search/assignment.h"

#include "base/arena.h"

/* The work allowed, in scans of the whole matrix. */
enum { MOST_SCANS = 40, UNMATCHED = -1 };

typedef struct {
    const int64_t *matrix;
    int32_t n;
    int64_t *price;
    int64_t *distance;
    int32_t *row_of;
    int32_t *column_of;
    int32_t *reached_from; /* a row, for each column */
    int32_t *columns;      /* the settled ones first */
    int64_t rows_scanned;
} Assignment;

static const int64_t *row_costs(const Assignment *assignment, int32_t row) {
    return assignment->matrix + (size_t)row * (size_t)assignment->n;
}

static void price_columns(Assignment *assignment) {
    for (int32_t column = 0; column < assignment->n; column++) {
        assignment->price[column] = INT64_MAX;
        assignment->row_of[column] = assignment->column_of[column] = UNMATCHED;
    }
    for (int32_t row = 0; row < assignment->n; row++) {
        const int64_t *costs = row_costs(assignment, row);
        for (int32_t column = 0; column < assignment->n; column++) {
            if (costs[column] < assignment->price[column] && column != row) {
                assignment->price[column] = costs[column];
            }
        }
    }
}

/* Relaxes the open columns from a row, and returns the index of the nearest, a free one if any. */
static int32_t scan_row(Assignment *assignment, int32_t row, int64_t base, int32_t settled) {
    const int64_t *costs = row_costs(assignment, row);
    int64_t *distance = assignment->distance;
    int32_t nearest = settled;
    int64_t least = INT64_MAX;
    for (int32_t index = settled; index < assignment->n; index++) {
        int32_t column = assignment->columns[index];
        int64_t through = base + costs[column] - assignment->price[column];
        if (through < distance[column] && column != row) {
            distance[column] = through;
            assignment->reached_from[column] = row;
        }
        if (distance[column] <= least &&
            (distance[column] < least || assignment->row_of[column] == UNMATCHED)) {
            least = distance[column];
            nearest = index;
        }
    }
    assignment->rows_scanned++;
    return nearest;
}

static void augment(Assignment *assignment, int32_t free_row) {
    int32_t *columns = assignment->columns;
    int64_t *distance = assignment->distance;
    for (int32_t column = 0; column < assignment->n; column++) {
        columns[column] = column;
        distance[column] = INT64_MAX;
    }
    int32_t settled = 0;
    int32_t column = 0;
    int64_t base = 0;
    for (int32_t row = free_row; row != UNMATCHED;) {
        int32_t nearest = scan_row(assignment, row, base, settled);
        column = columns[nearest];
        columns[nearest] = columns[settled];
        columns[settled++] = column;
        row = assignment->row_of[column];
        if (row != UNMATCHED) {
            base =
                distance[column] - row_costs(assignment, row)[column] + assignment->price[column];
        }
    }
    for (int32_t index = 0; index < settled; index++) {
        assignment->price[columns[index]] -= distance[column] - distance[columns[index]];
    }
    while (column != UNMATCHED) {
        int32_t row = assignment->reached_from[column];
        int32_t previous = assignment->column_of[row];
        assignment->row_of[column] = row;
        assignment->column_of[row] = column;
        column = previous;
    }
}

static void subtract_prices(int64_t *costs, int32_t row, const int64_t *price, int32_t n) {
    int64_t least = INT64_MAX;
    for (int32_t column = 0; column < n; column++) {
        costs[column] -= price[column];
        least = costs[column] < least && column != row ? costs[column] : least;
    }
    for (int32_t column = 0; column < n; column++) {
        costs[column] -= least;
    }
    costs[row] = 0;
}

bool assignment_reduce(int64_t *matrix, int32_t n, int32_t *column_of, Watch *watch) {
    Arena arena = {0};
    Assignment assignment = {.matrix = matrix,
                             .n = n,
                             .price = NEW(&arena, int64_t, n),
                             .distance = NEW(&arena, int64_t, n),
                             .row_of = NEW(&arena, int32_t, n),
                             .reached_from = NEW(&arena, int32_t, n),
                             .columns = NEW(&arena, int32_t, n)};
    assignment.column_of = column_of;
    bool allocated = !arena.failed;
    if (allocated) {
        price_columns(&assignment);
        for (int32_t row = 0;
             row < n && assignment.rows_scanned < (int64_t)MOST_SCANS * n && !watch_expired(watch);
             row++) {
            augment(&assignment, row);
        }
        for (int32_t row = 0; row < n; row++) {
            subtract_prices(matrix + (size_t)row * (size_t)n, row, assignment.price, n);
        }
    }
    arena_free(&arena);
    return allocated;
}
