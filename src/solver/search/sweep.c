/* The first sweeps over the tour run local search on stretches, which is quick. Every later one
 * runs the genetic algorithm on one region after another, with new borders, larger regions and a
 * larger population than the last. */
#include "solver/search/sweep.h"

#include <string.h>

enum {
    STRETCH_SWEEPS = 3,
    MORE_KICKS = 50, /* in each sweep of stretches than in the last, for a thousand nodes */
    FIRST_MEMBERS = 16,
    FIRST_REGION_NODES = 1500,
    REGION_GROWTH_PERCENT = 160,
    MOST_REGION_NODES = 20000, /* its part must fit a Tour */
    ROUND_WORK = 100           /* for each node, so that offering the tour costs little beside */
};

Sweep sweep_create(const Graph *graph, int32_t *order, Run *run, Arena *arena) {
    int32_t busy = 2 * team_size(run->team);
    return (Sweep){.run = run,
                   .order = order,
                   .spare = NEW(arena, int32_t, graph->n),
                   .random = random_stream(run->settings->seed, 1),
                   .regions = regions_create(graph, arena),
                   .region_nodes = FIRST_REGION_NODES,
                   .members = busy > FIRST_MEMBERS ? busy : FIRST_MEMBERS};
}

void sweep_interrupt(Sweep *sweep) {
    arena_free(&sweep->region_arena);
    sweep->population = NULL;
}

static void begin_sweep(Sweep *sweep) {
    if (sweep->regions.count > 0) {
        sweep->members = population_grown(sweep->members);
        int32_t nodes = sweep->region_nodes * REGION_GROWTH_PERCENT / 100;
        sweep->region_nodes = nodes < MOST_REGION_NODES ? nodes : MOST_REGION_NODES;
    }
    regions_divide(&sweep->regions, (sweep->regions.graph->n - 1) / sweep->region_nodes + 1,
                   random_next(&sweep->random));
    sweep->next_region = 0;
}

static bool begin_region(Sweep *sweep, uint64_t *work) {
    if (sweep->next_region == sweep->regions.count) {
        begin_sweep(sweep);
    }
    Part *part = &sweep->part;
    Arena *arena = &sweep->region_arena;
    const Run *run = sweep->run;
    if (!regions_extract(&sweep->regions, sweep->next_region++, sweep->order, part, arena) ||
        !graph_find_neighbours(&part->graph, true, run->team, arena)) {
        return false;
    }
    *work += (uint64_t)part->length / 4 + 200 * (uint64_t)part->graph.n;
    sweep->population = population_create(&part->graph, sweep->members, random_next(&sweep->random),
                                          run->team, run->watch, arena);
    return sweep->population != NULL;
}

static void end_region(Sweep *sweep) {
    Part *part = &sweep->part;
    const Tour *best = population_best(sweep->population);
    if (best->cost < part->tour.cost) {
        tour_copy(&part->tour, best);
    }
    if (part_restore(part, sweep->order, sweep->spare)) {
        memcpy(sweep->order, sweep->spare, (size_t)part->length * sizeof *sweep->order);
        sweep->changed = true;
    }
    sweep_interrupt(sweep);
}

bool sweep_advance(Sweep *sweep, uint64_t *work) {
    const Graph *graph = sweep->regions.graph;
    if (sweep->stretch_sweeps < STRETCH_SWEEPS) {
        sweep->changed = true;
        return stretches_improve(graph, sweep->order, sweep->stretch_sweeps++ * MORE_KICKS,
                                 random_next(&sweep->random), sweep->run, work);
    }
    uint64_t enough = *work + ROUND_WORK * (uint64_t)graph->n;
    for (bool on_time = true; on_time && *work < enough;) {
        if (sweep->population == NULL && !begin_region(sweep, work)) {
            return false;
        }
        bool running = population_step(sweep->population, &sweep->part.tour, work);
        on_time = !watch_expired(sweep->run->watch);
        if (!running || !on_time) {
            end_region(sweep);
        }
    }
    return true;
}
