/* Whether the first row and column of a matrix are labels. Words make labels. Numbers do so only
 * where the shape calls for labels and the diagonal then falls into place, so that a matrix that
 * has lost a row or a column is refused and not misread. */
#include "input/table/matrix_layout.h"
#include "input/table/titles.h"

static bool are_words(Run run) {
    return run.kinds[CELL_WORD] * 2 > run.count;
}

/* Whether numbers along one edge are labels, given the diagonals with and without that edge. */
static bool numbers_are_labels(Run edge, Run inner_diagonal, Run outer_diagonal) {
    return edge.are_whole && !(edge.are_same && edge.count > 1) &&
           (edge.count_up ? (run_is_diagonal(inner_diagonal) && edge.count > 1) ||
                                (!run_is_diagonal(outer_diagonal) && edge.count > 3)
                          : run_is_diagonal(inner_diagonal) && edge.count > 2);
}

/* For a square of cells whose first row and column are numbers. */
static bool corner_opens_labels(const View *view) {
    CellKind corner = view_kind(view, 0, 0);
    if (corner == CELL_COST || view->height < 2) {
        return false;
    }
    if (!view_run(view, 0, 0, 1, 1).are_same) {
        bool are_whole = view_run(view, 0, 1, 0, 1).are_whole;
        Span cell = view_cell(view, 0, 0);
        return title_has_word(cell, "from|id") ||
               (are_whole && corner != CELL_NO_LEG && !span_is(cell, "nan") &&
                !span_starts(cell, "#"));
    }
    /* With an empty diagonal, only labels that count up can be told from a symmetric matrix. */
    Run top = view_run(view, 0, 1, 0, 1);
    return corner == CELL_EMPTY && top.count_up && view_run(view, 1, 0, 1, 0).are_whole &&
           top.checksum == view_run(view, 1, 0, 1, 0).checksum &&
           (top.count > 2 || span_is(view_cell(view, 0, 1), "0"));
}

/* R, and text in aligned columns, write no cell above the row labels. */
static bool lacks_corner(const View *view) {
    if (view->height < 2 ||
        view_columns_before(view, view_row(view, 0)->filled) != view->height - 1 ||
        view->width != view->height || view_kind(view, 0, 0) == CELL_EMPTY) {
        return false;
    }
    View top = *view;
    top.width--;
    Run header = view_run(&top, 0, 0, 0, 1);
    Run side = view_run(view, 1, 0, 1, 0);
    return are_words(header) ||
           (header.are_whole && side.are_whole && header.checksum == side.checksum &&
            header.count > 1 && run_is_diagonal(view_run(view, 1, 1, 1, 1)));
}

void layout_find_labels(Layout *layout, const View *view) {
    Run top = view_run(view, 0, 1, 0, 1);
    Run side = view_run(view, 1, 0, 1, 0);
    bool is_square = view->height == view->width;
    layout->lacks_corner = lacks_corner(view);
    if (layout->lacks_corner || (are_words(top) && are_words(side))) {
        layout->has_header = layout->has_row_labels = true;
    } else if (view_kind(view, 0, 0) != CELL_COST && top.kinds[CELL_EMPTY] == 0 &&
               (is_square ? are_words(top) || are_words(side) || corner_opens_labels(view)
                          : top.count_up && side.count_up && top.count > 1)) {
        /* Unless the words along the side label a triangle that lacks its diagonal. */
        layout->has_row_labels = true;
        layout->has_header = !(are_words(side) && !are_words(top) && !top.count_up &&
                               view_kind(view, 0, 0) == CELL_WORD &&
                               view_row(view, view->height - 1)->filled == view->columns[0] + 1);
    } else {
        Run outer = view_run(view, 0, 0, 1, 1);
        top = view_run(view, 0, 0, 0, 1);
        side = view_run(view, 0, 0, 1, 0);
        layout->has_header =
            view->height > 1 &&
            (are_words(top) || (view->height == view->width + 1 &&
                                numbers_are_labels(top, view_run(view, 1, 0, 1, 1), outer)));
        layout->has_row_labels =
            !layout->has_header && view->width > 1 &&
            (are_words(side) || (view->width == view->height + 1 &&
                                 numbers_are_labels(side, view_run(view, 0, 1, 1, 1), outer)));
    }
}
