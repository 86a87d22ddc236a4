#include "schedule/model.h"

#include <stdlib.h>
#include <string.h>

int32_t model_site(const Model *model, int32_t node) {
    return node == model->start ? model->problem->start
           : node == model->end ? model->problem->end
                                : node;
}

static bool is_base(const roteiro_plan_problem *problem, int32_t site) {
    return site == problem->start || site == problem->end;
}

/* Its cost is ROTEIRO_NO_LEG if it is missing, or longer than a day. */
static Hop read_hop(const Model *model, int32_t from_node, int32_t to_node) {
    const roteiro_plan_problem *problem = model->problem;
    int32_t from = model_site(model, from_node);
    int32_t to = model_site(model, to_node);
    if (from == ROTEIRO_ANY || to == ROTEIRO_ANY || from == to) {
        return (Hop){0, 0};
    }
    size_t cell = (size_t)from * (size_t)problem->sites + (size_t)to;
    int64_t time = problem->times[cell];
    int64_t cost = problem->objective == ROTEIRO_LEAST_COST ? problem->costs[cell] : time;
    bool too_long = !model->by_the_hour && time > model->day.latest - model->day.earliest;
    if (time == ROTEIRO_NO_LEG || cost == ROTEIRO_NO_LEG || too_long) {
        return (Hop){0, ROTEIRO_NO_LEG};
    }
    return (Hop){time, cost};
}

static bool build_hops(Model *model, Arena *arena) {
    size_t count = (size_t)model->nodes * (size_t)model->nodes;
    Hop *hops = NEW(arena, Hop, count);
    if (hops == NULL) {
        return false;
    }
    int64_t dearest = 0;
    Hop *hop = hops;
    for (int32_t from = 0; from < model->nodes; from++) {
        for (int32_t to = 0; to < model->nodes; to++, hop++) {
            *hop = read_hop(model, from, to);
            dearest = greater(dearest, hop->cost == ROTEIRO_NO_LEG ? 0 : hop->cost);
        }
    }
    model->hole_cost = 3 * dearest + 1;
    for (size_t at = 0; at < count; at++) {
        hops[at].cost = lesser(hops[at].cost, model->hole_cost);
    }
    model->hops = hops;
    return true;
}

static void read_sights(const Model *model, Sight *sights) {
    const roteiro_plan_problem *problem = model->problem;
    for (int32_t node = 0; node < model->nodes; node++) {
        sights[node] = (Sight){.after = NO_SITE, .first_child = NO_SITE, .next_sibling = NO_SITE};
    }
    for (int32_t site = 0; site < problem->sites; site++) {
        if (is_base(problem, site)) {
            continue;
        }
        Sight *sight = &sights[site];
        sight->visit = problem->visits != NULL ? problem->visits[site] : 0;
        sight->score = problem->scores != NULL ? problem->scores[site] : 1;
        if (problem->after != NULL && problem->after[site] != ROTEIRO_ANY &&
            problem->after[site] != problem->start) {
            sight->after = problem->after[site];
            sight->next_sibling = sights[sight->after].first_child;
            sights[sight->after].first_child = site;
        }
    }
    for (int32_t site = 0; problem->required != NULL && site < problem->sites; site++) {
        bool required = problem->required[site] && !is_base(problem, site);
        for (int32_t at = site; required && at != NO_SITE; at = sights[at].after) {
            sights[at].required = true;
        }
    }
}

static int compare_spells(const void *left, const void *right) {
    const roteiro_spell *a = left;
    const roteiro_spell *b = right;
    return a->site != b->site ? a->site - b->site
                              : (a->earliest > b->earliest) - (a->earliest < b->earliest);
}

typedef LIST(Window) Windows;

/* Appends one site's windows on one day, cut to the day and merged, and counts them. */
static int32_t add_windows(Windows *windows, const roteiro_spell *spells, size_t count, int32_t day,
                           Window bounds, Arena *arena) {
    int32_t added = 0;
    for (size_t at = 0; at < count; at++) {
        Window window = {greater(spells[at].earliest, bounds.earliest),
                         lesser(spells[at].latest, bounds.latest)};
        if ((spells[at].day != day && spells[at].day != ROTEIRO_ANY) ||
            window.latest < window.earliest) {
            continue;
        }
        if (added > 0 && window.earliest <= windows->items[windows->count - 1].latest) {
            Window *last = &windows->items[windows->count - 1];
            last->latest = greater(last->latest, window.latest);
        } else if (LIST_PUSH(arena, windows, window)) {
            added++;
        }
    }
    return added;
}

