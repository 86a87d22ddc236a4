/* One call: read the problem, reduce it to a round trip, rule out sites that are cut off, run the
 * method, walk the ties, and check every order that is about to be shown. */
#include "solver/solve.h"

#include <string.h>

#include "base/api.h"
#include "solver/anneal.h"
#include "solver/check.h"
#include "solver/diagnose.h"
#include "solver/methods.h"
#include "solver/problem.h"
#include "solver/tally.h"

/* A result with its memory. */
typedef struct {
    roteiro_result result;
    Arena arena;
    Error error;
} Answer;

typedef struct {
    roteiro_problem problem;
    roteiro_settings settings;
    Instance instance;
    Watch watch;
    Run run;
    Arena scratch;
    int32_t *places; /* scratch space, one a site */
    Answer *answer;
} Call;

static const roteiro_result NO_RESULT = {
    .message = "", .total = ROTEIRO_NO_LEG, .lower_bound = -1, .tie_break_total = ROTEIRO_NO_LEG};

static bool wants_ties(const roteiro_settings *settings) {
    return settings->count_ties || settings->tie_break != NULL;
}

static bool is_annealing(const Call *call) {
    return call->settings.method == ROTEIRO_ANNEAL;
}

static bool uses_brute_force(const Call *call) {
    return call->settings.method == ROTEIRO_BRUTE || call->instance.n < METHOD_MIN_NODES;
}

static bool read_arguments(Call *call, const roteiro_problem *problem,
                           const roteiro_settings *settings) {
    Error *error = call->run.error;
    roteiro_settings *ours = &call->settings;
    if (!api_read_struct(&call->problem, sizeof call->problem, problem, "roteiro_problem", error) ||
        !api_read_settings(ours, settings, error) ||
        (is_annealing(call) && !anneal_check_settings(ours, error))) {
        return false;
    }
    /* Ties are those of the proven best, which neither a target nor a mere search would reach. */
    if (wants_ties(ours) && !is_annealing(call)) {
        ours->has_target = false;
        ours->method = ours->method == ROTEIRO_SEARCH ? ROTEIRO_AUTO : ours->method;
    }
    watch_start(&call->watch, ours);
    return true;
}

static bool prepare(Call *call) {
    Error *error = call->run.error;
    CostSummary second;
    if (!instance_build(&call->instance, &call->problem, &call->scratch, error) ||
        (call->settings.tie_break != NULL &&
         !problem_check_matrix(call->settings.tie_break, call->problem.sites, "tie_break", &second,
                               error))) {
        return false;
    }
    call->run.team = team_create(call->settings.threads);
    call->run.tour = NEW(&call->scratch, int32_t, call->instance.n);
    call->places = NEW(&call->scratch, int32_t, call->problem.sites);
    return (call->run.team != NULL && !call->scratch.failed) || FAIL_MEMORY(error);
}

static bool rule_out_cut_sites(Call *call) {
    Answer *answer = call->answer;
    return call->instance.complete ||
           diagnose(&call->problem, &answer->result, &answer->arena, &answer->error);
}

static bool run_method(Call *call) {
    static bool (*const METHODS[])(Run *) = {[ROTEIRO_AUTO] = auto_solve,
                                             [ROTEIRO_EXACT] = exact_solve,
                                             [ROTEIRO_SEARCH] = search_solve,
                                             [ROTEIRO_ANNEAL] = anneal_solve,
                                             [ROTEIRO_BRUTE] = brute_solve};
    return METHODS[uses_brute_force(call) ? ROTEIRO_BRUTE : call->settings.method](&call->run);
}

