/* Simulated annealing; anneal_solve is in methods.h. */
#ifndef SOLVER_ANNEAL_H
#define SOLVER_ANNEAL_H

#include "base/error.h"
#include "roteiro.h"

/* Fails if the settings describe no cooling. */
bool anneal_check_settings(const roteiro_settings *settings, Error *error);

#endif
