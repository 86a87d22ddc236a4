/* Whether a partial plan of the exact method can still beat the best one. */
#ifndef SCHEDULE_BOUND_H
#define SCHEDULE_BOUND_H

#include "schedule/exact.h"
#include "schedule/front.h"

/* Of the model's choices, by their rank in that list. */
typedef struct {
    uint64_t words[EXACT_MAX_SITES / 64];
} SiteSet;

static inline bool set_has(const SiteSet *set, int32_t rank) {
    return set->words[rank / 64] >> (rank % 64) & 1;
}

/* What the partial plans that compete with each other share. */
typedef struct {
    SiteSet visited;
    int32_t day;
    int32_t node; /* where the traveller is */
    int64_t score;
} Stand;

/* A site, with the least that a visit to it takes. */
typedef struct {
    int32_t rank;
    int32_t site;
    int32_t last_day; /* on which it is open */
    int64_t score;
    int64_t time;
    int64_t cost;
    double key; /* to sort by */
} Item;

typedef struct {
    const ExactTask *task;
    Item required[EXACT_MAX_SITES];
    Item by_time[EXACT_MAX_SITES]; /* the others, with the most score for their time first */
    Item by_cost[EXACT_MAX_SITES]; /* the same, with the most score for their cost first */
    int32_t required_count;
    int32_t optional_count;
    Item home;         /* the least that the last leg of a day takes */
    int64_t day_time;  /* for legs and visits in a whole day */
    bool all_possible; /* no required site is ruled out from the start */
} Bounds;

void bounds_prepare(Bounds *bounds, const ExactTask *task);

/* `spread` counts the present day as it stands. */
bool bounds_allow(const Bounds *bounds, const Stand *stand, const Label *label, int64_t spread,
                  Quality best);

#endif
