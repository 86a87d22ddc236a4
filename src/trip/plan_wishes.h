/* What the table, the map and the options say about each site of a plan. Times are minutes. */
#ifndef TRIP_PLAN_WISHES_H
#define TRIP_PLAN_WISHES_H

#include "hours/hours.h"
#include "trip/trip.h"

typedef struct {
    double visit;
    double score;
    double earliest;    /* 0 for none */
    double latest;      /* INFINITY for none */
    const Hours *hours; /* NULL for always open */
    bool hours_from_map;
    bool required;
    int32_t after; /* or ROTEIRO_ANY */
} Wish;

typedef struct {
    Trip *trip;
    Wish *items;           /* by site */
    const Zone *zone;      /* NULL where it is not known */
    const char *zone_name; /* likewise */
} Wishes;

bool wishes_read(Wishes *wishes, Trip *trip);

/* When a site that has hours is open on a day of the plan, up to that day's end at least. */
bool wishes_spells(const Wishes *wishes, int32_t site, int32_t day, OpenSpells *spells);

#endif
