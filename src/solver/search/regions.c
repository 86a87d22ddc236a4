/* A region sees all legs in its area, as in the partitioning of Rohe (1997) and Helsgaun (2009).
 * Two regions cannot change at once without risking subtours, so they are taken in turn. */
#include "solver/search/regions.h"

#include <string.h>

#include "base/random.h"

/* Lengths are classed by the leading bits of a positive float. */
enum { CLASS_SHIFT = 20, CLASSES = 1 << (31 - CLASS_SHIFT) };

Regions regions_create(const Graph *graph, Arena *arena) {
    return (Regions){.graph = graph,
                     .points = NEW(arena, KdPoint, graph->n),
                     .marks = NEW(arena, uint8_t, graph->n)};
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

/* The part that has the legs of the marked nodes, of which there are at most `marked`, and the
 * hub's. Clears the marks. */
static bool extract_marked(Regions *regions, int32_t marked, const int32_t *order, Part *part,
                           Arena *arena) {
    const Graph *graph = regions->graph;
    uint8_t *marks = regions->marks;
    int32_t *positions = NEW(arena, int32_t, 3 * (marked + 1));
    if (positions == NULL) {
        return false;
    }
    if (graph->hub != NONE) {
        marks[graph->hub] = 1;
    }
    int32_t n = graph->n;
    int32_t count = 0;
    unsigned window = marks[order[n - 1]] * 2U + marks[order[0]];
    for (int32_t position = 0; position < n; position++) {
        window = window * 2 + marks[order[position + 1 < n ? position + 1 : 0]];
        if (window % 8 != 0) {
            positions[count++] = position;
        }
    }
    for (int32_t index = 0; index < count; index++) {
        marks[order[positions[index]]] = 0;
    }
    return part_extract(part, graph, order, positions, count, arena);
}

bool regions_take(Regions *regions, const int32_t *order, Part *part, Arena *arena) {
    split_off(regions, regions->taken);
    int32_t begin = first_point(regions, regions->taken);
    int32_t end = first_point(regions, ++regions->taken);
    for (int32_t rank = begin; rank < end; rank++) {
        regions->marks[regions->points[rank].site] = 1;
    }
    return extract_marked(regions, end - begin, order, part, arena);
}

/* It grows with the cost of the leg after a position, by 8 for each doubling. */
static uint32_t length_class(const Graph *graph, const int32_t *order, int32_t position) {
    int64_t cost =
        graph_cost(graph, order[position], order[position + 1 < graph->n ? position + 1 : 0]);
    float length = cost > 0 ? (float)cost : 0;
    uint32_t bits;
    memcpy(&bits, &length, sizeof bits);
    return bits >> CLASS_SHIFT;
}

bool regions_take_outline(Regions *regions, int32_t legs, const int32_t *order, Part *part,
                          Arena *arena) {
    const Graph *graph = regions->graph;
    int32_t quotas[CLASSES] = {0};
    for (int32_t position = 0; position < graph->n; position++) {
        quotas[length_class(graph, order, position)]++;
    }
    for (int32_t length = CLASSES - 1, left = legs; length >= 0; length--) {
        quotas[length] = quotas[length] < left ? quotas[length] : left;
        left -= quotas[length];
    }
    for (int32_t position = 0; position < graph->n; position++) {
        regions->marks[order[position]] = quotas[length_class(graph, order, position)]-- > 0;
    }
    return extract_marked(regions, legs, order, part, arena);
}
