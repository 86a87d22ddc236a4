#include "solver/exact/cuts/support.h"

static bool list_arcs(Support *support, Arena *arena) {
    int32_t *first = NEW(arena, int32_t, support->nodes + 2);
    support->first_arc = first;
    support->arcs = NEW(arena, Arc, 2 * support->link_count);
    if (arena->failed) {
        return false;
    }
    for (int32_t i = 0; i < support->link_count; i++) {
        first[support->links[i].ends[0] + 2]++;
        first[support->links[i].ends[1] + 2]++;
    }
    for (int32_t node = 0; node < support->nodes; node++) {
        first[node + 2] += first[node + 1];
    }
    for (int32_t i = 0; i < support->link_count; i++) {
        Link link = support->links[i];
        support->arcs[first[link.ends[0] + 1]++] = (Arc){link.ends[1], i, link.value};
        support->arcs[first[link.ends[1] + 1]++] = (Arc){link.ends[0], i, link.value};
    }
    return true;
}

bool support_build(Support *support, Arena *arena, int32_t nodes, const Link *links,
                   int32_t count) {
    *support = (Support){.nodes = nodes,
                         .link_count = count,
                         .links = links,
                         .network_nodes = nodes,
                         .node_of = forest_create(arena, nodes)};
    return list_arcs(support, arena);
}

bool support_shrink(Support *support, Arena *arena, int32_t *parents) {
    const Support old = *support;
    int32_t *renamed = NEW(arena, int32_t, 3 * old.nodes);
    Link *links = NEW(arena, Link, old.link_count);
    support->node_of = NEW(arena, int32_t, old.network_nodes);
    if (arena->failed) {
        return false;
    }
    /* Each tree is strung from its root, which is its first node. */
    int32_t *next = renamed + old.nodes;
    int32_t *latest_link = next + old.nodes;
    support->nodes = 0;
    for (int32_t node = 0; node < old.nodes; node++) {
        int32_t root = forest_root(parents, node);
        renamed[node] = root == node ? support->nodes++ : renamed[root];
        next[node] = root == node ? -1 : next[root];
        next[root] = root == node ? -1 : node;
        latest_link[node] = -1;
    }
    int32_t count = 0;
    for (int32_t root = 0; root < old.nodes; root++) {
        int32_t first_link = count;
        for (int32_t node = parents[root] == root ? root : -1; node >= 0; node = next[node]) {
            FOR_ARCS(arc, &old, node) {
                int32_t to = renamed[arc->to];
                if (to <= renamed[root]) {
                    continue;
                }
                if (latest_link[to] < first_link) {
                    latest_link[to] = count;
                    links[count++] = (Link){{renamed[root], to}, 0};
                }
                links[latest_link[to]].value += arc->value;
            }
        }
    }
    for (int32_t node = 0; node < old.network_nodes; node++) {
        support->node_of[node] = renamed[old.node_of[node]];
    }
    support->links = links;
    support->link_count = count;
    return list_arcs(support, arena);
}

int32_t *forest_create(Arena *arena, int32_t nodes) {
    int32_t *parents = NEW(arena, int32_t, nodes);
    for (int32_t node = 0; parents != NULL && node < nodes; node++) {
        parents[node] = node;
    }
    return parents;
}

int32_t forest_root(int32_t *parents, int32_t node) {
    while (parents[node] != node) {
        node = parents[node] = parents[parents[node]];
    }
    return node;
}

bool forest_join(int32_t *parents, int32_t a, int32_t b) {
    a = forest_root(parents, a);
    b = forest_root(parents, b);
    parents[a > b ? a : b] = a < b ? a : b;
    return a != b;
}

/* A whole edge can be shrunk, with no loss, if its ends send a whole unit to one other node
 * (Padberg and Rinaldi, 1990). */
static bool join_safely(const Support *support, int32_t *parents, bool *taken, double *sent) {
    bool joined = false;
    for (int32_t i = 0; i < support->link_count; i++) {
        const int32_t *ends = support->links[i].ends;
        if (support->links[i].value < 1 - SUPPORT_TOLERANCE || taken[ends[0]] || taken[ends[1]]) {
            continue;
        }
        int32_t witness = -1;
        for (int end = 0; end < 2; end++) {
            FOR_ARCS(arc, support, ends[end]) {
                sent[arc->to] += arc->link != i ? arc->value : 0;
                witness = sent[arc->to] > 1 - SUPPORT_TOLERANCE ? arc->to : witness;
            }
        }
        for (int end = 0; end < 2; end++) {
            FOR_ARCS(arc, support, ends[end]) {
                sent[arc->to] = 0;
            }
        }
        if (witness >= 0) {
            taken[ends[0]] = taken[ends[1]] = true;
            joined |= forest_join(parents, ends[0], ends[1]);
        }
    }
    return joined;
}

bool support_shrink_safely(Support *support, Arena *arena) {
    double *sent = NEW(arena, double, support->nodes);
    for (;;) {
        int32_t *parents = forest_create(arena, support->nodes);
        bool *taken = NEW(arena, bool, support->nodes);
        if (arena->failed || !join_safely(support, parents, taken, sent) ||
            !support_shrink(support, arena, parents)) {
            return !arena->failed;
        }
    }
}

bool support_add_cut(const Support *support, Cuts *cuts, Arena *arena, const Label *labels,
                     int32_t dominoes, Label *scratch) {
    for (int32_t node = 0; node < support->network_nodes; node++) {
        scratch[node] = labels[support->node_of[node]];
    }
    return cuts_add(cuts, arena, scratch, support->network_nodes, dominoes);
}

double support_violation(const Support *support, const Cut *cut, Label *blank) {
    cut_paint(cut, blank);
    double twice = 0;
    for (int32_t i = 0; i < cut->size; i++) {
        Label label = cut->members[i].label;
        FOR_ARCS(arc, support, cut->members[i].node) {
            Label other = blank[arc->to];
            if (label.a != other.a || label.b != other.b) {
                twice += arc->value * cut_coefficient(label, other) * (label_sets(other) ? 1 : 2);
            }
        }
    }
    cut_erase(cut, blank);
    return cut->least - twice / 2;
}
