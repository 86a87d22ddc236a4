/* The methods, as the entry point sees them. See run.h for their contract. All but brute force may
 * assume at least METHOD_MIN_NODES nodes. */
#ifndef SOLVER_METHODS_H
#define SOLVER_METHODS_H

#include "solver/run.h"

enum { METHOD_MIN_NODES = 5 };

bool auto_solve(Run *run);
bool exact_solve(Run *run);
bool search_solve(Run *run);
bool anneal_solve(Run *run);
bool brute_solve(Run *run);

/* Receives a tour that ties. False stops the walk. */
typedef bool (*TieVisitor)(void *context, const int32_t *tour);

/* Shows `visit` every tour that costs run->total, which is proven best: each once, counting
 * rotations and symmetric mirror images as one; from the calling thread; in a repeatable sequence.
 * `*complete` says whether it saw them all before the watch expired. Takes any number of nodes. */
bool ties_visit(Run *run, TieVisitor visit, void *context, bool *complete);

/* The same, by brute force's own enumeration. Only after brute_solve has finished. */
bool brute_visit_ties(Run *run, TieVisitor visit, void *context, bool *complete);

#endif
