/* Where in a table its matrix lies, and what its rows and columns are called. */
#ifndef INPUT_TABLE_MATRIX_LAYOUT_H
#define INPUT_TABLE_MATRIX_LAYOUT_H

#include "input/table/view.h"

typedef enum {
    SHAPE_SQUARE, /* perhaps with one side empty */
    SHAPE_LOWER,  /* each row stops at the diagonal */
    SHAPE_UPPER,  /* each row starts at the diagonal, in the first column */
    SHAPE_STEPPED /* each row starts after the diagonal, and the last site has none */
} Shape;

typedef struct {
    int32_t count;
    Shape shape;
    bool has_diagonal;  /* of SHAPE_UPPER */
    size_t first_row;   /* of costs; the header is the row before */
    int32_t first_site; /* whose row that is: 1 for a lower triangle with no row for site 0 */
    int32_t first_column_site; /* 1 for SHAPE_STEPPED with no column for site 0 */
    bool has_header;
    bool has_row_labels;
    bool lacks_label;  /* the header leaves out the one site that has no column of costs */
    bool lacks_corner; /* the header starts above the row labels */
    int32_t *columns;  /* of the table: that of the row labels, if any, then those of the costs */
    int32_t column_count;
} Layout;

/* May put back empty rows that turn out to be sites with no way out. */
bool layout_find(Layout *layout, Table *table);

/* For a table with no title and no labels. */
bool layout_find_bare(Layout *layout, const Table *table);

/* Sets `has_header`, `has_row_labels` and `lacks_corner`. */
void layout_find_labels(Layout *layout, const View *view);

static inline bool layout_is_upper(const Layout *layout) {
    return layout->shape == SHAPE_UPPER || layout->shape == SHAPE_STEPPED;
}

/* The column of the table that holds the costs to this site, or its label. */
static inline int32_t layout_column(const Layout *layout, int32_t site) {
    int32_t index = site + layout->has_row_labels;
    int32_t last = layout->column_count - 1;
    return index <= last ? layout->columns[index] : layout->columns[last] + index - last;
}

#endif