/* The list has stopped moving, so the openings can point into it. */
static void link_openings(const Model *model, Opening *openings, const Window *windows) {
    size_t used = 0;
    for (int32_t node = 0; node < model->nodes; node++) {
        for (int32_t day = 0; day < model->days; day++) {
            Opening *opening = &openings[day * model->nodes + node];
            opening->hull = (Window){NEVER, -NEVER};
            if (opening->count > 0) {
                opening->windows = &windows[used];
                used += (size_t)opening->count;
                opening->hull = (Window){opening->windows->earliest, windows[used - 1].latest};
            }
        }
    }
}

static bool build_openings(Model *model, Sight *sights, Arena *arena) {
    const roteiro_plan_problem *problem = model->problem;
    size_t count = (size_t)problem->spell_count;
    Opening *openings = NEW(arena, Opening, model->days * model->nodes);
    roteiro_spell *spells = NEW(arena, roteiro_spell, count);
    if (arena->failed) {
        return false;
    }
    if (count > 0) {
        memcpy(spells, problem->spells, count * sizeof *spells);
        qsort(spells, count, sizeof *spells, compare_spells);
    }
    Windows windows = {0};
    size_t next = 0;
    for (int32_t site = 0; site < problem->sites; site++) {
        size_t first = next;
        while (next < count && spells[next].site == site) {
            next++;
        }
        const roteiro_spell always = {site, ROTEIRO_ANY, 0, NEVER};
        Window bounds = {model->day.earliest, model->day.latest - sights[site].visit};
        for (int32_t day = 0; day < model->days && !is_base(problem, site); day++) {
            int32_t added = add_windows(&windows, next > first ? &spells[first] : &always,
                                        next > first ? next - first : 1, day, bounds, arena);
            openings[day * model->nodes + site].count = added;
            sights[site].possible |= added > 0;
        }
    }
    link_openings(model, openings, windows.items);
    model->openings = openings;
    return !arena->failed;
}

bool model_build(Model *model, const roteiro_plan_problem *problem, Arena *arena) {
    *model = (Model){
        .problem = problem,
        .nodes = problem->sites + 2,
        .start = problem->sites,
        .end = problem->sites + 1,
        .days = problem->days,
        .day = {problem->day_begins, problem->day_ends},
        .rest = {problem->break_earliest, problem->break_latest},
        .rest_length = problem->break_length,
        .counts_waiting = problem->objective == ROTEIRO_LEAST_DURATION,
        .by_the_hour = problem->arrive != NULL,
        .can_idle = problem->start == problem->end || problem->start == ROTEIRO_ANY ||
                    problem->end == ROTEIRO_ANY,
    };
    Sight *sights = NEW(arena, Sight, model->nodes);
    int32_t *choices = NEW(arena, int32_t, model->nodes);
    if (arena->failed || !build_hops(model, arena)) {
        return false;
    }
    read_sights(model, sights);
    if (!build_openings(model, sights, arena)) {
        return false;
    }
    for (int32_t site = 0; site < problem->sites; site++) {
        for (int32_t at = sights[site].after; at != NO_SITE; at = sights[at].after) {
            sights[site].possible &= sights[at].possible;
        }
        if (sights[site].possible) {
            choices[model->choice_count++] = site;
        }
    }
    model->sights = sights;
    model->choices = choices;
    return true;
}

Draft draft_create(const Model *model, Arena *arena) {
    return (Draft){.quality = {.faults = NEVER},
                   .counts = NEW(arena, int32_t, model->days),
                   .sites = NEW(arena, int32_t, model->nodes)};
}

void draft_copy(Draft *draft, const Draft *source, const Model *model) {
    draft->quality = source->quality;
    memcpy(draft->counts, source->counts, (size_t)model->days * sizeof *draft->counts);
    memcpy(draft->sites, source->sites, (size_t)model->nodes * sizeof *draft->sites);
}

bool *draft_visited(const Model *model, const Draft *draft, Arena *arena) {
    bool *visited = NEW(arena, bool, model->nodes);
    for (int32_t day = 0, at = 0; visited != NULL && draft != NULL && day < model->days; day++) {
        for (int32_t stop = 0; stop < draft->counts[day]; stop++) {
            visited[draft->sites[at++]] = true;
        }
    }
    return visited;
}
