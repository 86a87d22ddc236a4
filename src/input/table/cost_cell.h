/* What a cell of a matrix, or of a list of legs, may hold. */
#ifndef INPUT_TABLE_COST_CELL_H
#define INPUT_TABLE_COST_CELL_H

#include "input/grid.h"
#include "input/table/table.h"

typedef enum { CELL_EMPTY, CELL_NO_LEG, CELL_COST, CELL_WORD } CellKind;

/* Of a trimmed cell, with either decimal mark. */
CellKind cell_kind(Span cell);

/* A label as it is meant: data frames write 3 as "3.0". */
Span cell_label(Span cell);

typedef struct {
    char decimal_mark;
    Measure plain; /* of a number with no unit */
    Unit expected; /* settles what "m" is */
} CostStyle;

/* The first row, plus one, that had each kind of cell; 0 for none. */
typedef struct {
    size_t plain; /* a number, not 0, of no known unit */
    size_t time;
    size_t distance;
    size_t walk;
} CostsSeen;

/* Puts a trimmed cell from this row into the grid. Gives NULL, or what is wrong with it. */
const char *cost_cell_put(const Grid *grid, GridTally *tally, size_t index, Span cell,
                          const CostStyle *style, size_t row, CostsSeen *seen);

/* Keeps the earlier row of each kind. */
void costs_seen_merge(CostsSeen *seen, const CostsSeen *more);

/* The one unit of all the cells. */
bool costs_seen_unit(const CostsSeen *seen, const Table *table, const CostStyle *style, Unit *unit);

/* For the cells from this row on, in the columns `first` to `last`. */
bool cost_style_find(CostStyle *style, const Table *table, size_t row, int32_t first, int32_t last,
                     Measure plain, Unit expected);

#endif
