/* A day of a plan as one sequence, for the formats that list it line by line. */
#ifndef OUTPUT_PLAN_EVENTS_H
#define OUTPUT_PLAN_EVENTS_H

#include "model/report.h"

enum { SCORE_DECIMALS = 9 };

typedef enum { EVENT_LEG, EVENT_VISIT, EVENT_BREAK } EventKind;

typedef struct {
    EventKind kind;
    double begins;
    double ends;
    double wait;      /* since the last event, while out */
    const Leg *leg;   /* for a leg */
    const Stop *stop; /* for a visit */
} Event;

/* Start as {.plan = plan, .day = day}. */
typedef struct {
    const Plan *plan;
    const Day *day;
    int32_t legs; /* given so far */
    int32_t stops;
    bool rested;
    double clock; /* when the last event ended */
} Events;

/* False after the last. */
bool events_next(Events *events, Event *event);

/* "Monday", and so on. */
bool leg_has_ride(const Leg *leg);

/* "walk", "drive", "travel", and so on. */
const char *leg_verb(const Plan *plan, const Leg *leg);

#endif