static bool report_total(Call *call) {
    const Run *run = &call->run;
    if (run->total == ROTEIRO_NO_LEG) {
        return run->lower_bound == ROTEIRO_NO_LEG
                   ? FAIL(run->error, ERROR_IMPOSSIBLE,
                          "no order exists: every one takes a leg that cannot be taken")
                   : FAIL(run->error, ERROR_NOT_FOUND,
                          "no order was found in time that avoids every leg that cannot be taken");
    }
    if (run->lower_bound > run->total) {
        return FAIL(run->error, ERROR_INTERNAL, "an order costs less than the proven bound");
    }
    roteiro_result *result = &call->answer->result;
    result->total = run->total;
    result->lower_bound = is_annealing(call) ? -1 : run->lower_bound;
    result->optimal = result->lower_bound == result->total;
    bool counts_work =
        uses_brute_force(call) ? call->settings.method == ROTEIRO_BRUTE : is_annealing(call);
    result->evaluated = counts_work ? run->evaluated : 0;
    return true;
}

static bool report_orders(Call *call) {
    Answer *answer = call->answer;
    TieWalk walk = NULL;
    if (wants_ties(&call->settings) && answer->result.optimal) {
        walk = uses_brute_force(call) ? brute_visit_ties : ties_visit;
    }
    return tally_ties(&call->run, &call->problem, walk, &answer->result, &answer->arena);
}

static bool passes_check(const Call *call, const int32_t *order) {
    int64_t total;
    return check_order(&call->problem, call->instance.symmetric, order, call->places, &total) ==
               ROTEIRO_OK &&
           total == call->answer->result.total;
}

static bool check_orders(const Call *call) {
    const roteiro_result *result = &call->answer->result;
    bool passed = passes_check(call, result->order);
    for (size_t tie = 0; passed && tie < (size_t)result->ties_listed; tie++) {
        passed = passes_check(call, result->tied_orders + tie * (size_t)call->problem.sites);
    }
    return passed || FAIL(call->run.error, ERROR_INTERNAL, "an order failed the final check");
}

/* Turns the snapshots' tours into orders of sites. */
static bool finish_trace(const Call *call) {
    const Trace *trace = call->run.trace;
    if (trace == NULL) {
        return true;
    }
    for (size_t at = 0; at < trace->snapshots.count; at++) {
        int32_t *order = trace->snapshots.items[at].order;
        instance_order(&call->instance, &call->problem, order, call->places);
        memcpy(order, call->places, (size_t)call->problem.sites * sizeof *order);
    }
    return !trace->arena->failed || FAIL_MEMORY(call->run.error);
}

static roteiro_code withhold(Answer *answer) {
    if (answer->error.kind != ERROR_IMPOSSIBLE) {
        answer->result = NO_RESULT;
    }
    answer->result.message = answer->error.message;
    return api_code(answer->error.kind);
}

roteiro_code solve_traced(const roteiro_problem *problem, const roteiro_settings *settings,
                          Trace *trace, roteiro_result **result) {
    if (result == NULL) {
        return ROTEIRO_INVALID;
    }
    Arena arena = {0};
    Answer *answer = NEW(&arena, Answer, 1);
    *result = (roteiro_result *)answer;
    if (answer == NULL) {
        return ROTEIRO_NO_MEMORY;
    }
    answer->result = NO_RESULT;
    answer->arena = arena;

    Call call = {.answer = answer};
    call.run = (Run){.instance = &call.instance,
                     .settings = &call.settings,
                     .watch = &call.watch,
                     .error = &answer->error,
                     .trace = trace,
                     .total = ROTEIRO_NO_LEG,
                     .lower_bound = -1};
    bool solved = read_arguments(&call, problem, settings) && prepare(&call) &&
                  rule_out_cut_sites(&call) && run_method(&call) && report_total(&call) &&
                  report_orders(&call) && check_orders(&call) && finish_trace(&call);
    team_free(call.run.team);
    arena_free(&call.scratch);
    return solved ? ROTEIRO_OK : withhold(answer);
}

roteiro_code roteiro_solve(const roteiro_problem *problem, const roteiro_settings *settings,
                           roteiro_result **result) {
    return solve_traced(problem, settings, NULL, result);
}

void roteiro_result_free(roteiro_result *result) {
    if (result != NULL) {
        arena_free(&((Answer *)result)->arena);
    }
}
