/* The search as a ladder. A greedy tour is improved by local search, and then by runs of the
 * genetic algorithm, each with a larger population than the last. A large graph of places is first
 * improved by stretches, and then by runs on one region after another; the regions grow with every
 * sweep until one is the whole. */
#include "solver/search/search.h"

#include <string.h>

#include "solver/methods.h"
#include "solver/search/descent.h"
#include "solver/search/greedy.h"
#include "solver/search/population.h"
#include "solver/search/sweep.h"

enum {
    PARALLEL_NODES = 100,  /* below this, threads cost more than they give */
    WHOLE_NODES = 6000,    /* above this, places are taken by parts */
    LARGEST_REGION = 20000,
    MOST_MEMBERS = 4000,
    MOST_MEMBER_NODES = 12000000, /* in a whole population, at 10 bytes each */
    SURE_CONFIDENCE = 3
};

struct Search {
    Run *run;
    Arena arena;
    Graph graph;
    Numbering numbering;
    Team *team;
    Random random;
    uint64_t work;
    int32_t confidence;
    int64_t known_total; /* the Run's, when last seen */
    int32_t *order;      /* the best tour, if the graph is taken by parts */
    int32_t *spare;      /* as long as the instance */

    /* The current run, on the whole graph or on `part`. */
    Arena run_arena;
    Population *population;
    int32_t members;

    /* A graph that is taken whole. */
    Tour best;
    Tour trial;
    Descent descent;

    /* A graph that is taken by parts. */
    bool by_parts;
    bool unoffered;
    int32_t stretch_sweeps;
    int32_t region_nodes;
    int32_t next_region;
    Regions regions;
    Part part;
};

static bool out_of_memory(const Search *search) {
    return FAIL_MEMORY(search->run->error);
}

/* Offers the best tour to the Run. */
static void offer(Search *search) {
    const Numbering *numbering = &search->numbering;
    int32_t *next = search->spare;
    for (int32_t position = 0; position < search->graph.n; position++) {
        int32_t node = search->by_parts ? search->order[position] : search->best.order[position];
        if (numbering->first == NULL) {
            *next++ = node;
            continue;
        }
        for (node = numbering->first[node]; node != NONE; node = numbering->next_twin[node]) {
            *next++ = node;
        }
    }
    run_offer(search->run, search->spare);
    search->known_total = search->run->total;
    search->unoffered = false;
    search->work += (uint64_t)search->graph.n;
}

static void consider(Search *search, const Tour *tour) {
    if (tour->cost < search->best.cost) {
        tour_copy(&search->best, tour);
        search->confidence = 0;
        offer(search);
    }
}

static int32_t node_of(const Search *search, int32_t site) {
    return search->numbering.node_of != NULL ? search->numbering.node_of[site] : site;
}

static void end_run(Search *search) {
    arena_free(&search->run_arena);
    search->population = NULL;
}

/* Takes up a better tour that another method has found. */
static void follow_run(Search *search) {
    const Run *run = search->run;
    if (run->total >= search->known_total) {
        return;
    }
    search->known_total = run->total;
    int32_t count = 0;
    for (int32_t position = 0; position < run->instance->n; position++) {
        int32_t site = run->tour[position];
        int32_t node = node_of(search, site);
        if (search->numbering.first == NULL || search->numbering.first[node] == site) {
            search->order[count++] = node;
        }
    }
    search->confidence = 0;
    if (search->by_parts) {
        end_run(search);
    } else {
        tour_set(&search->best, &search->graph, search->order);
    }
}

/* Improves search->order, on a graph that is taken whole. */
static void polish(Search *search, int32_t kicks) {
    Descent *descent = &search->descent;
    descent->exchange.work = 0;
    tour_set(&search->trial, &search->graph, search->order);
    descent_improve(descent, &search->trial, &search->random);
    descent_iterate(descent, &search->trial, kicks, &search->random);
    search->work += descent->exchange.work;
    consider(search, &search->trial);
}

static int32_t first_kicks(int32_t n) {
    return n < 200 ? n : 200;
}

