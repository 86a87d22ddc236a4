/* The rules of roteiro_plan_problem. */
#ifndef SCHEDULE_PROBLEM_H
#define SCHEDULE_PROBLEM_H

#include "base/error.h"
#include "roteiro.h"

/* For a caller that wants to know before it builds the problem. */
bool plan_size_check(int32_t sites, int32_t days, Error *error);

bool plan_problem_check(const roteiro_plan_problem *problem, Error *error);

#endif
