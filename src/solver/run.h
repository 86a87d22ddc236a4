/* What the methods of one call share: the instance, the best tour, the bound and the clock.
 *
 * Methods take a Run, return false only for a fault (which they put in `error`), and leave what
 * they found in it. Only the calling thread touches it, between team_for loops; tasks may read the
 * instance and call watch_expired. */
#ifndef SOLVER_RUN_H
#define SOLVER_RUN_H

#include "base/team.h"
#include "base/trace.h"
#include "base/watch.h"
#include "solver/instance.h"

typedef struct {
    const Instance *instance;
    const roteiro_settings *settings;
    Watch *watch;
    Team *team;
    Error *error;
    Trace *trace; /* NULL unless wanted */

    int32_t *tour;       /* n nodes; meaningful once there is a total */
    int64_t total;       /* ROTEIRO_NO_LEG until a tour is found */
    int64_t lower_bound; /* proven; -1 for none; ROTEIRO_NO_LEG: proven that no tour exists */
    uint64_t evaluated;
} Run;

/* Keeps a tour if it is valid and cheaper than the best, and says whether it did. Costs O(n). */
bool run_offer(Run *run, const int32_t *tour);

/* Records that no tour costs less than `bound`. Lower bounds than the known one are ignored; one
 * above the final total is a contradiction, and withholds the answer. */
void run_prove(Run *run, int64_t bound);

/* True when the best tour is proven, no tour exists, the target is reached or the watch expired. */
bool run_finished(Run *run);

#endif
