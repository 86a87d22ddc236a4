/* Labels may be numbers, and any of them may be left out, so the layout is found by trial. Words
 * make labels. Numbers do so only where the shape calls for labels and the diagonal then falls into
 * place, so that a matrix that has lost a row or a column is refused and not misread. */
#include "input/table/matrix_layout.h"

#include "input/limits.h"
#include "input/table/cost_cell.h"
#include "input/table/titles.h"

#include <stdlib.h>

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

static int32_t least(int32_t a, int32_t b) {
    return a < b ? a : b;
}

static const Row *row_at(const View *view, int32_t row) {
    return &view->table->rows.items[view->top + (size_t)row];
}

Span layout_label(Span cell) {
    Span whole = cell;
    int64_t number;
    return span_take_last(&whole, ".0") && integer_parse(whole, &number) ? whole : cell;
}

/* Lasts until the next call. */
static Span at(const View *view, int32_t row, int32_t column) {
    return column < view->width ? table_cell(view->table, view->top + (size_t)row,
                                             view->columns[column], view->cells)
                                : span_of("");
}

static CellKind kind_at(const View *view, int32_t row, int32_t column) {
    return cell_kind(at(view, row, column));
}

/* How many of the view's columns lie before this column of the table. */
static int32_t columns_before(const View *view, int32_t column) {
    int32_t low = 0;
    for (int32_t high = view->width; low < high;) {
        int32_t middle = low + (high - low) / 2;
        if (view->columns[middle] < column) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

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

static Run run_of(const View *view, int32_t row, int32_t column, int32_t down, int32_t across) {
    Run run = {.are_same = true, .are_whole = true, .count_up = true};
    Excerpt first = {{0}};
    int64_t start = 0;
    for (; row < view->height && column < view->width && run.count < SAMPLED_SITES;
         row += down, column += across, run.count++) {
        Span cell = layout_label(at(view, row, column));
        int64_t number = 0;
        Quantity cost;
        run.kinds[cell_kind(cell)]++;
        run.zeros +=
            quantity_parse(cell, 0, MEASURE_NONE, UNIT_NONE, &cost) && cost.amount.digits == 0;
        run.are_whole &= integer_parse(cell, &number) && number >= 0;
        if (run.count == 0) {
            first = excerpt(cell);
            start = number;
        }
        run.are_same &= span_is(cell, first.text);
        run.count_up &= run.are_whole && start <= 1 && number == start + run.count;
        run.checksum += ((uint64_t)number ^ UINT64_C(0x9E3779B97F4A7C15)) * ((uint64_t)number + 77);
    }
    return run;
}

static bool are_words(Run run) {
    return run.kinds[CELL_WORD] * 2 > run.count;
}

static bool is_diagonal(Run run) {
    return run.kinds[CELL_COST] == run.zeros || (run.are_same && run.count > 2);
}

/* Whether numbers along one edge are labels, given the diagonals with and without that edge. */
static bool numbers_are_labels(Run edge, Run inner_diagonal, Run outer_diagonal) {
    return edge.are_whole && !(edge.are_same && edge.count > 1) &&
           (edge.count_up ? (is_diagonal(inner_diagonal) && edge.count > 1) ||
                                (!is_diagonal(outer_diagonal) && edge.count > 3)
                          : is_diagonal(inner_diagonal) && edge.count > 2);
}

/* For a square of cells whose first row and column are numbers. */
static bool corner_opens_labels(const View *view) {
    CellKind corner = kind_at(view, 0, 0);
    if (corner == CELL_COST || view->height < 2) {
        return false;
    }
    if (!run_of(view, 0, 0, 1, 1).are_same) {
        bool are_whole = run_of(view, 0, 1, 0, 1).are_whole;
        Span cell = at(view, 0, 0);
        return title_has_word(cell, "from|id") ||
               (are_whole && corner != CELL_NO_LEG && !span_is(cell, "nan") &&
                !span_starts(cell, "#"));
    }
    /* With an empty diagonal, only labels that count up can be told from a symmetric matrix. */
    Run top = run_of(view, 0, 1, 0, 1);
    return corner == CELL_EMPTY && top.count_up && run_of(view, 1, 0, 1, 0).are_whole &&
           top.checksum == run_of(view, 1, 0, 1, 0).checksum &&
           (top.count > 2 || span_is(at(view, 0, 1), "0"));
}

/* R, and text in aligned columns, write no cell above the row labels. */
static bool lacks_corner(const View *view) {
    if (view->height < 2 || columns_before(view, row_at(view, 0)->filled) != view->height - 1 ||
        view->width != view->height || kind_at(view, 0, 0) == CELL_EMPTY) {
        return false;
    }
    View top = *view;
    top.width--;
    Run header = run_of(&top, 0, 0, 0, 1);
    Run side = run_of(view, 1, 0, 1, 0);
    return are_words(header) ||
           (header.are_whole && side.are_whole && header.checksum == side.checksum &&
            header.count > 1 && is_diagonal(run_of(view, 1, 1, 1, 1)));
}

static void find_labels(Layout *layout, const View *view) {
    Run top = run_of(view, 0, 1, 0, 1);
    Run side = run_of(view, 1, 0, 1, 0);
    bool is_square = view->height == view->width;
    layout->lacks_corner = lacks_corner(view);
    if (layout->lacks_corner || (are_words(top) && are_words(side))) {
        layout->has_header = layout->has_row_labels = true;
    } else if (kind_at(view, 0, 0) != CELL_COST && top.kinds[CELL_EMPTY] == 0 &&
               (is_square ? are_words(top) || are_words(side) || corner_opens_labels(view)
                          : top.count_up && side.count_up && top.count > 1)) {
        /* Unless the words along the side label a triangle that lacks its diagonal. */
        layout->has_row_labels = true;
        layout->has_header = !(are_words(side) && !are_words(top) && !top.count_up &&
                               kind_at(view, 0, 0) == CELL_WORD &&
                               row_at(view, view->height - 1)->filled == view->columns[0] + 1);
    } else {
        Run outer = run_of(view, 0, 0, 1, 1);
        top = run_of(view, 0, 0, 0, 1);
        side = run_of(view, 0, 0, 1, 0);
        layout->has_header =
            view->height > 1 &&
            (are_words(top) || (view->height == view->width + 1 &&
                                numbers_are_labels(top, run_of(view, 1, 0, 1, 1), outer)));
        layout->has_row_labels =
            !layout->has_header && view->width > 1 &&
            (are_words(side) || (view->width == view->height + 1 &&
                                 numbers_are_labels(side, run_of(view, 0, 1, 1, 1), outer)));
    }
}

/* The costs that a row fills. */
static int32_t length_of(const Layout *layout, const View *view, int32_t row) {
    int32_t length = columns_before(view, row_at(view, row + layout->has_header)->filled);
    return length > layout->has_row_labels ? length - layout->has_row_labels : 0;
}

/* Whether row r fills `first` + `step` × r costs. */
static bool has_steps(const Layout *layout, const View *view, int32_t first, int32_t step) {
    for (int32_t row = 0; row < view->height - layout->has_header; row++) {
        if (length_of(layout, view, row) != first + step * row) {
            return false;
        }
    }
    return true;
}

/* Rows that differ in length, or a side left empty that makes the matrix one site larger. */
static bool find_triangle(Layout *layout, const View *view, int32_t header_count) {
    int32_t rows = view->height - layout->has_header;
    int32_t top = layout->has_header;
    int32_t left = layout->has_row_labels;
    bool is_ragged = !view->table->is_sheet && rows > 1 &&
                     row_at(view, top)->width != row_at(view, view->height - 1)->width;
    /* A first cell of 0 is the diagonal of a matrix that was cut short. */
    bool may_grow = rows > 1 && (layout->has_header ? header_count == rows + 1
                                                    : !left && !span_is(at(view, 0, 0), "0"));
    if (has_steps(layout, view, 1, 1) || has_steps(layout, view, 0, 1)) {
        bool grows = may_grow && length_of(layout, view, 0) == 1 &&
                     !is_diagonal(run_of(view, top, left, 1, 1));
        layout->shape = SHAPE_LOWER;
        layout->first_site = grows;
        layout->count = rows + grows;
        return grows || is_ragged;
    }
    bool is_short = has_steps(layout, view, rows - 1, -1);
    if (rows > 1 && (is_short || has_steps(layout, view, rows, -1))) {
        layout->shape = SHAPE_UPPER;
        layout->has_diagonal = !is_short && is_diagonal(run_of(view, top, left, 1, 0));
        layout->count = rows + (!is_short && !layout->has_diagonal);
        return (is_ragged || (layout->has_diagonal && rows > 2)) &&
               (layout->count == rows || may_grow);
    }
    return false;
}

/* Whether the shape fits; the layout is filled in either way. */
static bool try_shape(Layout *layout, const View *view) {
    int32_t rows = view->height - layout->has_header;
    int32_t header_count = columns_before(view, row_at(view, 0)->filled) -
                           (layout->has_row_labels && !layout->lacks_corner);
    layout->first_row = view->top + layout->has_header;
    layout->columns = view->columns;
    layout->column_count = view->width;
    if (view->table->row_noun == NULL && find_triangle(layout, view, header_count)) {
        return !layout->has_header || header_count == layout->count;
    }
    layout->shape = SHAPE_SQUARE;
    layout->first_site = 0;
    layout->count = rows;
    int32_t width = view->width - layout->has_row_labels;
    if (layout->has_header) {
        return rows > 0 && header_count == rows && width == rows;
    }
    /* The last column is empty throughout if no leg leads there, and in a lower triangle. */
    return width == rows ||
           (width < rows && row_at(view, 0)->width == layout_column(layout, rows - 1) + 1 &&
            is_diagonal(run_of(view, 0, layout->has_row_labels, 1, 1))) ||
           (width == rows - 1 && has_steps(layout, view, 0, 1));
}

/* Keeps the columns in which some row has something. */
static void drop_empty_columns(View *view) {
    int32_t unseen = view->width;
    int32_t last = view->width - 1;
    for (int32_t row = 0; row < view->height && unseen > 0; row++) {
        table_split(view->table, row_at(view, row), last + 1, view->cells);
        for (int32_t column = 0; column < (int32_t)view->cells->list.count; column++) {
            if (view->columns[column] >= 0 && cell_at(view->cells, column).length > 0) {
                view->columns[column] = -1;
                unseen--;
            }
        }
        while (last > 0 && view->columns[last] < 0) {
            last--;
        }
    }
    int32_t kept = 0;
    for (int32_t column = 0; column < view->width; column++) {
        if (view->columns[column] < 0) {
            view->columns[kept++] = column;
        }
    }
    view->width = kept;
}

static bool open_view(View *view, const Table *table, size_t top, Cells *cells) {
    const Reading *reading = table->reading;
    int32_t width = table_width(table, top);
    size_t height = table->rows.count - top;
    if (width > LIMIT_MATRIX_SITES + MOST_TITLE_ROWS && height > LIMIT_MATRIX_SITES) {
        return REFUSE(reading, 0, "a matrix of %zu sites is larger than the limit of %d", height,
                      LIMIT_MATRIX_SITES);
    }
    width = width > 0 ? width : 1;
    *view =
        (View){table, top, (int32_t)height, NEW(reading->scratch, int32_t, width), width, cells};
    for (int32_t column = 0; view->columns != NULL && column < width; column++) {
        view->columns[column] = column;
    }
    return view->columns != NULL || FAIL_MEMORY(reading->error);
}

static bool try_view(Layout *layout, const View *view) {
    *layout = (Layout){0};
    find_labels(layout, view);
    return try_shape(layout, view);
}

/* An empty column is a site that cannot be reached only if the diagonal is empty too. */
static bool try_columns(Layout *layout, View *view) {
    Layout whole;
    int32_t width = view->width;
    bool fits_whole = try_view(&whole, view) && !whole.has_header && !whole.has_row_labels &&
                      is_diagonal(run_of(view, 0, 0, 1, 1));
    if (fits_whole) {
        *layout = whole;
        return true;
    }
    drop_empty_columns(view);
    if (view->width == 0) {
        view->width = least(width, 1);
    }
    return try_view(layout, view);
}

static bool is_title(const View *view) {
    Run row = run_of(view, 0, 0, 0, 1);
    int32_t cells = row.count - row.kinds[CELL_EMPTY];
    return view->height > 1 && row.kinds[CELL_WORD] > 0 &&
           (view->table->delimiter == ' '
                ? kind_at(view, 0, 0) == CELL_WORD && row.kinds[CELL_COST] < 2
                : cells == 1 || cells * 2 <= row.count);
}

static int compare_lines(const void *a, const void *b) {
    return ((const Row *)a)->line - ((const Row *)b)->line;
}

/* Without labels, a site with no way out is a row of empty cells; so is one end of a triangle. */
static bool restore_empty_rows(Layout *layout, Table *table, Cells *cells) {
    Table whole = *table;
    size_t count = table->rows.count + table->empty_rows.count;
    whole.rows = (Rows){0};
    if (table->empty_rows.count == 0 || count == 0 || (size_t)table->rows.items[0].width != count ||
        !LIST_RESERVE(table->reading->scratch, &whole.rows, count)) {
        return false;
    }
    memcpy(whole.rows.items, table->rows.items, table->rows.count * sizeof(Row));
    memcpy(whole.rows.items + table->rows.count, table->empty_rows.items,
           table->empty_rows.count * sizeof(Row));
    whole.rows.count = count;
    qsort(whole.rows.items, count, sizeof(Row), compare_lines);
    View view;
    *layout = (Layout){0};
    if (!open_view(&view, &whole, 0, cells) ||
        run_of(&view, 0, 0, 1, 1).kinds[CELL_EMPTY] < least(view.width, SAMPLED_SITES) ||
        run_of(&view, 0, 0, 0, 1).kinds[CELL_WORD] > 0 || !try_shape(layout, &view)) {
        return false;
    }
    *table = whole;
    return true;
}

/* Names the first row that is out of line with the rest, or else the two sizes. */
static bool refuse_shape(const Layout *layout, const View *view) {
    const Table *table = view->table;
    int32_t rows = view->height - layout->has_header;
    int32_t width = view->width - layout->has_row_labels;
    int32_t fitting = 0;
    int32_t odd = -1;
    for (int32_t row = rows - 1; row >= 0; row--) {
        fitting += length_of(layout, view, row) == rows;
        odd = length_of(layout, view, row) > rows ? row : odd;
    }
    if (odd >= 0 && fitting * 2 >= rows) {
        return REFUSE_ROW(table, layout->first_row + (size_t)odd,
                          "this row has %d costs, but the matrix has %d rows",
                          length_of(layout, view, odd), rows);
    }
    if (rows == width && rows > 0) {
        return REFUSE_ROW(table, view->top,
                          "the labels in this row are not one for each of the %d rows", rows);
    }
    (void)REFUSE_ROW(table, view->top + (size_t)least(view->height - 1, width + layout->has_header),
                     "the matrix is not square: it has %d rows of %d costs", rows, width);
    if (view->width <= 4 && table->row_noun == NULL && !table->reading->options->is_matrix) {
        error_append(
            table->reading->error,
            "; if these are sites, title the columns (id, name, latitude and longitude, or "
            "x and y) or give --coords");
    }
    return false;
}

bool layout_find(Layout *layout, Table *table) {
    Cells cells = {0};
    if (restore_empty_rows(layout, table, &cells)) {
        return true;
    }
    for (size_t top = 0;; top++) {
        View view;
        if (!open_view(&view, table, top, &cells)) {
            return false;
        }
        /* A title may square the table off by chance. */
        if (try_columns(layout, &view) &&
            (layout->has_header || layout->has_row_labels || !is_title(&view) ||
             run_of(&view, 0, 0, 1, 1).are_same)) {
            return true;
        }
        if (top == MOST_TITLE_ROWS || !is_title(&view)) {
            return refuse_shape(layout, &view);
        }
    }
}

bool layout_find_bare(Layout *layout, const Table *table) {
    Cells cells = {0};
    View view;
    *layout = (Layout){0};
    return open_view(&view, table, 0, &cells) &&
           (try_shape(layout, &view) || refuse_shape(layout, &view));
}
