/* Turn restrictions, with a via node or via ways. Each is a sequence of links that must not be
 * completed, or must not be left. The graph is multiplied by the automaton that recognises these
 * sequences (Aho and Corasick, 1975): the start of a sequence leads to copies of its junctions,
 * which lack the banned arcs. Restrictions may overlap freely, and a search needs to know nothing
 * of them.
 *
 * A copy has the arcs of its junction, in the same order. */
#include "travel/streets/network/network.h"

enum {
    MAX_LINKS = 64,
    MAX_DEGREE = 32,
    INHERITED = -2, /* the head of a copy's arc about which its own sequence says nothing */
    NO_LINK = -1
};

typedef struct {
    Network *network;
    Arena *arena;
    const int32_t *first_stretch;
    const int32_t *junctions;
} Restrictor;

typedef struct {
    int32_t links[MAX_LINKS]; /* the first is for the way that it comes from */
    int32_t count;
    int32_t end; /* a junction */
} Via;

typedef struct {
    int32_t copy;
    int32_t fallback; /* the vertex for the longest shorter ending of the copy's sequence */
} Pending;

static Slice arcs_of(const Network *network, int32_t vertex) {
    const int32_t *first = network->first_arc.items;
    return (Slice){first[vertex], first[vertex + 1] - first[vertex]};
}

static bool is_on_way(const Restrictor *restrictor, int32_t link, int32_t way) {
    return link >> 1 >= restrictor->first_stretch[way] &&
           link >> 1 < restrictor->first_stretch[way + 1];
}

/* The open link of a way that leaves the junction, or arrives there. NO_LINK unless there is just
 * one, for then the restriction does not say which it means. */
static int32_t only_link(const Restrictor *restrictor, int32_t junction, int32_t way,
                         bool arriving) {
    const Network *network = restrictor->network;
    Slice arcs = arcs_of(network, junction);
    int32_t found = NO_LINK;
    for (int32_t i = 0; i < arcs.count && arcs.count <= MAX_DEGREE; i++) {
        int32_t link = network->arcs.items[arcs.first + i].link ^ arriving;
        if (is_on_way(restrictor, link, way) && link_is_open(network, link, 0)) {
            if (found != NO_LINK) {
                return NO_LINK;
            }
            found = link;
        }
    }
    return found;
}

/* Follows a whole way, if it starts or ends where the via has got to. */
static bool follow_way(const Restrictor *restrictor, Via *via, int32_t way) {
    const Network *network = restrictor->network;
    int32_t first = restrictor->first_stretch[way];
    int32_t count = restrictor->first_stretch[way + 1] - first;
    if (count == 0 || count > MAX_LINKS - via->count) {
        return false;
    }
    bool forward = link_tail(network, 2 * first) == via->end;
    Via longer = *via;
    for (int32_t i = 0; i < count; i++) {
        int32_t link = forward ? 2 * (first + i) : 2 * (first + count - 1 - i) + 1;
        if (link_tail(network, link) != longer.end) {
            return false;
        }
        longer.links[longer.count++] = link;
        longer.end = link_tail(network, link ^ 1);
    }
    *via = longer;
    return true;
}

/* The via ways may be listed in any order. */
static bool follow_via(const Restrictor *restrictor, Via *via, const TurnMember *members,
                       int32_t count) {
    uint32_t left = 0;
    for (int32_t i = 0; i < count; i++) {
        left |= members[i].role == ROLE_VIA && members[i].kind == OSM_WAY ? 1U << i : 0;
    }
    for (int32_t i = 0; i < count; i++) {
        if ((left >> i & 1) != 0 && follow_way(restrictor, via, members[i].index)) {
            left &= ~(1U << i);
            i = -1;
        }
    }
    return left == 0;
}

/* Makes sure that the arc leads to a copy of its own. False if it is banned or cannot. */
static bool branch(Restrictor *restrictor, int32_t arc) {
    Network *network = restrictor->network;
    int32_t head = network->arcs.items[arc].head;
    if (head == NO_VERTEX || head >= network->junction_count) {
        return head != NO_VERTEX;
    }
    Slice arcs = arcs_of(network, link_tail(network, network->arcs.items[arc].link ^ 1));
    if (arcs.count > MAX_DEGREE || network->arcs.count > INT32_MAX / 2 ||
        !LIST_RESERVE(restrictor->arena, &network->arcs, arcs.count) ||
        !LIST_PUSH(restrictor->arena, &network->first_arc,
                   (int32_t)network->arcs.count + arcs.count)) {
        return false;
    }
    for (int32_t i = 0; i < arcs.count; i++) {
        network->arcs.items[network->arcs.count++] =
            (Arc){INHERITED, network->arcs.items[arcs.first + i].link};
    }
    network->arcs.items[arc].head = network_vertex_count(network) - 1;
    return true;
}

