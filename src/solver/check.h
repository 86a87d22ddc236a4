/* The independent check: costs an order from the problem itself, and knows nothing of instances,
 * hubs or methods. */
#ifndef SOLVER_CHECK_H
#define SOLVER_CHECK_H

#include "roteiro.h"

/* The sum of the legs of an order, or ROTEIRO_NO_LEG; nothing else is checked. */
int64_t check_sum(const roteiro_problem *problem, const int32_t *order);

/* roteiro_score for a problem that is known to be valid. `symmetric` says whether its costs are;
 * `places` is scratch space, one a site. */
roteiro_code check_order(const roteiro_problem *problem, bool symmetric, const int32_t *order,
                         int32_t *places, int64_t *total);

#endif
