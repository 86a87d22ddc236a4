#include "travel/transit/profile.h"

#include <stdlib.h>

/* The last moment to leave for a run at an entrance. */
typedef struct {
    Seconds leave;
    Link entrance;
} Chance;

typedef LIST(Chance) Chances;

static bool add_chances(Chances *chances, const Timetable *timetable, Link entrance, Window window,
                        Arena *arena) {
    for (int32_t i = timetable->first_boarding[entrance.to];
         i < timetable->first_boarding[entrance.to + 1]; i++) {
        const Lane *lane = &timetable->lanes.items[timetable->boardings[i].lane];
        int32_t call = timetable->boardings[i].call;
        int32_t end = lane_catch(lane, call, window.last + entrance.seconds, lane->run_count);
        for (int32_t run = lane_catch(lane, call, window.first + entrance.seconds, end); run < end;
             run++) {
            Seconds leave = run_departure(&lane->runs[run], call) - entrance.seconds;
            leave -= (leave - window.first) % window.spacing;
            if (!LIST_PUSH(arena, chances, (Chance){leave, entrance})) {
                return false;
            }
        }
    }
    return true;
}

static int latest_first(const void *a, const void *b) {
    return compare_numbers(((const Chance *)b)->leave, ((const Chance *)a)->leave);
}

static bool record(Profile *profiles, const Raptor *raptor, Seconds leave, Arena *arena) {
    for (int32_t site = 0; site < raptor->network->site_count; site++) {
        Profile *profile = &profiles[site];
        Seconds known = profile->count > 0 ? profile->items[profile->count - 1].arrive : NEVER;
        if (raptor->by_ride[site] < known &&
            !LIST_PUSH(arena, profile, (Step){leave, raptor->by_ride[site]})) {
            return false;
        }
    }
    return true;
}

bool profiles_find(Profile *profiles, Raptor *raptor, int32_t from, Window window, Arena *arena) {
    const Network *network = raptor->network;
    const Links *entrances = &network->entrances[from];
    for (int32_t site = 0; site < network->site_count; site++) {
        profiles[site].count = 0;
    }
    raptor_reset(raptor, from, NONE);
    raptor_run(raptor, window.last, entrances->items, entrances->count);
    bool found = record(profiles, raptor, window.last, arena);

    Arena scratch = {0};
    Chances chances = {0};
    for (size_t i = 0; found && i < entrances->count; i++) {
        found = add_chances(&chances, &network->timetable, entrances->items[i], window, &scratch);
    }
    Link *taken = NEW(&scratch, Link, chances.count);
    found = found && taken != NULL;
    if (chances.count > 0) {
        qsort(chances.items, chances.count, sizeof(Chance), latest_first);
    }
    for (size_t i = 0; found && i < chances.count;) {
        Seconds leave = chances.items[i].leave;
        size_t count = 0;
        for (; i < chances.count && chances.items[i].leave == leave; i++) {
            taken[count++] = chances.items[i].entrance;
        }
        raptor_run(raptor, leave, taken, count);
        found = record(profiles, raptor, leave, arena);
    }
    arena_free(&scratch);
    return found;
}

/* The least value that half of the times do not exceed. */
static Seconds lower_median(const Seconds *times, int32_t count, Seconds most) {
    Seconds least = 0;
    while (least < most) {
        Seconds middle = least + (most - least) / 2;
        int32_t within = 0;
        for (int32_t i = 0; i < count; i++) {
            within += times[i] <= middle;
        }
        if (2 * within >= count) {
            most = middle;
        } else {
            least = middle + 1;
        }
    }
    return least;
}

Seconds profile_median(const Profile *profile, Seconds walk, Window window, Seconds *times,
                       Seconds *typical) {
    int32_t count = (window.last - window.first) / window.spacing + 1;
    for (int32_t i = 0; i < count; i++) {
        Seconds leave = window.first + i * window.spacing;
        Seconds arrive = profile_arrival(profile, leave);
        times[i] = arrive < NEVER && arrive - leave < walk ? arrive - leave : walk;
    }
    Seconds median = lower_median(times, count, walk);
    int32_t chosen = -count;
    for (int32_t i = 0; i < count; i++) {
        if (times[i] == median && abs(i - count / 2) < abs(chosen - count / 2)) {
            chosen = i;
        }
    }
    *typical = window.first + chosen * window.spacing;
    return median;
}