static bool start_whole(Search *search) {
    Graph *graph = &search->graph;
    search->best = tour_create(graph->n, &search->arena);
    search->trial = tour_create(graph->n, &search->arena);
    search->descent = descent_create(graph, search->run->watch, &search->arena);
    search->members = graph->n < 100 ? TUNE(SMALLPOP, 12) : TUNE(POP, 60);
    if (search->arena.failed || !graph_find_neighbours(graph, true, search->team, &search->arena) ||
        !greedy_tour(graph, NULL, 0, search->team, search->order)) {
        return false;
    }
    polish(search, first_kicks(graph->n));
    return true;
}

static bool start_by_parts(Search *search) {
    search->regions = regions_create(&search->graph, &search->arena);
    search->region_nodes = TUNE(REGION, 1500);
    search->members = TUNE(RPOP, 16);
    if (search->arena.failed || !greedy_tour(&search->graph, NULL, 0, search->team, search->order)) {
        return false;
    }
    search->work += 200 * (uint64_t)search->graph.n;
    offer(search);
    return true;
}

Search *search_create(Run *run) {
    const Instance *instance = run->instance;
    if (instance->matrix != NULL && instance->n > TOUR_MAX_NODES) {
        (void)FAIL(run->error, ERROR_INPUT, "a matrix may have at most %d sites", TOUR_MAX_NODES - 1);
        return NULL;
    }
    Arena arena = {0};
    Search *search = NEW(&arena, Search, 1);
    if (search == NULL) {
        (void)FAIL_MEMORY(run->error);
        return NULL;
    }
    search->run = run;
    search->arena = arena;
    search->team = instance->n >= PARALLEL_NODES ? run->team : NULL;
    search->random = random_stream(run->settings->seed, 0);
    search->known_total = ROTEIRO_NO_LEG;
    search->order = NEW(&search->arena, int32_t, instance->n);
    search->spare = NEW(&search->arena, int32_t, instance->n);
    bool started = !search->arena.failed &&
                   graph_build(&search->graph, &search->numbering, run, &search->arena);
    search->by_parts = instance->matrix == NULL && search->graph.n > TUNE(WHOLE, WHOLE_NODES);
    if (!started || !(search->by_parts ? start_by_parts(search) : start_whole(search))) {
        out_of_memory(search);
        search_free(search);
        return NULL;
    }
    return search;
}

static bool begin_run(Search *search, const Graph *graph) {
    int32_t most = MOST_MEMBER_NODES / graph->n;
    search->population =
        population_create(graph, search->members < most ? search->members : most,
                          random_next(&search->random), search->team, search->run->watch,
                          &search->run_arena);
    return search->population != NULL;
}

static void grow_population(Search *search, int32_t percent) {
    int32_t members = search->members * percent / 100;
    search->members = members < MOST_MEMBERS ? members : MOST_MEMBERS;
}

static bool advance_whole(Search *search) {
    if (search->population == NULL && !begin_run(search, &search->graph)) {
        return false;
    }
    bool running = population_step(search->population, &search->best, &search->work);
    consider(search, population_best(search->population));
    if (!running) {
        search->confidence += population_own_cost(search->population) <= search->best.cost;
        grow_population(search, TUNE(GROW, 170));
        end_run(search);
    }
    return true;
}

static void begin_sweep(Search *search) {
    int32_t n = search->graph.n;
    if (search->regions.count > 0) {
        LOG(1, "sweep %d x %d: %ld work %lu\n", search->region_nodes, search->members, search->run->total, search->work);
        grow_population(search, TUNE(RGROW, 140));
        int32_t nodes = search->region_nodes * TUNE(RSIZE, 160) / 100;
        search->region_nodes = nodes < LARGEST_REGION ? nodes : LARGEST_REGION;
    }
    regions_divide(&search->regions, (n - 1) / search->region_nodes + 1,
                   random_next(&search->random));
    search->next_region = 0;
}

