/* Text in aligned columns, measured as a terminal shows it. */
#ifndef OUTPUT_COLUMNS_H
#define OUTPUT_COLUMNS_H

#include "base/buffer.h"

/* Zeroed is empty. */
typedef struct {
    Buffer cells; /* tabs between cells and line ends between rows, which no cell can hold */
    uint64_t right_aligned; /* a bit for each of the first columns */
} Columns;

/* Adds a cell to the current row. Control characters become spaces. */
void columns_cell(Columns *columns, const char *text);
void columns_end_row(Columns *columns);

/* Adds a row of one text that starts at a column, runs across the rest, and widens none. */
void columns_remark(Columns *columns, int32_t column, const char *text);

/* Appends the rows to `out`, and empties the table. A column with no text takes no room. */
void columns_flush(Columns *columns, Buffer *out);

#endif
