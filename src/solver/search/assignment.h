#ifndef SOLVER_SEARCH_ASSIGNMENT_H
#define SOLVER_SEARCH_ASSIGNMENT_H

#include "base/watch.h"

/* Subtracts from each row and column of an n × n matrix its dual value in the assignment problem.
 * All tours get cheaper by the same amount, no cost becomes negative, and the legs of good tours
 * end up near 0. Writes each row's column in the best assignment, or -1 where the work ran out.
 * False when memory runs out. */
bool assignment_reduce(int64_t *matrix, int32_t n, int32_t *column_of, Watch *watch);

#endif
