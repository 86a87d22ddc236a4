/* What became of each site, and why. */
#ifndef SCHEDULE_OUTCOMES_H
#define SCHEDULE_OUTCOMES_H

#include "schedule/model.h"

/* One for each site, in the arena; NULL when memory runs out. A NULL draft has no visits. */
roteiro_outcome *outcomes_explain(const Model *model, const Draft *draft, Arena *arena);

#endif
