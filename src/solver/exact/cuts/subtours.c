/* Sets whose border carries less than 2: a minimum cut computation that reports every small cut it
 * meets. It shrinks by Padberg and Rinaldi's (1990) test, that an edge carries half of what one of
 * its ends does, and when that fails by a maximum adjacency order (Nagamochi, Ono and Ibaraki,
 * 1994). Neither loses the last small cut. */
#include <string.h>

#include "solver/exact/cuts/separate.h"
#include "solver/exact/heap.h"

static const double ENOUGH = 2 - LEAST_VIOLATION;
enum { WATCHED_NODES = 100 }; /* fewer are shrunk in no time */

typedef struct {
    Support support;
    Arena scratch;
    Cuts *cuts;
    Arena *arena;
    Label *labels, *network_labels;
    double *degrees, *attachments;
    int32_t *order;
    bool *taken;
    Heap heap;
} Shrinking;

static bool report(Shrinking *shrinking, const int32_t *nodes, int32_t count) {
    memset(shrinking->labels, 0, (size_t)shrinking->support.nodes * sizeof(Label));
    for (int32_t i = 0; i < count; i++) {
        shrinking->labels[nodes[i]].a = HANDLE_BIT;
    }
    return support_add_cut(&shrinking->support, shrinking->cuts, shrinking->arena,
                           shrinking->labels, 0, shrinking->network_labels);
}

static bool report_light_nodes(Shrinking *shrinking) {
    const Support *support = &shrinking->support;
    for (int32_t node = 0; node < support->nodes; node++) {
        shrinking->degrees[node] = 0;
        FOR_ARCS(arc, support, node) {
            shrinking->degrees[node] += arc->value;
        }
        if (shrinking->degrees[node] < ENOUGH && !report(shrinking, &node, 1)) {
            return false;
        }
    }
    return true;
}

/* The test holds for one edge at a node at a time, so it joins only pairs. It prefers those that
 * pass at both ends, which keeps a light node from hiding its neighbours' cuts. */
static bool join_heavy_pairs(Shrinking *shrinking, int32_t *parents) {
    const Support *support = &shrinking->support;
    memset(shrinking->taken, 0, (size_t)support->nodes);
    bool joined = false;
    for (int needed = 2; needed >= 1 && !joined; needed--) {
        for (int32_t i = 0; i < support->link_count; i++) {
            int32_t a = support->links[i].ends[0];
            int32_t b = support->links[i].ends[1];
            double twice = 2 * support->links[i].value + SUPPORT_TOLERANCE;
            if ((twice >= shrinking->degrees[a]) + (twice >= shrinking->degrees[b]) >= needed &&
                !shrinking->taken[a] && !shrinking->taken[b]) {
                shrinking->taken[a] = shrinking->taken[b] = true;
                joined |= forest_join(parents, a, b);
            }
        }
    }
    return joined;
}

/* Orders the component of `start`, and reports the lightest of the order's beginnings. */
static bool join_by_adjacency(Shrinking *shrinking, int32_t *parents, int32_t start) {
    const Support *support = &shrinking->support;
    int32_t count = 0;
    int32_t lightest_count = 0;
    double border = 0;
    double lightest = ENOUGH;
    heap_push(&shrinking->heap, &shrinking->scratch, 0, start);
    while (shrinking->heap.count > 0) {
        int32_t node = heap_pop(&shrinking->heap).item;
        if (shrinking->taken[node]) {
            continue;
        }
        shrinking->taken[node] = true;
        shrinking->order[count++] = node;
        border += shrinking->degrees[node] - 2 * shrinking->attachments[node];
        if (border < lightest && count < support->nodes) {
            lightest = border;
            lightest_count = count;
        }
        FOR_ARCS(arc, support, node) {
            if (!shrinking->taken[arc->to]) {
                double attachment = shrinking->attachments[arc->to] += arc->value;
                heap_push(&shrinking->heap, &shrinking->scratch, -attachment, arc->to);
                if (attachment >= ENOUGH) {
                    forest_join(parents, node, arc->to);
                }
            }
        }
    }
    if (count > 1) {
        forest_join(parents, shrinking->order[count - 2], shrinking->order[count - 1]);
    }
    return lightest_count == 0 || report(shrinking, shrinking->order, lightest_count);
}

static bool shrink_once(Shrinking *shrinking) {
    Support *support = &shrinking->support;
    int32_t *parents = forest_create(&shrinking->scratch, support->nodes);
    if (parents == NULL) {
        return false;
    }
    if (!join_heavy_pairs(shrinking, parents)) {
        memset(shrinking->attachments, 0, (size_t)support->nodes * sizeof(double));
        for (int32_t node = 0; node < support->nodes; node++) {
            if (!shrinking->taken[node] && !join_by_adjacency(shrinking, parents, node)) {
                return false;
            }
        }
    }
    return support_shrink(support, &shrinking->scratch, parents) && report_light_nodes(shrinking);
}

bool separate_subtours(const Support *support, Watch *watch, Cuts *cuts, Arena *arena) {
    Shrinking shrinking = {.support = *support, .cuts = cuts, .arena = arena};
    Arena *scratch = &shrinking.scratch;
    shrinking.labels = NEW(scratch, Label, support->nodes);
    shrinking.network_labels = NEW(scratch, Label, support->network_nodes);
    shrinking.degrees = NEW(scratch, double, support->nodes);
    shrinking.attachments = NEW(scratch, double, support->nodes);
    shrinking.order = NEW(scratch, int32_t, support->nodes);
    shrinking.taken = NEW(scratch, bool, support->nodes);
    bool succeeded = !scratch->failed && report_light_nodes(&shrinking);
    while (succeeded && shrinking.support.link_count > 1 &&
           (shrinking.support.nodes < WATCHED_NODES || !watch_expired(watch))) {
        succeeded = shrink_once(&shrinking);
    }
    arena_free(scratch);
    arena->failed |= !succeeded;
    return succeeded;
}
