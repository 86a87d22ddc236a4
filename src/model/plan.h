/* A timetable of visits over one or more days. Times are minutes after that day's midnight. */
#ifndef MODEL_PLAN_H
#define MODEL_PLAN_H

#include "model/costs.h"
#include "model/date.h"
#include "model/leg.h"

typedef struct {
    int32_t site;
    double arrive;
    double start;
    double leave;
} Stop;

typedef struct {
    Date date;
    double leave;
    double back;
    const Stop *stops; /* without the bases */
    int32_t stop_count;
    const Leg *legs; /* in order, with those from and to the bases; none on a day with no stops */
    int32_t leg_count;
    bool has_break;
    double break_start;
    double break_end;
} Day;

typedef struct {
    int32_t site;
    const char *reason;
} Skipped;

typedef struct {
    bool optimal;
    Mode mode;
    Scale scale; /* of the legs' costs */
    double score;
    double travel; /* minutes */
    int32_t start; /* the bases, or ROTEIRO_ANY */
    int32_t end;
    const Day *days;
    int32_t day_count;
    const Skipped *skipped;
    int32_t skipped_count;
} Plan;

#endif
