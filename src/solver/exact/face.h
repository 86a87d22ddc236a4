/* Listing the tours of a part whose bound has reached the limit. */
#ifndef SOLVER_EXACT_FACE_H
#define SOLVER_EXACT_FACE_H

#include "solver/exact/part.h"
#include "solver/methods.h"

/* Shows `visit` each tour of the worker's model that costs the limit. False
 * if it, the watch or a lack of memory stopped the walk. */
bool face_visit(Worker *worker, TieVisitor visit, void *context);

#endif
