/* A run first mends faults, then anneals the score, then anneals the cost at that score. In each
 * round every thread makes one run, from nothing or from the best draft, and runs double in length.
 * All pacing is by counted work, so only the time limit can make two searches differ. */
#include "schedule/search.h"

#include <math.h>

#include "schedule/moves.h"

enum {
    WORK_PER_STEP = 40,
    WORK_BETWEEN_LOOKS = 200000, /* at the clock */
    FIRST_RUN = 60,              /* work, times the square of the sites */
    LONGEST_RUN = 12000,         /* likewise */
    BRIEF_ROUNDS = 4,
    ORDINARY_SITES = 30,
    AGREEING_RUNS = 8, /* that end the search; one more for every few sites */
    SITES_PER_RUN = 4,
    MOST_DAYS_OF_WORK = 3
};

static const double LONGEST_FIRST_RUN = 4e6;
static const double LONGEST_RUN_WORK = 5e7; /* a day; many runs do better than one that is longer */
static const double ORDINARY_WORK = 2e8;    /* for ORDINARY_SITES; more sites get far more */
static const double SCORE_SHARE = 0.8;      /* of a run, where some sites must be left out */

/* Temperatures are in mean scores of a visit, or in mean costs of a leg. */
typedef struct {
    double hot;
    double cold;
} Cooling;

static const Cooling SCORE_COOLING = {0.5, 0.09};
static const Cooling COST_COOLING = {1.5, 0.03};
static const double MOST_HEAT = 2.5; /* each fresh run anneals the score up to so much hotter */
static const double REHEAT = 0.5;    /* of the hot end, for a run from the best draft */
static const double LEG_IN_SCORES = 0.05; /* so that of two equal scores the shorter leads on */
static const double SPREAD_IN_LEGS = 0.01;

struct Runner {
    Agenda agenda;
    Draft current;
    Draft best;
    int64_t *absences; /* by site: for how many steps it has been a fault */
    int64_t next_look;
    bool fresh;
    char apart[128]; /* keeps threads off each other's cache lines */
};

static bool may_go_on(Search *search, Runner *runner, int64_t until) {
    int64_t work = runner->agenda.sweep.work += WORK_PER_STEP;
    if (work >= runner->next_look) {
        if (watch_expired(search->watch)) {
            return false;
        }
        runner->next_look = work + WORK_BETWEEN_LOOKS;
    }
    return work < until;
}

/* Keeps or undoes the step that was just made. */
static void settle(Runner *runner, bool keep) {
    Agenda *agenda = &runner->agenda;
    if (!keep) {
        agenda_load(agenda, &runner->current);
        return;
    }
    agenda_save(agenda, &runner->current);
    if (quality_compare(runner->current.quality, runner->best.quality) < 0) {
        draft_copy(&runner->best, &runner->current, agenda->model);
    }
}

/* The absences of the required sites that are out; with `count`, each gains one first. */
static int64_t weigh_absences(Runner *runner, bool count) {
    const Model *model = runner->agenda.model;
    int64_t sum = 0;
    for (int32_t at = 0; at < model->choice_count; at++) {
        int32_t site = model->choices[at];
        if (model->sights[site].required && runner->agenda.day_of[site] == NO_SITE) {
            sum += runner->absences[site] += count;
        }
    }
    runner->agenda.sweep.work += model->choice_count / 2;
    return sum;
}

/* Sites that are often left out gain weight, until others give way to them. */
static void mend(Search *search, Runner *runner, int64_t until) {
    Agenda *agenda = &runner->agenda;
    for (int32_t node = 0; node < search->model->nodes; node++) {
        runner->absences[node] = 0;
    }
    while (runner->current.quality.faults > 0 && may_go_on(search, runner, until)) {
        Quality old = runner->current.quality;
        int64_t old_weight = weigh_absences(runner, true);
        agenda_ruin(agenda);
        agenda_recreate(agenda, false);
        Quality new = agenda_quality(agenda);
        int64_t weight = weigh_absences(runner, false);
        settle(runner, new.faults < old.faults || weight < old_weight ||
                           (weight == old_weight && new.faults == old.faults));
    }
}

static int32_t count_visits(const Model *model, const Draft *draft) {
    int32_t visits = 0;
    for (int32_t day = 0; day < model->days; day++) {
        visits += draft->counts[day];
    }
    return visits;
}

static int64_t whole_score(const Model *model) {
    int64_t score = 0;
    for (int32_t at = 0; at < model->choice_count; at++) {
        score += model->sights[model->choices[at]].score;
    }
    return score;
}

/* The mean of what each leg costs beyond the cheapest from its origin: a part that every order
 * pays, such as a visit that is counted as travel, says nothing of how orders differ. */
static double typical_leg(const Model *model, const Draft *draft) {
    int32_t visits = count_visits(model, draft);
    double cost = (double)draft->quality.cost;
    for (int32_t at = 0; at < visits; at++) {
        int64_t least = model_hop(model, draft->sites[at], model->end).cost;
        for (int32_t other = 0; other < model->choice_count; other++) {
            if (model->choices[other] != draft->sites[at]) {
                least =
                    lesser(least, model_hop(model, draft->sites[at], model->choices[other]).cost);
            }
        }
        cost -= (double)least;
    }
    return fmax(1, fmax(cost, 0.02 * (double)draft->quality.cost)) / (visits + 1);
}

