/* The rules that the public header sets for a problem. */
#ifndef SOLVER_PROBLEM_H
#define SOLVER_PROBLEM_H

#include "base/error.h"
#include "roteiro.h"

typedef struct {
    bool symmetric;
    bool complete;    /* no leg is missing */
    int64_t max_cost; /* no leg that exists costs more */
} CostSummary;

/* Fails with the first rule that the problem breaks. */
bool problem_check(const roteiro_problem *problem, CostSummary *summary, Error *error);

/* The same for a matrix alone; `name` is its field's. */
bool problem_check_matrix(const int64_t *matrix, int32_t sites, const char *name,
                          CostSummary *summary, Error *error);

static inline bool problem_is_round_trip(const roteiro_problem *problem) {
    return problem->start == problem->end && problem->start != ROTEIRO_ANY;
}

#endif
