#include "puzzle.h"

#include "base/random.h"

enum { NO_WAY = 1 << 20, MOST_DAYS = 3 };

/* A bus every few minutes, or a walk that takes three times as long. */
static int64_t by_bus(int32_t from, int32_t to, int32_t day, int64_t leave, void *user) {
    const roteiro_plan_problem *problem = user;
    int64_t ride = problem->times[from * problem->sites + to];
    int64_t headway = 2 + (3 * from + to + day) % 9;
    int64_t bus = (leave + headway - 1) / headway * headway + ride;
    return bus < leave + 3 * ride ? bus : leave + 3 * ride;
}

static bool one_in(Random *random, int32_t count) {
    return random_below(random, count) == 0;
}

static void make_sites(Puzzle *puzzle, Random *random) {
    roteiro_plan_problem *problem = &puzzle->problem;
    bool has_scores = one_in(random, 2);
    bool has_required = one_in(random, 2);
    bool has_after = one_in(random, 3);
    bool has_spells = !one_in(random, 4);
    for (int32_t site = 0; site < problem->sites; site++) {
        puzzle->visits[site] = random_below(random, 9);
        puzzle->scores[site] = has_scores ? random_below(random, 5) : 1;
        puzzle->required[site] = has_required && one_in(random, 3);
        puzzle->after[site] =
            has_after && site > 0 && one_in(random, 3) ? random_below(random, site) : ROTEIRO_ANY;
        for (int32_t left = has_spells ? random_below(random, 5) : 0; left > 0; left--) {
            roteiro_spell *spell = &puzzle->spells[problem->spell_count++];
            spell->site = site;
            spell->day = random_below(random, problem->days + 1) - 1;
            spell->earliest = random_below(random, (int32_t)problem->day_ends);
            spell->latest = spell->earliest + random_below(random, 14) - 1;
        }
    }
}

void puzzle_make(Puzzle *puzzle, uint64_t seed, int32_t sites) {
    Random stream = random_stream(seed, 0);
    Random *random = &stream;
    roteiro_plan_problem *problem = &puzzle->problem;
    *problem = (roteiro_plan_problem){.size = sizeof *problem,
                                      .sites = sites,
                                      .times = puzzle->times,
                                      .costs = puzzle->costs,
                                      .visits = puzzle->visits,
                                      .scores = puzzle->scores,
                                      .required = puzzle->required,
                                      .after = puzzle->after,
                                      .spells = puzzle->spells,
                                      .user = problem};
    problem->days = one_in(random, 2) ? 1 : 2 + random_below(random, MOST_DAYS - 1);
    problem->start = one_in(random, 4) ? ROTEIRO_ANY : 0;
    problem->end = one_in(random, 2) ? problem->start : random_below(random, sites + 1) - 1;
    problem->day_begins = random_below(random, 10);
    problem->day_ends = problem->day_begins + 15 + random_below(random, 9 * sites);
    problem->objective = (roteiro_objective)random_below(random, 3);
    problem->arrive = one_in(random, 5) ? by_bus : NULL;
    if (one_in(random, 2)) {
        problem->break_length = 1 + random_below(random, 10);
        problem->break_earliest = random_below(random, (int32_t)problem->day_ends);
        problem->break_latest = problem->break_earliest + random_below(random, 8);
    }
    int32_t missing = one_in(random, 3) ? random_below(random, 60) : 0; /* percent */
    int32_t longest = one_in(random, 4) ? 3 : one_in(random, 2) ? 10 : 25;
    for (int32_t cell = 0; cell < sites * sites; cell++) {
        puzzle->times[cell] =
            random_below(random, 100) < missing ? ROTEIRO_NO_LEG : random_below(random, longest);
        puzzle->costs[cell] = random_below(random, longest);
    }
    make_sites(puzzle, random);
}

typedef struct {
    const roteiro_plan_problem *problem;
    int32_t stops[PUZZLE_SITES + 2]; /* of this day, with its bases */
    int32_t count;
    int32_t day;
} Walk;

static int64_t first_start(const Walk *walk, int32_t site, int64_t time) {
    int64_t first = NO_WAY;
    bool has_spells = false;
    for (int32_t at = 0; at < walk->problem->spell_count; at++) {
        const roteiro_spell *spell = &walk->problem->spells[at];
        int64_t start = time > spell->earliest ? time : spell->earliest;
        has_spells |= spell->site == site;
        if (spell->site == site && (spell->day < 0 || spell->day == walk->day) &&
            start <= spell->latest && start < first) {
            first = start;
        }
    }
    return has_spells ? first : time;
}

static int64_t after_break(const roteiro_plan_problem *problem, int64_t time) {
    return time > problem->break_latest
               ? NO_WAY
               : (time > problem->break_earliest ? time : problem->break_earliest) +
                     problem->break_length;
}