/* With `trades_score`, a step may lose score; it ends early once there is none left to gain. */
static void anneal(Search *search, Runner *runner, int64_t until, bool trades_score) {
    const Model *model = search->model;
    Agenda *agenda = &runner->agenda;
    draft_copy(&runner->current, &runner->best, model);
    agenda_load(agenda, &runner->current);
    int64_t goal = trades_score ? whole_score(model) : NEVER;
    double leg = typical_leg(model, &runner->best);
    double visit =
        fmax(1, (double)runner->best.quality.score) / fmax(1, count_visits(model, &runner->best));
    Cooling cooling = trades_score ? SCORE_COOLING : COST_COOLING;
    if (!runner->fresh) {
        cooling.hot *= REHEAT;
    } else if (trades_score) {
        cooling.hot *= pow(MOST_HEAT, random_unit(&agenda->random));
    }
    int64_t began = agenda->sweep.work;
    double rate = log(cooling.cold / cooling.hot) / (double)greater(1, until - began);
    while (runner->best.quality.score < goal && may_go_on(search, runner, until)) {
        agenda_ruin(agenda);
        bool keep = agenda_recreate(agenda, true);
        Quality old = runner->current.quality;
        Quality new = agenda_quality(agenda);
        keep = keep && new.faults == 0 && (trades_score || new.score >= old.score);
        if (keep && quality_compare(new, old) > 0) {
            double loss = (double)(new.cost - old.cost) / leg +
                          SPREAD_IN_LEGS * (double)(new.spread - old.spread);
            if (trades_score) {
                loss = (double)(old.score - new.score) / visit + LEG_IN_SCORES * loss;
            }
            double temperature = cooling.hot * exp(rate * (double)(agenda->sweep.work - began));
            keep = loss < -temperature * log(1 - random_unit(&agenda->random));
        }
        settle(runner, keep);
    }
}

static void run(void *context, int32_t index, int32_t worker) {
    (void)worker;
    Search *search = context;
    Runner *runner = &search->runners[index];
    Agenda *agenda = &runner->agenda;
    int64_t until = agenda->sweep.work + search->run_work;
    runner->next_look = 0;
    runner->best.quality.faults = NEVER;
    runner->fresh = search->rounds == 0 || (search->rounds + index) % 3 != 0;
    if (runner->fresh) {
        for (int32_t day = 0; day < search->model->days; day++) {
            agenda_set_day(agenda, day, NULL, 0);
        }
        agenda_refresh(agenda);
        settle(runner, true);
        agenda_recreate(agenda, false);
    } else {
        agenda_load(agenda, &search->best);
        agenda_refresh(agenda);
    }
    settle(runner, true);
    mend(search, runner, runner->best.quality.faults > 0 ? until : 0);
    if (runner->best.quality.faults == 0) {
        int64_t work = agenda->sweep.work;
        anneal(search, runner, work + (int64_t)(SCORE_SHARE * (double)(until - work)), true);
        anneal(search, runner, until, false);
    }
}

static double squared_size(const Model *model) {
    return (double)(model->choice_count + 2) * (model->choice_count + 2);
}

static void play_round(Search *search) {
    int32_t runs = search->rounds < BRIEF_ROUNDS && search->run_work < WORK_BETWEEN_LOOKS
                       ? 1 /* too short to be worth starting a thread */
                       : team_size(search->team);
    int64_t longest =
        (int64_t)fmin(LONGEST_RUN * squared_size(search->model),
                      LONGEST_RUN_WORK * fmin(search->model->days, MOST_DAYS_OF_WORK));
    team_for(search->team, runs, run, search);
    search->rounds++;
    search->work += search->run_work;
    for (const Runner *runner = search->runners; runner < search->runners + runs; runner++) {
        int order = quality_compare(runner->best.quality, search->best.quality);
        if (order < 0) {
            draft_copy(&search->best, &runner->best, search->model);
            search->agreeing = 0;
        }
        search->agreeing += order <= 0 && runner->fresh && search->run_work == longest &&
                            runner->best.quality.faults == 0;
    }
    search->run_work = lesser(2 * search->run_work, longest);
    search->watch->total = search->best.quality.faults == 0 ? search->best.quality.cost : -1;
}

bool search_prepare(Search *search, Arena *arena) {
    const Model *model = search->model;
    search->best = draft_create(model, arena);
    search->runners = NEW(arena, Runner, team_size(search->team));
    search->run_work = (int64_t)fmin(FIRST_RUN * squared_size(model), LONGEST_FIRST_RUN);
    for (int32_t index = 0; index < team_size(search->team) && !arena->failed; index++) {
        Runner *runner = &search->runners[index];
        runner->current = draft_create(model, arena);
        runner->best = draft_create(model, arena);
        runner->absences = NEW(arena, int64_t, model->nodes);
        agenda_create(&runner->agenda, model, arena);
        runner->agenda.random = random_stream(search->seed, (uint64_t)index);
    }
    return !arena->failed;
}

void search_briefly(Search *search) {
    do {
        play_round(search);
    } while (search->rounds < BRIEF_ROUNDS && !watch_expired(search->watch));
}

void search_offer(Search *search, const int32_t *sites, int32_t count) {
    Agenda *agenda = &search->runners->agenda;
    agenda_set_day(agenda, 0, sites, count);
    agenda_refresh(agenda);
    agenda_drop_orphans(agenda);
    if (quality_compare(agenda_quality(agenda), search->best.quality) < 0) {
        agenda_save(agenda, &search->best);
    }
}

void search_thoroughly(Search *search) {
    double size = (double)(search->model->choice_count + 2) / (ORDINARY_SITES + 2);
    double enough = ORDINARY_WORK * pow(size, size > 1 ? 5 : 2);
    int32_t quorum = AGREEING_RUNS + search->model->choice_count / SITES_PER_RUN;
    while ((double)search->work < enough && search->agreeing < quorum &&
           !watch_expired(search->watch)) {
        play_round(search);
    }
}

void search_until_found(Search *search) {
    while (search->best.quality.faults > 0 && !watch_expired(search->watch)) {
        play_round(search);
    }
}
