/* The search keeps no parents. Its labels say where one can be in time, so a journey is traced
 * backwards through them, and at each step the shortest walk that still arrives in time is taken.
 * Parents would give whichever way was found first, such as a long walk to meet the same bus. */
#include "travel/transit/journey.h"

/* The work of one step back. */
typedef struct {
    const Raptor *raptor;
    Ride *rides;   /* for each berth: the last ride from it that is in time; no lane for none */
    int32_t berth; /* where the ride must end */
    Seconds by;
} Tracer;

/* Finds the first round that arrives in time, and its shortest walk to the site. */
static bool find_exit(Tracer *tracer, Journey *journey, int32_t to) {
    const Raptor *raptor = tracer->raptor;
    const Network *network = raptor->network;
    *journey = (Journey){.last_walk = NEVER};
    while (journey->last_walk == NEVER && journey->ride_count < network->most_rides) {
        const Seconds *arrived = raptor->arrived[journey->ride_count++];
        for (size_t berth = 0; berth < network->timetable.berths.count; berth++) {
            for (size_t i = 0; i < network->exits[berth].count; i++) {
                Link link = network->exits[berth].items[i];
                if (link.to == to && link.seconds < journey->last_walk &&
                    arrived[berth] + link.seconds <= raptor->by_ride[to]) {
                    journey->last_walk = link.seconds;
                    tracer->berth = (int32_t)berth;
                    tracer->by = arrived[berth];
                }
            }
        }
    }
    return journey->last_walk != NEVER;
}

static Seconds ride_departure(const Ride *ride) {
    return ride->lane != NULL ? run_departure(ride->run, ride->board) : -NEVER;
}

static void offer_lane(Tracer *tracer, const Lane *lane, int32_t alight) {
    const Slot *slots = tracer->raptor->network->timetable.slots.items + lane->first_slot;
    int32_t in_time = 0;
    while (in_time < lane->run_count && run_arrival(&lane->runs[in_time], alight) <= tracer->by) {
        in_time++;
    }
    for (int32_t board = 0; in_time > 0 && board < alight; board++) {
        Ride ride = {lane, &lane->runs[in_time - 1], board, alight, 0};
        Ride *known = &tracer->rides[slots[board].berth];
        if (lane->pattern->calls[board].picks_up && ride_departure(&ride) > ride_departure(known)) {
            *known = ride;
        }
    }
}

static void find_rides(Tracer *tracer) {
    const Timetable *timetable = &tracer->raptor->network->timetable;
    for (size_t berth = 0; berth < timetable->berths.count; berth++) {
        tracer->rides[berth].lane = NULL;
    }
    for (size_t i = 0; i < timetable->lanes.count; i++) {
        const Lane *lane = &timetable->lanes.items[i];
        for (int32_t call = 1; call < lane->call_count; call++) {
            Slot slot = timetable->slots.items[lane->first_slot + call];
            if (slot.berth == tracer->berth && slot.drops_off) {
                offer_lane(tracer, lane, call);
            }
        }
    }
}

/* Takes the shortest of the links, begun at `time`, that catches a ride, if it beats the one that
 * `ride` has. */
static bool shorten(const Tracer *tracer, const Links *links, Seconds time, Ride *ride) {
    bool shortened = false;
    for (size_t i = 0; i < links->count; i++) {
        Link link = links->items[i];
        if (link.seconds < ride->approach &&
            time + link.seconds <= ride_departure(&tracer->rides[link.to])) {
            *ride = tracer->rides[link.to];
            ride->approach = link.seconds;
            shortened = true;
        }
    }
    return shortened;
}

static bool step_back(Tracer *tracer, int32_t round, Ride *ride) {
    const Raptor *raptor = tracer->raptor;
    const Network *network = raptor->network;
    find_rides(tracer);
    ride->approach = NEVER;
    if (round == 0) {
        return shorten(tracer, &network->entrances[raptor->from], raptor->leave, ride);
    }
    for (size_t berth = 0; berth < network->timetable.berths.count; berth++) {
        Seconds arrived = raptor->arrived[round - 1][berth];
        if (arrived < NEVER && shorten(tracer, &network->changes[berth], arrived, ride)) {
            tracer->berth = (int32_t)berth;
            tracer->by = ride_departure(ride) - ride->approach;
        }
    }
    return ride->approach < NEVER;
}

/* The trace takes the last run that is in time; a traveller takes the first that comes, which
 * leaves more slack for the changes. */
static void catch_early(Journey *journey, Seconds time) {
    for (Ride *ride = journey->rides; ride < journey->rides + journey->ride_count; ride++) {
        const BusRun *runs = ride->lane->runs;
        ride->run = runs + lane_catch(ride->lane, ride->board, time + ride->approach,
                                      (int32_t)(ride->run - runs));
        time = run_arrival(ride->run, ride->alight);
    }
}

bool journey_trace(Journey *journey, const Raptor *raptor, int32_t to, Error *error) {
    Arena scratch = {0};
    Tracer tracer = {raptor, .rides = NEW(&scratch, Ride, raptor->network->timetable.berths.count)};
    if (tracer.rides == NULL) {
        return FAIL_MEMORY(error);
    }
    bool traced = find_exit(&tracer, journey, to);
    for (int32_t round = journey->ride_count - 1; traced && round >= 0; round--) {
        traced = step_back(&tracer, round, &journey->rides[round]);
    }
    arena_free(&scratch);
    if (!traced) {
        return FAIL(error, ERROR_INTERNAL, "the rides of a leg could not be traced");
    }
    catch_early(journey, raptor->leave);
    return true;
}
