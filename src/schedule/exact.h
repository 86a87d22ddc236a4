/* The exact method: a dynamic program over sets of visited sites. */
#ifndef SCHEDULE_EXACT_H
#define SCHEDULE_EXACT_H

#include "base/watch.h"
#include "schedule/model.h"

enum { EXACT_MAX_SITES = 256 };

typedef enum {
    VERDICT_OPEN,   /* it ran out of work, time or space */
    VERDICT_PROVEN, /* nothing beats `best`; if that has faults, there is no plan */
    VERDICT_NO_MEMORY
} Verdict;

typedef struct {
    const Model *model;
    const int64_t *quickest; /* from quickest_ways */
    bool score_only;         /* costs and spread do not count */
    int64_t work;            /* that it may spend; lowered by what it did */
    Watch *watch;
} ExactTask;

/* nodes × nodes lower bounds on the time from leaving one node to reaching another, directly or by
 * way of other visits; NEVER where there is no way. NULL when memory runs out. */
int64_t *quickest_ways(const Model *model, Arena *arena);

/* Replaces `best` with any better plan that it meets. */
Verdict exact_plan(ExactTask *task, Draft *best);

#endif
