/* The parts of the reader of matrices. */
#ifndef INPUT_TABLE_MATRIX_H
#define INPUT_TABLE_MATRIX_H

#include "input/table/matrix_layout.h"

/* What came of one row. */
typedef struct {
    CostsSeen seen;
    int32_t empty[2]; /* cells below and above the diagonal */
    const char *fault;
    Span cell; /* at fault */
    int32_t column;
} Outcome;

typedef struct {
    const Table *table;
    Layout layout;
    CostStyle style;
    Grid grid;
    int32_t *row_sites; /* the site of each row */
    Outcome *outcomes;
    bool labels_agree; /* each row has the label of a column */
    bool is_own; /* Roteiro wrote it, so an empty cell is a missing leg whatever the pattern */
} Matrix;

static inline int32_t row_count(const Matrix *matrix) {
    return (int32_t)(matrix->table->rows.count - matrix->layout.first_row);
}

/* Names the sites, and gives each row its site. */
bool matrix_read_labels(Matrix *matrix);

/* Refuses, or notes, what suggests that the table is not the matrix that it was taken for. */
bool matrix_check_doubts(const Matrix *matrix, Span corner);

#endif
