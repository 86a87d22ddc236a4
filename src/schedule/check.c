/* Shares nothing with the solver on purpose, not even the model. */
#include "schedule/check.h"

#include <stdlib.h>

typedef struct {
    const roteiro_plan_problem *problem;
    bool *seen;
    int64_t score;
    int64_t travel;
    int64_t waiting;
    int64_t cost;
} Replay;

/* The functions below give NULL, or the rule that is broken. */

static const char *replay_travel(Replay *replay, const roteiro_step *step) {
    const roteiro_plan_problem *problem = replay->problem;
    size_t cell = (size_t)step->from * (size_t)problem->sites + (size_t)step->to;
    bool priced = problem->objective == ROTEIRO_LEAST_COST;
    if (step->from == step->to || problem->times[cell] == ROTEIRO_NO_LEG ||
        (priced && problem->costs[cell] == ROTEIRO_NO_LEG)) {
        return "a leg does not exist";
    }
    int64_t arrival = problem->arrive != NULL ? problem->arrive(step->from, step->to, step->day,
                                                                step->begins, problem->user)
                                              : step->begins + problem->times[cell];
    replay->travel += step->ends - step->begins;
    replay->cost += priced ? problem->costs[cell] : 0;
    return arrival == step->ends ? NULL : "a leg takes the wrong time";
}

static bool is_open(const roteiro_plan_problem *problem, const roteiro_step *step) {
    bool has_spells = false;
    for (int32_t at = 0; at < problem->spell_count; at++) {
        const roteiro_spell *spell = &problem->spells[at];
        if (spell->site == step->to) {
            has_spells = true;
            if ((spell->day == step->day || spell->day == ROTEIRO_ANY) &&
                spell->earliest <= step->begins && step->begins <= spell->latest) {
                return true;
            }
        }
    }
    return !has_spells;
}

static const char *replay_visit(Replay *replay, const roteiro_step *step) {
    const roteiro_plan_problem *problem = replay->problem;
    int32_t site = step->to;
    int32_t before = problem->after != NULL ? problem->after[site] : ROTEIRO_ANY;
    if (replay->seen[site] || site == problem->start || site == problem->end) {
        return "a base is visited, or a site twice";
    }
    if (before != ROTEIRO_ANY && before != problem->start && !replay->seen[before]) {
        return "a site comes too early";
    }
    if (step->ends - step->begins != (problem->visits != NULL ? problem->visits[site] : 0)) {
        return "a visit has the wrong length";
    }
    replay->seen[site] = true;
    replay->score += problem->scores != NULL ? problem->scores[site] : 1;
    return is_open(problem, step) ? NULL : "a site is closed";
}

static const char *replay_step(Replay *replay, const roteiro_step *step) {
    const roteiro_plan_problem *problem = replay->problem;
    if (step->from < 0 || step->from >= problem->sites || step->to < 0 ||
        step->to >= problem->sites || step->ends < step->begins ||
        (step->activity != ROTEIRO_TRAVEL && step->from != step->to)) {
        return "a step is malformed";
    }
    if (step->activity == ROTEIRO_BREAK) {
        bool right = step->begins >= problem->break_earliest &&
                     step->begins <= problem->break_latest &&
                     step->ends - step->begins == problem->break_length;
        return right ? NULL : "the break is at the wrong time";
    }
    if (step->begins < problem->day_begins || step->ends > problem->day_ends) {
        return "a step lies outside the day";
    }
    return step->activity == ROTEIRO_VISIT ? replay_visit(replay, step)
                                           : replay_travel(replay, step);
}

static const char *replay_day(Replay *replay, const roteiro_step *steps, int32_t count) {
    const roteiro_plan_problem *problem = replay->problem;
    if ((problem->start != ROTEIRO_ANY && steps[0].from != problem->start) ||
        (problem->end != ROTEIRO_ANY && steps[count - 1].to != problem->end)) {
        return "a day misses its base";
    }
    int32_t breaks = 0;
    bool owes_visit = false;
    for (int32_t at = 0; at < count; at++) {
        const roteiro_step *step = &steps[at];
        const char *broken = replay_step(replay, step);
        if (broken != NULL) {
            return broken;
        }
        if (step->activity == ROTEIRO_BREAK) {
            breaks++;
        } else if (owes_visit && step->activity == ROTEIRO_TRAVEL) {
            return "a site is passed without a visit";
        } else {
            owes_visit = step->activity == ROTEIRO_TRAVEL;
        }
        if (at == 0) {
            continue;
        }
        if (step->from != step[-1].to || step->begins < step[-1].ends) {
            return "two steps do not follow each other";
        }
        bool at_home = (at == 1 && step[-1].activity == ROTEIRO_BREAK) ||
                       (at == count - 1 && step->activity == ROTEIRO_BREAK);
        replay->waiting += at_home ? 0 : step->begins - step[-1].ends;
    }
    return breaks == (problem->break_length > 0) ? NULL : "a day has not one break";
}

static const char *replay_plan(Replay *replay, const roteiro_plan_result *plan) {
    const roteiro_plan_problem *problem = replay->problem;
    bool must_move = problem->start != problem->end && problem->start != ROTEIRO_ANY &&
                     problem->end != ROTEIRO_ANY;
    int32_t next = 0;
    for (int32_t day = 0; day < problem->days; day++) {
        int32_t first = next;
        while (next < plan->step_count && plan->steps[next].day == day) {
            next++;
        }
        const char *broken = next > first ? replay_day(replay, &plan->steps[first], next - first)
                             : must_move  ? "a day does not reach its end"
                                          : NULL;
        if (broken != NULL) {
            return broken;
        }
    }
    for (int32_t site = 0; problem->required != NULL && site < problem->sites; site++) {
        if (problem->required[site] && !replay->seen[site] && site != problem->start &&
            site != problem->end) {
            return "a required site is left out";
        }
    }
    int64_t total = problem->objective == ROTEIRO_LEAST_COST     ? replay->cost
                    : problem->objective == ROTEIRO_LEAST_TRAVEL ? replay->travel
                                                                 : replay->travel + replay->waiting;
    bool adds_up = next == plan->step_count && replay->score == plan->score &&
                   replay->travel == plan->travel && total == plan->total;
    return adds_up ? NULL : "its totals are wrong";
}

bool plan_check(const roteiro_plan_problem *problem, const roteiro_plan_result *plan,
                Error *error) {
    Replay replay = {.problem = problem, .seen = calloc((size_t)problem->sites, sizeof(bool))};
    if (replay.seen == NULL) {
        return FAIL_MEMORY(error);
    }
    const char *broken = replay_plan(&replay, plan);
    free(replay.seen);
    return broken == NULL || FAIL(error, ERROR_INTERNAL, "the plan failed its check: %s", broken);
}
