/* The bookkeeping of ties: counts them, lists some, and picks one by the second matrix. */
#ifndef SOLVER_TALLY_H
#define SOLVER_TALLY_H

#include "solver/methods.h"

/* ties_visit or brute_visit_ties. */
typedef bool (*TieWalk)(Run *run, TieVisitor visit, void *context, bool *complete);

/* Fills the result's order and its fields about ties, from `arena`. With a NULL `walk`, the run's
 * tour is the only one known. */
bool tally_ties(Run *run, const roteiro_problem *problem, TieWalk walk, roteiro_result *result,
                Arena *arena);

#endif
