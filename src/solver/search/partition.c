/* Stretches of a tour are independent, so threads can take one each; but a stretch knows nothing of
 * the tour that runs beside it. A region sees all legs in its area, as in the partitioning of Rohe
 * (1997) and Helsgaun (2009); but two regions cannot change at once without risking subtours. */
#include "solver/search/partition.h"

#include <string.h>

#include "solver/search/descent.h"

enum { STRETCH_NODES = 5000 };

typedef struct {
    const Graph *graph;
    const int32_t *order;
    int32_t *improved;
    int32_t count;
    int32_t kicks;
    uint64_t seed;
    Watch *watch;
    _Atomic uint64_t work;
    atomic_bool failed;
} Stretches;

static int32_t share(int32_t total, int32_t index, int32_t count) {
    return (int32_t)((int64_t)total * index / count);
}

static void improve_stretch(void *context, int32_t index, int32_t worker) {
    (void)worker;
    Stretches *job = context;
    if (watch_expired(job->watch)) {
        return;
    }
    int32_t begin = share(job->graph->n, index, job->count);
    int32_t length = share(job->graph->n, index + 1, job->count) - begin;
    Arena arena = {0};
    Part part;
    bool ready =
        part_extract(&part, job->graph, job->order + begin, length, true, NULL, length, &arena) &&
        graph_find_neighbours(&part.graph, false, NULL, &arena);
    Descent descent = descent_create(&part.graph, job->watch, &arena);
    if (ready && !arena.failed) {
        Random random = random_stream(job->seed, (uint64_t)index);
        descent_improve(&descent, &part.tour, &random);
        descent_iterate(&descent, &part.tour, share(length, job->kicks, 1000), &random);
        part_restore(&part, job->order + begin, job->improved + begin);
        job->work += descent.exchange.work + 100 * (uint64_t)length;
    } else {
        job->failed = true;
    }
    arena_free(&arena);
}

bool stretches_improve(const Graph *graph, int32_t *order, int32_t kicks, uint64_t seed, Run *run,
                       uint64_t *work) {
    size_t n = (size_t)graph->n;
    Arena arena = {0};
    int32_t *rotated = NEW(&arena, int32_t, n);
    if (rotated == NULL) {
        return false;
    }
    size_t offset = random_mix(seed) % n;
    memcpy(rotated, order + offset, (n - offset) * sizeof *order);
    memcpy(rotated + n - offset, order, offset * sizeof *order);
    memcpy(order, rotated, n * sizeof *order);
    Stretches job = {graph,      rotated, order, graph->n / STRETCH_NODES + 1, kicks, seed,
                     run->watch, 0,       false};
    team_for(run->team, job.count, improve_stretch, &job);
    *work += job.work;
    arena_free(&arena);
    return !job.failed;
}

Regions regions_create(const Graph *graph, Arena *arena) {
    return (Regions){.graph = graph,
                     .points = NEW(arena, KdPoint, graph->n),
                     .in_region = NEW(arena, uint8_t, graph->n)};
}

static void split_regions(Regions *regions, int32_t first, int32_t end) {
    if (end - first > 1) {
        int32_t middle = first + (end - first) / 2;
        int32_t begin = share(regions->point_count, first, regions->count);
        kd_split(regions->points + begin, share(regions->point_count, end, regions->count) - begin,
                 share(regions->point_count, middle, regions->count) - begin);
        split_regions(regions, first, middle);
        split_regions(regions, middle, end);
    }
}

void regions_divide(Regions *regions, int32_t count, uint64_t seed) {
    const Graph *graph = regions->graph;
    Random random = {seed};
    double angle = M_PI * random_unit(&random);
    double cosine = cos(angle);
    double sine = sin(angle);
    regions->count = count;
    regions->point_count = 0;
    for (int32_t node = 0; node < graph->n; node++) {
        const double *at = graph->places[node].at;
        if (node != graph->hub) {
            regions->points[regions->point_count++] = (KdPoint){
                {cosine * at[0] - sine * at[1], sine * at[0] + cosine * at[1], at[2]}, node};
        }
    }
    split_regions(regions, 0, count);
}

static void mark_region(Regions *regions, int32_t begin, int32_t end, uint8_t mark) {
    for (int32_t rank = begin; rank < end; rank++) {
        regions->in_region[regions->points[rank].site] = mark;
    }
    if (regions->graph->hub != NONE) {
        regions->in_region[regions->graph->hub] = mark;
    }
}

bool regions_extract(Regions *regions, int32_t region, const int32_t *order, Part *part,
                     Arena *arena) {
    int32_t n = regions->graph->n;
    int32_t begin = share(regions->point_count, region, regions->count);
    int32_t end = share(regions->point_count, region + 1, regions->count);
    int32_t *positions = NEW(arena, int32_t, 3 * (end - begin + 1));
    if (positions == NULL) {
        return false;
    }
    mark_region(regions, begin, end, 1);
    int32_t count = 0;
    unsigned window = regions->in_region[order[n - 1]] * 2U + regions->in_region[order[0]];
    for (int32_t position = 0; position < n; position++) {
        window = window * 2 + regions->in_region[order[position + 1 < n ? position + 1 : 0]];
        if (window % 8 != 0) {
            positions[count++] = position;
        }
    }
    mark_region(regions, begin, end, 0);
    return part_extract(part, regions->graph, order, n, false, positions, count, arena);
}
