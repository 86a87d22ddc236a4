/* The Metropolis rule (Kirkpatrick, Gelatt and Vecchi, "Optimization by simulated annealing",
 * 1983): a move that adds `rise` to the cost is made with probability exp(-rise / T).
 *
 * Moves shift whole chains, so fixed legs always hold. A missing leg weighs more than any move can
 * save, and a tour that has one is never kept. A swap is judged and made in constant time. */
#include "solver/cooling.h"

#include <string.h>

enum {
    WORK_PER_ADVANCE = 1 << 16,
    STOPS_SAVED_PER_STEP = 64 /* at most, on average: large tours skip some of their records */
};

static inline int64_t penalty(const Instance *instance) {
    return 4 * instance->max_cost + 1;
}

static inline int64_t link(const Instance *instance, int32_t from, int32_t to) {
    int64_t cost = instance_cost(instance, from, to);
    return cost != ROTEIRO_NO_LEG ? cost : penalty(instance);
}

static inline Stop turned(Stop stop, bool turn) {
    return turn ? (Stop){stop.exit, stop.entry, stop.piece ^ 1, stop.onward} : stop;
}

static inline void count_leg(Cooling *cooling, int64_t cost, int32_t sign) {
    if (cost > cooling->schedule->instance->max_cost) {
        cooling->missing += sign;
    } else {
        cooling->total += sign * cost;
    }
}

/* Costs again the legs that leave the stops from `first` to `last`. */
static inline void relink(Cooling *cooling, int32_t first, int32_t last) {
    for (Stop *stop = &cooling->stops[first]; stop <= &cooling->stops[last]; stop++) {
        count_leg(cooling, stop->onward, -1);
        stop->onward = link(cooling->schedule->instance, stop->exit, stop[1].entry);
        count_leg(cooling, stop->onward, 1);
    }
    cooling->work += last - first;
}

/* True if rise <= -T ln z, for a random z. The leading zeros of z bound its logarithm within a
 * factor of two in z, which settles most moves. */
static inline bool accepts(Cooling *cooling, double rise) {
    uint64_t bits = random_next(&cooling->random) | 1;
    double halving = cooling->temperature * M_LN2;
    double surely = halving * __builtin_clzll(bits);
    return rise <= surely + halving &&
           (rise <= surely || rise <= -cooling->temperature * log((double)bits * 0x1p-64));
}

/* `turns` has a bit for each stop that is to be turned round as it moves. */
static inline bool try_swap(Cooling *cooling, const Instance *instance, int32_t early, int32_t late,
                            unsigned turns) {
    Stop *a = &cooling->stops[early];
    Stop *b = &cooling->stops[late];
    Stop first = turned(*b, turns & 1);
    Stop second = turned(*a, turns & 2);
    int64_t rise = link(instance, a[-1].exit, first.entry) - a[-1].onward +
                   link(instance, second.exit, b[1].entry) - b->onward - a->onward;
    if (late == early + 1) {
        rise += link(instance, first.exit, second.entry);
    } else {
        rise += link(instance, first.exit, a[1].entry) + link(instance, b[-1].exit, second.entry) -
                b[-1].onward;
    }
    if (!accepts(cooling, (double)rise)) {
        return false;
    }
    *a = first;
    *b = second;
    relink(cooling, early - 1, early);
    relink(cooling, late - 1, late);
    return true;
}

/* On asymmetric costs every leg of the stretch changes, and its chains keep their direction. */
static bool try_reverse(Cooling *cooling, const Instance *instance, int32_t early, int32_t late) {
    Stop *a = &cooling->stops[early];
    Stop *b = &cooling->stops[late];
    bool turn = instance->symmetric;
    double rise = (double)(link(instance, a[-1].exit, turned(*b, turn).entry) - a[-1].onward +
                           link(instance, turned(*a, turn).exit, b[1].entry) - b->onward);
    for (const Stop *stop = a; !turn && stop < b; stop++, cooling->work++) {
        rise += (double)(link(instance, stop[1].exit, stop->entry) - stop->onward);
    }
    if (!accepts(cooling, rise)) {
        return false;
    }
    for (; a <= b; a++, b--) {
        Stop moved = *a;
        *a = turned(*b, turn);
        *b = turned(moved, turn);
    }
    relink(cooling, early - 1, late);
    return true;
}