static bool begin_region(Search *search) {
    if (search->next_region == search->regions.count) {
        begin_sweep(search);
    }
    Part *part = &search->part;
    if (!regions_extract(&search->regions, search->next_region++, search->order, part,
                         &search->run_arena) ||
        !graph_find_neighbours(&part->graph, true, search->team, &search->run_arena)) {
        return false;
    }
    search->work += (uint64_t)search->graph.n / 4 + 200 * (uint64_t)part->graph.n;
    return begin_run(search, &part->graph);
}

static bool advance_region(Search *search) {
    if (search->population == NULL && !begin_region(search)) {
        return false;
    }
    Part *part = &search->part;
    if (population_step(search->population, &part->tour, &search->work) &&
        !watch_expired(search->run->watch)) {
        return true;
    }
    if (population_best(search->population)->cost < part->tour.cost) {
        tour_copy(&part->tour, population_best(search->population));
    }
    if (part_restore(part, search->order, search->spare)) {
        memcpy(search->order, search->spare, (size_t)search->graph.n * sizeof *search->order);
        search->unoffered = true;
    }
    end_run(search);
    return true;
}

static bool advance_by_parts(Search *search) {
    if (search->stretch_sweeps < TUNE(SWEEPS, 3)) {
        int32_t kicks = search->stretch_sweeps++ * TUNE(SKICKS, 50);
        search->unoffered = true;
        if (!sweep_stretches(&search->graph, search->order, kicks, random_next(&search->random),
                             search->run, &search->work)) {
            return false;
        }
        LOG(1, "stretches from %ld work %lu\n", search->run->total, search->work);
    } else {
        uint64_t enough = search->work + 100 * (uint64_t)search->graph.n;
        while (search->work < enough && !watch_expired(search->run->watch)) {
            if (!advance_region(search)) {
                return false;
            }
        }
        if (search->population != NULL && watch_expired(search->run->watch)) {
            advance_region(search);
        }
    }
    if (search->unoffered) {
        offer(search);
    }
    return true;
}

bool search_advance(Search *search) {
    follow_run(search);
    return (search->by_parts ? advance_by_parts(search) : advance_whole(search)) ||
           out_of_memory(search);
}

int32_t search_confidence(const Search *search) {
    return search->run->total != ROTEIRO_NO_LEG ? search->confidence : 0;
}

uint64_t search_work(const Search *search) {
    return search->work;
}

bool search_follow(Search *search, const SearchHint *hints, int32_t count) {
    if (search->by_parts) {
        return true;
    }
    follow_run(search);
    Arena arena = {0};
    KeyedLeg *legs = NEW(&arena, KeyedLeg, count);
    for (int32_t index = 0; legs != NULL && index < count; index++) {
        legs[index] = (KeyedLeg){(float)-hints[index].weight, node_of(search, hints[index].from),
                                 node_of(search, hints[index].to)};
    }
    bool built = legs != NULL && greedy_tour(&search->graph, legs, (size_t)count, NULL, search->order);
    arena_free(&arena);
    if (built) {
        polish(search, first_kicks(search->graph.n) / 2);
    }
    return built || out_of_memory(search);
}

int32_t search_neighbours(const Search *search, int32_t node,
                          int32_t neighbours[SEARCH_MAX_NEIGHBOURS]) {
    const Graph *graph = &search->graph;
    int32_t count = 0;
    for (int32_t slot = 0; slot < graph->width; slot++) {
        int32_t other = graph_neighbours(graph, node_of(search, node))[slot].node;
        other = search->numbering.first != NULL ? search->numbering.first[other] : other;
        if (instance_cost(search->run->instance, node, other) != ROTEIRO_NO_LEG) {
            neighbours[count++] = other;
        }
    }
    return count;
}

void search_free(Search *search) {
    if (search != NULL) {
        end_run(search);
        arena_free(&search->arena);
    }
}

bool search_solve(Run *run) {
    Search *search = search_create(run);
    bool healthy = search != NULL;
    while (healthy && !run_finished(run) &&
           (run->settings->has_target || search_confidence(search) < TUNE(SURE, SURE_CONFIDENCE))) {
        healthy = search_advance(search);
    }
    search_free(search);
    return healthy;
}
