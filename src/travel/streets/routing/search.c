/* Dijkstra's algorithm (1959), with the points as states of their own so that they come out in
 * order. Efforts are integers, every piece weighs at least 1, and ties are broken by time and then
 * length. So the effort from one point to another does not depend on the order of the search, and
 * is the same both ways wherever the streets are. */
#include "travel/streets/routing/search.h"

enum { NO_ARC = -1, NO_STATE = -1, BOTH_ENDS = 3, TURNING_MILLISECONDS = 15000 };

/* Penalties, as milliseconds and as millimetres: the detour that is worth making to avoid each. */
static const int64_t GATEWAY_PENALTY[2] = {600000, 2000000}; /* into or out of local streets */
static const int64_t U_TURN_PENALTY[2] = {300000, 2000000};  /* other than at a dead end */

static const double SECONDS_PER_METRE_AT_1_KMH = 3.6;

bool street_search_open(Search *search, const Router *router, Arena *arena) {
    const Network *network = router->network;
    *search = (Search){.router = router, .by_arc = network->profile == CAR};
    search->first_point_state =
        search->by_arc ? (int32_t)network->arcs.count : network_vertex_count(network);
    size_t count = (size_t)search->first_point_state + (size_t)router->point_count;
    search->labels = NEW(arena, Label, count);
    search->heap_place = arena_resize(arena, NULL, count, sizeof *search->heap_place);
    search->touched = arena_resize(arena, NULL, count, sizeof *search->touched);
    search->heap = arena_resize(arena, NULL, count + 1, sizeof *search->heap);
    return !arena->failed;
}

static void place(Search *search, int32_t at, Queued queued) {
    search->heap[at] = queued;
    search->heap_place[queued.state] = at;
}

static void rise(Search *search, int32_t at, Queued queued) {
    for (; at > 1 && search->heap[at / 2].weight > queued.weight; at /= 2) {
        place(search, at, search->heap[at / 2]);
    }
    place(search, at, queued);
}

/* The hole sinks to the bottom without a branch that is hard to predict, and the last entry fills
 * it there, unless that entry has moved up already. */
static int32_t take_least(Search *search) {
    const Queued *heap = search->heap;
    int32_t state = heap[1].state;
    Queued last = heap[search->heap_count--];
    int32_t at = 1;
    while (at <= search->heap_count / 2) {
        int32_t child = 2 * at;
        child += heap[child + 1].weight < heap[child].weight;
        place(search, at, heap[child]);
        at = child;
    }
    if (at <= search->heap_count) {
        rise(search, at, last);
    }
    search->heap_place[state] = 0;
    return state;
}

static bool is_less(Effort a, Effort b) {
    if (a.weight != b.weight) {
        return a.weight < b.weight;
    }
    return a.milliseconds != b.milliseconds ? a.milliseconds < b.milliseconds
                                            : a.millimetres < b.millimetres;
}

static inline void offer(Search *search, int32_t state, Label label) {
    Label *known = &search->labels[state];
    if (label.effort.milliseconds > search->max_milliseconds) {
        return;
    }
    if (known->effort.weight == 0) {
        search->touched[search->touched_count++] = state;
        search->heap_place[state] = ++search->heap_count;
    } else if (!is_less(label.effort, known->effort)) {
        return;
    }
    *known = label;
    rise(search, search->heap_place[state], (Queued){label.effort.weight, state});
}

/* Adds a piece of a link. `ends` has a bit for each end of the stretch that the piece includes. */
static inline Effort advance(const Search *search, Effort effort, int32_t link, int64_t millimetres,
                             int ends) {
    const Router *router = search->router;
    const Stretch *stretch = link_stretch(router->network, link);
    double speed = stretch->speed[(link ^ search->flip) & 1];
    if ((stretch->flags & WAY_OWN_PACE) == 0) {
        speed *= router->speed_factor;
        speed = speed < router->top_speed ? speed : router->top_speed;
    }
    int64_t milliseconds =
        (int64_t)((double)millimetres * (SECONDS_PER_METRE_AT_1_KMH * SPEED_UNITS) / speed);
    for (int end = 0; end < 2; end++) {
        if ((ends >> end & 1) != 0) {
            milliseconds += INT64_C(1000) * stretch->seconds[end];
            if ((stretch->flags & STRETCH_GATEWAY << end) != 0) {
                effort.weight += GATEWAY_PENALTY[router->by_distance];
            }
        }
    }
    effort.weight += 1 + (router->by_distance ? millimetres : milliseconds);
    effort.milliseconds += milliseconds;
    effort.millimetres += millimetres;
    return effort;
}

static bool can_follow(const Search *search, int32_t link) {
    return link_is_open(search->router->network, link ^ search->flip, search->router->avoided);
}

/* Millimetres from the start of a link to an anchor on it. */
static int64_t way_in(const Network *network, int32_t link, const Anchor *anchor) {
    return (link & 1) == FORWARD ? anchor->along
                                 : link_stretch(network, link)->millimetres - anchor->along;
}