static bool try_insert(Cooling *cooling, const Instance *instance, int32_t from, int32_t to,
                       unsigned turns) {
    Stop *stops = cooling->stops;
    Stop moved = turned(stops[from], turns & 1);
    int32_t before = from < to ? to : to - 1;
    int64_t rise = link(instance, stops[from - 1].exit, stops[from + 1].entry) +
                   link(instance, stops[before].exit, moved.entry) +
                   link(instance, moved.exit, stops[before + 1].entry) - stops[from - 1].onward -
                   moved.onward - stops[before].onward;
    if (!accepts(cooling, (double)rise)) {
        return false;
    }
    int32_t early = from < to ? from : to;
    int32_t late = from < to ? to : from;
    memmove(&stops[early + (to < from)], &stops[early + (from < to)],
            (size_t)(late - early) * sizeof *stops);
    stops[to] = moved;
    relink(cooling, early - 1, late);
    return true;
}

static inline bool try_move(Cooling *cooling, const Schedule *schedule, const Instance *instance) {
    uint64_t bits = random_next(&cooling->random);
    uint64_t movable = (uint64_t)schedule->chains.count - 1;
    int32_t from = 1 + (int32_t)(((bits >> 32) * movable) >> 32);
    int32_t to = 1 + (int32_t)(((bits & UINT32_MAX) * (movable - 1)) >> 32);
    to += to >= from;
    int32_t early = from < to ? from : to;
    int32_t late = from < to ? to : from;
    bool has_turns = instance->symmetric && instance->fixed != NULL;
    if (schedule->move_count == 1 && schedule->moves[0] == MOVE_SWAP && !has_turns) {
        return try_swap(cooling, instance, early, late, 0);
    }
    int32_t choice = random_below(&cooling->random, 4 * schedule->move_count);
    unsigned turns = has_turns ? (unsigned)choice % 4 : 0;
    switch (schedule->moves[choice / 4]) {
    case MOVE_REVERSE:
        return try_reverse(cooling, instance, early, late);
    case MOVE_INSERT:
        return try_insert(cooling, instance, from, to, turns);
    default:
        return try_swap(cooling, instance, early, late, turns);
    }
}

void cooling_pieces(const Cooling *cooling, Piece *pieces) {
    for (int32_t at = 0; at < cooling->schedule->chains.count; at++) {
        pieces[at] = cooling->stops[at].piece;
    }
}

static void save_if_best(Cooling *cooling) {
    if (cooling->total < cooling->best && cooling->missing == 0) {
        cooling_pieces(cooling, cooling->best_pieces);
        cooling->best = cooling->total;
        cooling->best_number = cooling->number;
        cooling->best_step = cooling->step;
        cooling->next_save =
            cooling->step + (uint64_t)cooling->schedule->chains.count / STOPS_SAVED_PER_STEP;
    }
}

void cooling_advance(Cooling *cooling, uint64_t until) {
    /* Copies that no store to the stops can alias, so that they may stay in registers. */
    const Schedule schedule = *cooling->schedule;
    const Instance instance = *schedule.instance;
    Cooling ours = *cooling;
    for (ours.work = 0; ours.step < until && ours.work < WORK_PER_ADVANCE; ours.work++) {
        ours.step++;
        ours.temperature *= schedule.decay;
        if (try_move(&ours, &schedule, &instance) && ours.total < ours.best &&
            (ours.step >= ours.next_save || ours.total <= schedule.target)) {
            save_if_best(&ours);
            until = ours.best <= schedule.target ? 0 : until;
        }
    }
    save_if_best(&ours);
    *cooling = ours;
}

void cooling_start(Cooling *cooling, uint64_t number) {
    const Schedule *schedule = cooling->schedule;
    const Chains *chains = &schedule->chains;
    Stop *stops = cooling->stops;
    cooling->random = random_stream(schedule->seed, number);
    for (int32_t chain = 0; chain < chains->count; chain++) {
        bool turn = schedule->instance->symmetric && random_below(&cooling->random, 2);
        Piece piece = 2 * chain + turn;
        int32_t place = random_below(&cooling->random, chain + 1);
        stops[chain] = stops[place];
        stops[place] = (Stop){piece_entry(chains, piece), piece_exit(chains, piece), piece, 0};
    }
    stops[chains->count] = stops[0];
    cooling->number = number;
    cooling->step = cooling->next_save = 0;
    cooling->temperature = schedule->hottest;
    cooling->total = schedule->inner_cost;
    cooling->missing = 0;
    relink(cooling, 0, chains->count - 1);
    save_if_best(cooling);
}

bool cooling_create(Cooling *cooling, const Schedule *schedule, Arena *arena) {
    *cooling = (Cooling){.schedule = schedule,
                         .stops = NEW(arena, Stop, schedule->chains.count + 1),
                         .best_pieces = NEW(arena, Piece, schedule->chains.count)};
    return !arena->failed;
}
