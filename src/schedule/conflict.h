/* Proofs that required sites cannot all be visited. */
#ifndef SCHEDULE_CONFLICT_H
#define SCHEDULE_CONFLICT_H

#include "schedule/exact.h"

typedef struct {
    int32_t *sites; /* with room for all */
    int32_t count;
} Conflict;

/* VERDICT_PROVEN with a small set of required sites that no plan holds. `task` is for the whole
 * model, and its work is for the first proof; with `known`, that one has been made. `attempt` is
 * the best draft, which has faults. */
Verdict conflict_find(const ExactTask *task, const Draft *attempt, bool known, Conflict *conflict);

#endif
