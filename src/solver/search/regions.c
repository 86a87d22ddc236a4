/* A region sees all legs in its area, as in the partitioning of Rohe (1997) and Helsgaun (2009).
 * Two regions cannot change at once without risking subtours, so they are taken in turn. */
#include "solver/search/regions.h"

#include "base/random.h"

Regions regions_create(const Graph *graph, Arena *arena) {
    return (Regions){.graph = graph,
                     .points = NEW(arena, KdPoint, graph->n),
                     .in_region = NEW(arena, uint8_t, graph->n)};
}

static int32_t first_point(const Regions *regions, int32_t region) {
    return (int32_t)((int64_t)regions->point_count * region / regions->count);
}

/* Space is halved only as its regions are taken, so that no call takes long. */
static void split_off(Regions *regions, int32_t region) {
    for (int32_t first = 0, end = regions->count; end - first > 1;) {
        int32_t middle = first + (end - first) / 2;
        if (first == region) {
            int32_t begin = first_point(regions, first);
            kd_split(regions->points + begin, first_point(regions, end) - begin,
                     first_point(regions, middle) - begin);
        }
        *(region < middle ? &end : &first) = middle;
    }
}

void regions_divide(Regions *regions, int32_t count, uint64_t seed) {
    const Graph *graph = regions->graph;
    Random random = {seed};
    double angle = M_PI * random_unit(&random);
    double cosine = cos(angle);
    double sine = sin(angle);
    regions->count = count;
    regions->point_count = regions->taken = 0;
    for (int32_t node = 0; node < graph->n; node++) {
        const double *at = graph->places[node].at;
        if (node != graph->hub) {
            regions->points[regions->point_count++] = (KdPoint){
                {cosine * at[0] - sine * at[1], sine * at[0] + cosine * at[1], at[2]}, node};
        }
    }
}

static void mark_region(Regions *regions, int32_t begin, int32_t end, uint8_t mark) {
    for (int32_t rank = begin; rank < end; rank++) {
        regions->in_region[regions->points[rank].site] = mark;
    }
    if (regions->graph->hub != NONE) {
        regions->in_region[regions->graph->hub] = mark;
    }
}

bool regions_take(Regions *regions, const int32_t *order, Part *part, Arena *arena) {
    int32_t n = regions->graph->n;
    split_off(regions, regions->taken);
    int32_t begin = first_point(regions, regions->taken);
    int32_t end = first_point(regions, ++regions->taken);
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
    return part_extract(part, regions->graph, order, positions, count, arena);
}
