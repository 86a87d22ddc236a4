#include "schedule/outcomes.h"

#include "schedule/front.h"

/* Marks the sites that legs lead to from a base, or with `backward` from which they lead to it. */
static void flood(const roteiro_plan_problem *problem, int32_t base, bool backward, bool *reached,
                  int32_t *queue) {
    size_t sites = (size_t)problem->sites;
    for (size_t site = 0; site < sites; site++) {
        reached[site] = base == ROTEIRO_ANY || site == (size_t)base;
    }
    queue[0] = base;
    for (size_t done = 0, count = base != ROTEIRO_ANY; done < count; done++) {
        size_t from = (size_t)queue[done];
        for (size_t to = 0; to < sites; to++) {
            if (!reached[to] && problem->times[backward ? to * sites + from : from * sites + to] !=
                                    ROTEIRO_NO_LEG) {
                reached[to] = true;
                queue[count++] = (int32_t)to;
            }
        }
    }
}

static bool has_leg(const Model *model, int32_t from_node, int32_t to_node) {
    int32_t from = model_site(model, from_node);
    int32_t to = model_site(model, to_node);
    return from == ROTEIRO_ANY || to == ROTEIRO_ANY ||
           model->problem->times[from * model->problem->sites + to] != ROTEIRO_NO_LEG;
}

static bool fits_alone(const Model *model, int32_t day, int32_t site) {
    Label labels[2][REST_STATES];
    Front a = {.labels = labels[0], .room = 1};
    Front b = {.labels = labels[1], .room = 1};
    Sweep sweep = {.model = model, .day = day};
    front_begin(&sweep, model->day, &a);
    front_travel(&sweep, &a, model->start, site, &b);
    front_visit(&sweep, &b, site, &a);
    front_travel(&sweep, &a, site, model->end, &b);
    bool fits = false;
    for (int32_t at = 0; at < b.count; at++) {
        fits |= label_ends_day(model, &b.labels[at]);
    }
    return fits && model_least_time(model, model->start, site) != NEVER &&
           model_least_time(model, site, model->end) != NEVER;
}

static roteiro_outcome why_skipped(const Model *model, const bool *visited, int32_t site,
                                   bool connected) {
    const Sight *sight = &model->sights[site];
    bool open = false;
    bool fits = false;
    for (int32_t day = 0; day < model->days && !fits; day++) {
        open |= model_opening(model, day, site)->count > 0;
        fits = fits_alone(model, day, site);
    }
    if (!open) {
        return ROTEIRO_CLOSED;
    }
    if (!connected) {
        return ROTEIRO_UNREACHABLE;
    }
    if (!fits && has_leg(model, model->start, site) && has_leg(model, site, model->end)) {
        return ROTEIRO_TOO_FAR;
    }
    if (sight->after != NO_SITE && !visited[sight->after]) {
        return ROTEIRO_BLOCKED;
    }
    return sight->score == 0 && !sight->required ? ROTEIRO_WORTHLESS : ROTEIRO_NO_ROOM;
}

roteiro_outcome *outcomes_explain(const Model *model, const Draft *draft, Arena *arena) {
    const roteiro_plan_problem *problem = model->problem;
    roteiro_outcome *outcomes = NEW(arena, roteiro_outcome, problem->sites);
    const bool *visited = draft_visited(model, draft, arena);
    bool *there = NEW(arena, bool, problem->sites);
    bool *back = NEW(arena, bool, problem->sites);
    int32_t *queue = NEW(arena, int32_t, problem->sites);
    if (arena->failed) {
        return NULL;
    }
    flood(problem, problem->start, false, there, queue);
    flood(problem, problem->end, true, back, queue);
    for (int32_t site = 0; site < problem->sites; site++) {
        bool base = site == problem->start || site == problem->end;
        outcomes[site] = base ? ROTEIRO_BASE
                         : visited[site]
                             ? ROTEIRO_VISITED
                             : why_skipped(model, visited, site, there[site] && back[site]);
    }
    return outcomes;
}