static void add_sequence(Restrictor *restrictor, const Via *via, int32_t last, TurnRule rule) {
    Network *network = restrictor->network;
    int32_t arc = link_arc(network, via->links[0]);
    for (int32_t i = 1; i <= via->count && branch(restrictor, arc); i++) {
        Slice arcs = arcs_of(network, network->arcs.items[arc].head);
        int32_t next = i < via->count ? via->links[i] : last;
        for (int32_t other = arcs.first; other < arcs.first + arcs.count; other++) {
            bool is_next = network->arcs.items[other].link == next;
            arc = is_next ? other : arc;
            if (rule == TURN_ONLY ? !is_next : is_next && i == via->count) {
                network->arcs.items[other].head = NO_VERTEX;
            }
        }
    }
}

static void restrict_from(Restrictor *restrictor, const Turn *turn, int32_t start) {
    const TurnMember *members =
        restrictor->network->extract->turn_members.items + turn->members.first;
    Via via = {.count = 1, .end = start};
    if (start < 0 || !follow_via(restrictor, &via, members, turn->members.count)) {
        return;
    }
    for (const TurnMember *from = members; from < members + turn->members.count; from++) {
        for (const TurnMember *to = members; to < members + turn->members.count; to++) {
            if (from->role != ROLE_FROM || to->role != ROLE_TO || from->kind != OSM_WAY ||
                to->kind != OSM_WAY) {
                continue;
            }
            via.links[0] = only_link(restrictor, start, from->index, true);
            int32_t last = only_link(restrictor, via.end, to->index, false);
            if (via.links[0] != NO_LINK && last != NO_LINK) {
                add_sequence(restrictor, &via, last, turn->rules[restrictor->network->profile]);
            }
        }
    }
}

/* Tries each junction at which the via may start. */
static void restrict_turn(Restrictor *restrictor, const Turn *turn) {
    const Network *network = restrictor->network;
    for (int32_t i = 0; i < turn->members.count; i++) {
        TurnMember member = network->extract->turn_members.items[turn->members.first + i];
        if (member.role != ROLE_VIA) {
            continue;
        }
        if (member.kind == OSM_NODE) {
            restrict_from(restrictor, turn, restrictor->junctions[member.index]);
            continue;
        }
        int32_t first = restrictor->first_stretch[member.index];
        int32_t last = restrictor->first_stretch[member.index + 1] - 1;
        if (first <= last) {
            restrict_from(restrictor, turn, network->stretches.items[first].ends[0]);
            restrict_from(restrictor, turn, network->stretches.items[last].ends[1]);
        }
    }
}

/* Shorter sequences first, so that a fallback is complete before it is used. */
static void inherit_arcs(Network *network, Pending *queue) {
    Arc *arcs = network->arcs.items;
    int32_t queued = 0;
    for (int32_t arc = 0; arc < network->first_arc.items[network->junction_count]; arc++) {
        if (arcs[arc].head >= network->junction_count) {
            queue[queued++] = (Pending){arcs[arc].head, link_tail(network, arcs[arc].link ^ 1)};
        }
    }
    for (int32_t done = 0; done < queued; done++) {
        Slice own = arcs_of(network, queue[done].copy);
        const Arc *shorter = arcs + arcs_of(network, queue[done].fallback).first;
        for (int32_t i = 0; i < own.count; i++) {
            Arc *arc = &arcs[own.first + i];
            if (arc->head == INHERITED || shorter[i].head == NO_VERTEX) {
                arc->head = shorter[i].head;
            } else if (arc->head != NO_VERTEX) {
                queue[queued++] = (Pending){arc->head, shorter[i].head};
            }
        }
    }
    /* What is left belongs to copies that a later ban cut off. */
    for (size_t arc = 0; arc < network->arcs.count; arc++) {
        arcs[arc].head = arcs[arc].head == INHERITED ? NO_VERTEX : arcs[arc].head;
    }
}

bool network_restrict_turns(Network *network, const int32_t *junctions, Arena *arena) {
    Restrictor restrictor = {network, arena, network->first_stretch, junctions};
    const Extract *extract = network->extract;
    for (size_t i = 0; i < extract->turns.count; i++) {
        if (extract->turns.items[i].rules[network->profile] != TURN_FREE) {
            restrict_turn(&restrictor, &extract->turns.items[i]);
        }
    }
    int32_t copies = network_vertex_count(network) - network->junction_count;
    Pending *queue = copies > 0 ? NEW(arena, Pending, copies) : NULL;
    if (queue != NULL) {
        inherit_arcs(network, queue);
        arena_release(arena, queue);
    }
    return !arena->failed;
}
