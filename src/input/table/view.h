/* Looking at a part of a table, to see whether a matrix lies there. */
#ifndef INPUT_TABLE_VIEW_H
#define INPUT_TABLE_VIEW_H

#include "input/table/cost_cell.h"

enum { MOST_TITLE_ROWS = 20, SAMPLED_SITES = 48 };

/* The table from one row down, seen through some of its columns. */
typedef struct {
    const Table *table;
    size_t top;
    int32_t height;
    int32_t *columns;
    int32_t width;
    Cells *cells;
} View;

/* With all its columns. `cells` is scratch space. */
bool view_open(View *view, const Table *table, size_t top, Cells *cells);

/* Keeps the columns in which some row has something. */
void view_drop_empty_columns(View *view);

static inline const Row *view_row(const View *view, int32_t row) {
    return &view->table->rows.items[view->top + (size_t)row];
}

/* Lasts until the next call. */
Span view_cell(const View *view, int32_t row, int32_t column);
CellKind view_kind(const View *view, int32_t row, int32_t column);

/* How many of the view's columns lie before this column of the table. */
int32_t view_columns_before(const View *view, int32_t column);

/* What some cells in a line are like. */
typedef struct {
    int32_t count;
    int32_t kinds[CELL_WORD + 1];
    int32_t zeros;
    bool are_same;
    bool are_whole;    /* integers, none negative */
    bool count_up;     /* from 0 or 1 */
    uint64_t checksum; /* of the integers, in any sequence */
} Run;

/* Up to SAMPLED_SITES cells, from this one on, in steps of `down` and `across`. */
Run view_run(const View *view, int32_t row, int32_t column, int32_t down, int32_t across);

/* Whether they hold no cost but 0, or all the same one. */
bool run_is_diagonal(Run run);

#endif
