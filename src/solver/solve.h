/* The solver's entry point for the program, which may also want a trace. */
#ifndef SOLVER_SOLVE_H
#define SOLVER_SOLVE_H

#include "base/trace.h"
#include "roteiro.h"

/* roteiro_solve, which also fills `trace` unless that is NULL. */
roteiro_code solve_traced(const roteiro_problem *problem, const roteiro_settings *settings,
                          Trace *trace, roteiro_result **result);

#endif
