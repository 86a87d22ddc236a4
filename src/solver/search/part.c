#include "solver/search/part.h"

static int32_t position_of(const Part *part, int32_t node) {
    return part->positions != NULL ? part->positions[node] : node;
}

bool part_extract(Part *part, const Graph *whole, const int32_t *order, int32_t length, bool open,
                  const int32_t *positions, int32_t count, Arena *arena) {
    *part = (Part){.graph = {.n = count,
                             .hub = NONE,
                             .penalty = whole->penalty,
                             .space = whole->space,
                             .places = NEW(arena, Place, count)},
                   .tour = tour_create(count, arena),
                   .positions = positions,
                   .length = length};
    if (arena->failed) {
        return false;
    }
    Place *places = part->graph.places;
    for (int32_t node = 0; node < count; node++) {
        int32_t original = order[position_of(part, node)];
        places[node] = whole->places[original];
        places[node].partners[0] = places[node].partners[1] = NONE;
        part->graph.hub = original == whole->hub ? node : part->graph.hub;
    }
    for (int32_t node = 0; node < count; node++) {
        int32_t next = tour_after(&part->tour, node);
        int32_t from = position_of(part, node);
        int32_t to = position_of(part, next);
        if ((from + 1) % length != to || (open && next == 0) ||
            graph_cost(whole, order[from], order[to]) < 0) {
            places[node].partners[0] = next;
            places[next].partners[1] = node;
        }
    }
    tour_set(&part->tour, &part->graph, NULL);
    part->first_cost = part->tour.cost;
    return true;
}

static bool keeps_fixed_legs(const Part *part) {
    const Tour *tour = &part->tour;
    for (int32_t node = 0; node < tour->n; node++) {
        int32_t partner = part->graph.places[node].partners[0];
        if (partner != NONE && tour->order[tour_after(tour, tour->position[node])] != partner &&
            tour->order[tour_before(tour, tour->position[node])] != partner) {
            return false;
        }
    }
    return true;
}

/* Starts at node 0 and heads away from the last node, so that a path keeps its ends. */
bool part_restore(const Part *part, const int32_t *order, int32_t *improved) {
    const Tour *tour = &part->tour;
    if (tour->cost >= part->first_cost || !keeps_fixed_legs(part)) {
        return false;
    }
    int32_t position = tour->position[0];
    bool forward = tour->order[tour_after(tour, position)] != tour->n - 1;
    for (int32_t step = 0; step < tour->n; step++) {
        int32_t node = tour->order[position];
        position = forward ? tour_after(tour, position) : tour_before(tour, position);
        int32_t next = tour->order[position];
        const int32_t *partners = part->graph.places[node].partners;
        int32_t at = position_of(part, node);
        int32_t stop = position_of(part, next);
        int32_t direction = next == partners[0] ? 1 : next == partners[1] ? -1 : 0;
        do {
            *improved++ = order[at];
            at += direction;
            at = at < 0 ? part->length - 1 : at == part->length ? 0 : at;
        } while (direction != 0 && at != stop);
    }
    return true;
}