static Effort turn_round(const Search *search, Effort effort, int32_t vertex, int32_t link) {
    const Network *network = search->router->network;
    bool by_distance = search->router->by_distance;
    effort.milliseconds += TURNING_MILLISECONDS;
    effort.weight += by_distance ? 0 : TURNING_MILLISECONDS;
    for (int32_t i = network->first_arc.items[vertex]; i < network->first_arc.items[vertex + 1];
         i++) {
        Arc arc = network->arcs.items[i];
        if (arc.link != link && arc.head != NO_VERTEX && can_follow(search, arc.link)) {
            effort.weight += U_TURN_PENALTY[by_distance];
            break;
        }
    }
    return effort;
}

/* Goes on from a vertex that `reached` leads to, by way of `state`. */
static void expand(Search *search, int32_t vertex, Label reached, int32_t state) {
    const Router *router = search->router;
    const Network *network = router->network;
    int32_t back = reached.arc == NO_ARC ? -1 : network->arcs.items[reached.arc].link ^ 1;
    int32_t junction = vertex < network->junction_count ? vertex : link_tail(network, back);
    for (int32_t point = router->first_point[network->stretches.count + (size_t)junction] - 1;
         point != NO_POINT; point = router->anchors[point].next) {
        Label label = {reached.effort, NO_ARC, state};
        label.effort.weight++;
        offer(search, search->first_point_state + point, label);
    }
    for (int32_t i = network->first_arc.items[vertex]; i < network->first_arc.items[vertex + 1];
         i++) {
        Arc arc = network->arcs.items[i];
        if (arc.head == NO_VERTEX || !can_follow(search, arc.link)) {
            continue;
        }
        Effort effort = search->by_arc && arc.link == back
                            ? turn_round(search, reached.effort, vertex, back)
                            : reached.effort;
        for (int32_t point = router->first_point[arc.link >> 1] - 1; point != NO_POINT;
             point = router->anchors[point].next) {
            int64_t length = way_in(network, arc.link, &router->anchors[point]);
            offer(
                search, search->first_point_state + point,
                (Label){advance(search, effort, arc.link, length, 1 << (arc.link & 1)), i, state});
        }
        int32_t next = search->by_arc ? i : arc.head;
        int64_t known = search->labels[next].effort.weight;
        if (known == 0 || known > effort.weight) {
            int64_t length = link_stretch(network, arc.link)->millimetres;
            offer(search, next,
                  (Label){advance(search, effort, arc.link, length, BOTH_ENDS), i, state});
        }
    }
}

/* From an anchor between junctions: to the end of the link, and to the points on the way. */
static void set_out(Search *search, const Anchor *anchor, int32_t link) {
    const Router *router = search->router;
    const Network *network = router->network;
    int32_t arc = link_arc(network, link);
    int64_t start = way_in(network, link, anchor);
    for (int32_t point = router->first_point[link >> 1] - 1; point != NO_POINT;
         point = router->anchors[point].next) {
        int64_t length = way_in(network, link, &router->anchors[point]) - start;
        if (length >= 0) {
            offer(search, search->first_point_state + point,
                  (Label){advance(search, (Effort){0}, link, length, 0), arc, NO_STATE});
        }
    }
    Effort effort =
        advance(search, (Effort){0}, link, way_in(network, link ^ 1, anchor), 2 >> (link & 1));
    offer(search, search->by_arc ? arc : network->arcs.items[arc].head,
          (Label){effort, arc, NO_STATE});
}

void street_search_start(Search *search, int32_t source, bool inbound, int64_t max_milliseconds) {
    for (int32_t i = 0; i < search->touched_count; i++) {
        search->labels[search->touched[i]].effort.weight = 0;
    }
    search->touched_count = search->heap_count = 0;
    search->source = source;
    search->flip = inbound;
    search->max_milliseconds = max_milliseconds;
    const Anchor *anchor = &search->router->anchors[source];
    if (anchor->stretch == NO_STRETCH) {
        return;
    }
    if (anchor->junction != NO_VERTEX) {
        /* Reaching a junction weighs 1, so leaving one does too. */
        expand(search, anchor->junction, (Label){{1, 0, 0}, NO_ARC, NO_STATE}, NO_STATE);
        return;
    }
    for (int32_t link = 2 * anchor->stretch; link < 2 * anchor->stretch + 2; link++) {
        if (can_follow(search, link)) {
            set_out(search, anchor, link);
        }
    }
}

int32_t street_search_next(Search *search) {
    while (search->heap_count > 0) {
        int32_t state = take_least(search);
        if (state >= search->first_point_state) {
            return state - search->first_point_state;
        }
        Label label = search->labels[state];
        const Arc *arcs = search->router->network->arcs.items;
        expand(search, search->by_arc ? arcs[state].head : state, label, state);
    }
    return NO_POINT;
}

Effort street_search_effort(const Search *search, int32_t point) {
    const Router *router = search->router;
    const Anchor *from = &router->anchors[search->source];
    const Anchor *to = &router->anchors[point];
    Effort effort = search->labels[search->first_point_state + point].effort;
    if (from->point.x != to->point.x || from->point.y != to->point.y) {
        effort.milliseconds += llrint((from->metres + to->metres) * 1000 *
                                      SECONDS_PER_METRE_AT_1_KMH / router->walking_kmh);
    }
    return effort;
}
