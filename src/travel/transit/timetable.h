/* The vehicles of a few days, laid out for searching. Times count from the first day's midnight. */
#ifndef TRAVEL_TRANSIT_TIMETABLE_H
#define TRAVEL_TRANSIT_TIMETABLE_H

#include "travel/transit/feeds.h"

/* One vehicle making one trip. */
typedef struct {
    const Timing *timings;
    Seconds start;
    int32_t trip;
} BusRun;

/* Runs with the same calls, of which none overtakes another, from the earliest to the latest. */
typedef struct {
    const Pattern *pattern;
    const BusRun *runs;
    int32_t run_count;
    int32_t first_slot; /* slots number the calls of all lanes */
    int32_t call_count;
} Lane;

typedef struct {
    int32_t berth;
    bool drops_off;
} Slot;

typedef struct {
    int32_t lane;
    int32_t call;
} Boarding;

/* Searches know berths, not stops. A stop is one berth, but for the lines and trips that a rule of
 * changing singles out there: each of those has its own, so that the time of a change depends on
 * its two berths alone. */
typedef struct {
    const Feeds *feeds;
    LIST(Lane) lanes;
    LIST(Slot) slots;
    LIST(Berth) berths;
    Boarding *boardings;      /* the calls that pick up, by berth */
    int32_t *first_boarding;  /* for each berth, and one more */
    int32_t *first_berth;     /* for each stop, or NONE if nothing calls there */
    LIST(int32_t) next_berth; /* at the same stop */
} Timetable;

/* Takes the trips of `days` service days from `date` on, and earlier ones that last into them. */
bool timetable_build(Timetable *timetable, const Feeds *feeds, Date date, int32_t days,
                     Arena *arena, Error *error);

static inline Seconds run_departure(const BusRun *run, int32_t call) {
    return run->start + run->timings[call].departure;
}

static inline Seconds run_arrival(const BusRun *run, int32_t call) {
    return run->start + run->timings[call].arrival;
}

/* The first of the runs before `end` that leaves the call at `time` or later; else `end`. */
static inline int32_t lane_catch(const Lane *lane, int32_t call, Seconds time, int32_t end) {
    /* In a range of departures it is nearly always close to `end`, so gallop back from there. */
    int32_t step = 1;
    while (step <= end && run_departure(&lane->runs[end - step], call) >= time) {
        end -= step;
        step *= 2;
    }
    int32_t low = step <= end ? end - step + 1 : 0;
    while (low < end) {
        int32_t middle = low + (end - low) / 2;
        if (run_departure(&lane->runs[middle], call) >= time) {
            end = middle;
        } else {
            low = middle + 1;
        }
    }
    return end;
}

#endif
