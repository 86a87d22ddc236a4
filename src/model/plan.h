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
    double leave;
    double arrive;
} LegTimes;

typedef struct {
    Date date;
    double leave;
    double back;
    const Stop *stops; /* without the bases */
    int32_t stop_count;
    const Leg *legs; /* in order, with those from and to the bases */
    int32_t leg_count;
    const LegTimes *leg_times; /* one for each leg */
    bool has_break;            /* it may fall just before `leave` or just after `back` */
    double break_start;
    double break_end;
} Day;

typedef struct {
    int32_t site;
    const char *reason;
} Skipped;

/* From a local time on, clocks are `offset` seconds east of UTC. */
typedef struct {
    int64_t local; /* seconds since 1970, by the clocks before the change */
    int32_t offset;
} ClockChange;

typedef struct {
    bool optimal;
    Mode mode;
    Scale scale; /* of the legs' costs */
    double score;
    double travel;    /* minutes */
    int32_t decimals; /* that keep every time exact */
    int32_t start;    /* the bases, or ROTEIRO_ANY */
    int32_t end;
    const Day *days;
    int32_t day_count;
    const Skipped *skipped;
    int32_t skipped_count;

    const char *timezone;       /* NULL where it is not known */
    const ClockChange *changes; /* the first gives the offset with which the trip begins */
    int32_t change_count;
} Plan;

#endif
