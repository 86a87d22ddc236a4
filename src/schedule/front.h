/* The ways to have got through part of a day, of which none is better than another in every way.
 *
 * A label stands for one choice of windows and of a place for the break. The traveller is ready at
 * `time` for `cost`; being ready later costs nothing up to `free_until`, because the whole day can
 * be put off, and is waiting from there on (Savelsbergh, 1992). With times negated the same steps
 * run backwards from the day's end, and a forward and a backward front join in constant time. */
#ifndef SCHEDULE_FRONT_H
#define SCHEDULE_FRONT_H

#include "schedule/model.h"

typedef enum { REST_DUE, REST_TAKEN, REST_AT_BASE, REST_STATES } RestState;
typedef enum { PAUSE_NONE, PAUSE_BEFORE_LEG, PAUSE_AFTER_LEG } PausePlace;

typedef struct {
    int64_t time;
    int64_t free_until;
    int64_t cost;
    int16_t parent; /* in the front before */
    uint8_t rest;   /* a RestState */
    uint8_t pause;  /* a PausePlace: whether the last leg held the break */
} Label;

/* `labels` has space for `room` of each RestState. Beyond that the earliest are kept, so that
 * feasibility stays exact and only the cost may suffer. */
typedef struct {
    Label *labels;
    int32_t count;
    int32_t room;
    bool overflowed;
} Front;

/* A remembered answer of sweep_latest_departure. */
typedef struct {
    uint64_t leg;
    int64_t due;
    int64_t departure;
} Recollection;

enum { RECOLLECTIONS = 1 << 14 };

/* One thread's passage through one day. */
typedef struct {
    const Model *model;
    int32_t day;
    bool backward;
    bool counts_waiting;
    Recollection *memory; /* RECOLLECTIONS of them, for backward sweeps by the hour */
    int64_t work;         /* grows by about one for every few nanoseconds */
} Sweep;

/* By the callback; NEVER if there is no way. */
int64_t sweep_ask_arrival(Sweep *sweep, int32_t from, int32_t to, int64_t leave);
int64_t sweep_ask_departure(Sweep *sweep, int32_t from, int32_t to, int64_t due);

static inline int64_t sweep_arrival(Sweep *sweep, int32_t from, int32_t to, int64_t leave) {
    return sweep->model->by_the_hour ? sweep_ask_arrival(sweep, from, to, leave)
                                     : leave + model_hop(sweep->model, from, to).time;
}

/* The last departure that arrives by `due`; before the day begins if there is none. */
static inline int64_t sweep_latest_departure(Sweep *sweep, int32_t from, int32_t to, int64_t due) {
    return sweep->model->by_the_hour ? sweep_ask_departure(sweep, from, to, due)
                                     : due - model_hop(sweep->model, from, to).time;
}

/* Whether every way on from `b` is open to `a`, at `margin` less or better. */
static inline bool label_dominates(const Label *a, const Label *b, int64_t margin) {
    return a->rest == b->rest && a->time <= b->time &&
           a->cost + greater(0, b->free_until - a->free_until) + margin <= b->cost;
}

/* At the base, leaving within `leave`; backwards, returning within it. */
void front_begin(const Sweep *sweep, Window leave, Front *front);

/* Along a leg, with or without the break at one of its ends. `from` is where the sweep is. */
void front_travel(Sweep *sweep, const Front *before, int32_t from, int32_t to, Front *after);

void front_visit(Sweep *sweep, const Front *before, int32_t site, Front *after);

/* Whether a forward label that has reached the end makes a whole day. */
static inline bool label_ends_day(const Model *model, const Label *label) {
    return model->rest_length == 0 || label->rest != REST_DUE || label->time <= model->rest.latest;
}

/* The least cost of the whole day, or NEVER. */
int64_t front_join(const Model *model, const Front *forward, const Front *backward);

#endif
