/* Proofs for a single day into which everything fits. */
#ifndef SCHEDULE_LOOP_H
#define SCHEDULE_LOOP_H

#include "schedule/exact.h"
#include "schedule/search.h"

/* May improve the search's best draft. VERDICT_OPEN at once for any other kind of plan. */
Verdict loop_prove(Search *search);

#endif
