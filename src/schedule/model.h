/* A checked plan problem, in the form that every method reads.
 *
 * Nodes are the sites and two more, `start` and `end`, which stand for the bases. An open end is a
 * node whose legs are free. */
#ifndef SCHEDULE_MODEL_H
#define SCHEDULE_MODEL_H

#include "base/arena.h"
#include "roteiro.h"

/* Later than any time and dearer than any plan, yet safe to add to. */
#define NEVER (INT64_C(1) << 61)

enum { NO_SITE = -1 };

typedef struct {
    int64_t time;
    int64_t cost;
} Hop;

/* Bounds on a start. */
typedef struct {
    int64_t earliest;
    int64_t latest;
} Window;

/* When a site can be visited on one day. */
typedef struct {
    Window hull;           /* from NEVER to -NEVER if closed */
    const Window *windows; /* rising and disjoint */
    int32_t count;
} Opening;

typedef struct {
    int64_t visit;
    int64_t score;
    int32_t after;        /* or NO_SITE */
    int32_t first_child;  /* of the sites that come after this one; or NO_SITE */
    int32_t next_sibling; /* likewise */
    bool required;        /* by the user, or by a required site that comes after it */
    bool possible;        /* false where it is proven that no plan holds it */
} Sight;

typedef struct {
    const roteiro_plan_problem *problem;
    int32_t nodes;
    int32_t start;
    int32_t end;
    int32_t days;
    Window day; /* from the earliest departure to the latest return */
    Window rest;
    int64_t rest_length; /* of the break; 0 for none */

    /* nodes × nodes. A missing leg takes no time and costs `hole_cost`, which is above every real
     * cost: the search may pass through drafts with such holes, but no plan has one. */
    const Hop *hops;
    int64_t hole_cost;
    const Sight *sights;     /* by node */
    const Opening *openings; /* days × nodes */
    const int32_t *choices;  /* the sites that are `possible` */
    int32_t choice_count;

    bool counts_waiting;
    bool by_the_hour;   /* travel times come from the callback */
    bool can_idle;      /* a day without visits needs no leg */
    bool rests_on_legs; /* a relaxation: the break may interrupt a leg */
} Model;

/* How good a draft is, in falling importance. */
typedef struct {
    int64_t faults; /* holes, and required sites that are left out; a plan has none */
    int64_t score;
    int64_t cost;
    int64_t spread; /* the sum of the squares of the days' visits; 0 for a single day */
} Quality;

/* Which sites to visit on which day, in which order. */
typedef struct {
    Quality quality;
    int32_t *counts; /* by day */
    int32_t *sites;  /* one day after another */
} Draft;

/* From a checked problem. False when memory runs out. */
bool model_build(Model *model, const roteiro_plan_problem *problem, Arena *arena);

/* The site that a node stands for, or ROTEIRO_ANY. */
int32_t model_site(const Model *model, int32_t node);

static inline Hop model_hop(const Model *model, int32_t from, int32_t to) {
    return model->hops[(size_t)from * (size_t)model->nodes + (size_t)to];
}

static inline const Opening *model_opening(const Model *model, int32_t day, int32_t site) {
    return &model->openings[day * model->nodes + site];
}

/* No leg is quicker than this, at any hour; NEVER for a missing one. */
static inline int64_t model_least_time(const Model *model, int32_t from, int32_t to) {
    Hop hop = model_hop(model, from, to);
    return hop.cost == model->hole_cost ? NEVER : model->by_the_hour ? 0 : hop.time;
}

static inline int64_t lesser(int64_t a, int64_t b) {
    return a < b ? a : b;
}

static inline int64_t greater(int64_t a, int64_t b) {
    return a > b ? a : b;
}

/* The first start from `time` on, or NEVER. */
static inline int64_t opening_next(const Opening *opening, int64_t time) {
    if (time > opening->hull.latest) {
        return NEVER;
    }
    if (opening->count == 1) {
        return greater(time, opening->hull.earliest);
    }
    const Window *window = opening->windows;
    while (window->latest < time) {
        window++;
    }
    return greater(time, window->earliest);
}

/* The last start up to `time`, or -NEVER. */
static inline int64_t opening_previous(const Opening *opening, int64_t time) {
    if (time < opening->hull.earliest) {
        return -NEVER;
    }
    const Window *window = &opening->windows[opening->count - 1];
    while (window->earliest > time) {
        window--;
    }
    return lesser(time, window->latest);
}

/* Negative if `a` is the better. */
static inline int quality_compare(Quality a, Quality b) {
    int64_t difference = a.faults != b.faults ? a.faults - b.faults
                         : a.score != b.score ? b.score - a.score
                         : a.cost != b.cost   ? a.cost - b.cost
                                              : a.spread - b.spread;
    return (difference > 0) - (difference < 0);
}

/* An empty draft, worse than any other. The caller tests the arena. */
Draft draft_create(const Model *model, Arena *arena);
void draft_copy(Draft *draft, const Draft *source, const Model *model);

/* By node: whether the draft, which may be NULL, visits it. NULL when memory runs out. */
bool *draft_visited(const Model *model, const Draft *draft, Arena *arena);

#endif