/* The break comes before leg rest / 2 if `rest` is even, and after it if odd; -1 is for none. */
static int64_t replay(const Walk *walk, int64_t leave, int32_t rest) {
    const roteiro_plan_problem *problem = walk->problem;
    int64_t time = leave;
    int64_t legs = 0;
    int64_t stays = rest >= 0 ? problem->break_length : 0;
    for (int32_t leg = 0; leg <= walk->count && time <= problem->day_ends; leg++) {
        int32_t from = walk->stops[leg];
        int32_t to = leg < walk->count ? walk->stops[leg + 1] : problem->end;
        time = rest == 2 * leg ? after_break(problem, time) : time;
        if (from >= 0 && to >= 0 && from != to) {
            int32_t cell = from * problem->sites + to;
            if (problem->times[cell] == ROTEIRO_NO_LEG) {
                return NO_WAY;
            }
            int64_t arrival = problem->arrive != NULL
                                  ? problem->arrive(from, to, walk->day, time, problem->user)
                                  : time + problem->times[cell];
            legs +=
                problem->objective == ROTEIRO_LEAST_COST ? problem->costs[cell] : arrival - time;
            time = arrival;
        }
        time = rest == 2 * leg + 1 ? after_break(problem, time) : time;
        if (leg < walk->count) {
            time = first_start(walk, to, time) + problem->visits[to];
            stays += problem->visits[to];
        }
    }
    bool rested = problem->break_length == 0 || rest >= 0 || time <= problem->break_latest ||
                  leave >= problem->break_earliest + problem->break_length;
    if (!rested || time > problem->day_ends) {
        return NO_WAY;
    }
    return problem->objective == ROTEIRO_LEAST_DURATION ? time - leave - stays : legs;
}

static int64_t day_total(const Walk *walk) {
    const roteiro_plan_problem *problem = walk->problem;
    if (walk->count == 0 &&
        (problem->start == problem->end || problem->start < 0 || problem->end < 0)) {
        return 0;
    }
    int64_t least = NO_WAY;
    int32_t places = problem->break_length > 0 ? 2 * walk->count + 2 : 0;
    for (int64_t leave = problem->day_begins; leave <= problem->day_ends; leave++) {
        for (int32_t rest = -1; rest < places; rest++) {
            int64_t total = replay(walk, leave, rest);
            least = total < least ? total : least;
        }
    }
    return least;
}

static void keep_better(Truth *best, Truth other) {
    if (!best->exists || other.score > best->score ||
        (other.score == best->score &&
         (other.total < best->total ||
          (other.total == best->total && other.spread < best->spread)))) {
        *best = other;
    }
}

/* Every day that can follow the days which visited `seen`; `ends` is by the set visited in all. */
static void try_orders(Walk *walk, uint32_t seen, Truth before, Truth *ends) {
    const roteiro_plan_problem *problem = walk->problem;
    int64_t total = day_total(walk);
    if (total < NO_WAY) {
        keep_better(&ends[seen], (Truth){true, before.score, before.total + total,
                                         before.spread + (int64_t)walk->count * walk->count});
    }
    for (int32_t site = 0; site < problem->sites; site++) {
        int32_t first = problem->after[site];
        if ((seen >> site & 1) == 0 && site != problem->start && site != problem->end &&
            (first == ROTEIRO_ANY || first == problem->start || (seen >> first & 1))) {
            Truth longer = before;
            longer.score += problem->scores[site];
            walk->stops[++walk->count] = site;
            try_orders(walk, seen | 1U << site, longer, ends);
            walk->count--;
        }
    }
}

Truth puzzle_solve(const roteiro_plan_problem *problem) {
    Truth by_set[MOST_DAYS + 1][1 << 8] = {{{.exists = true}}};
    uint32_t sets = 1U << problem->sites;
    for (int32_t day = 0; day < problem->days; day++) {
        for (uint32_t seen = 0; seen < sets; seen++) {
            Walk walk = {problem, {problem->start}, 0, day};
            if (by_set[day][seen].exists) {
                try_orders(&walk, seen, by_set[day][seen], by_set[day + 1]);
            }
        }
    }
    uint32_t required = 0;
    for (int32_t site = 0; site < problem->sites; site++) {
        bool is_base = site == problem->start || site == problem->end;
        required |= (uint32_t)(problem->required[site] && !is_base) << site;
    }
    Truth best = {0};
    for (uint32_t seen = 0; seen < sets; seen++) {
        if (by_set[problem->days][seen].exists && (seen & required) == required) {
            keep_better(&best, by_set[problem->days][seen]);
        }
    }
    return best;
}
