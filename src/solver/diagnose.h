/* Finds the sites that are to blame when missing legs leave no order. */
#ifndef SOLVER_DIAGNOSE_H
#define SOLVER_DIAGNOSE_H

#include "base/arena.h"
#include "roteiro.h"

/* For a valid problem with a matrix. Fails with ERROR_IMPOSSIBLE, and fills the result's two lists
 * from `arena`, if sites are cut off. Success does not mean that an order exists. */
bool diagnose(const roteiro_problem *problem, roteiro_result *result, Arena *arena, Error *error);

#endif
