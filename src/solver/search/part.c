#include "solver/search/part.h"

#include <string.h>

bool part_extract(Part *part, const Graph *whole, const int32_t *order, const int32_t *positions,
                  int32_t count, Arena *arena) {
    *part = (Part){.graph = {.n = count,
                             .hub = NONE,
                             .penalty = whole->penalty,
                             .space = whole->space,
                             .places = NEW(arena, Place, count)},
                   .tour = tour_create(count, arena),
                   .positions = positions,
                   .length = whole->n};
    if (arena->failed) {
        return false;
    }
    Place *places = part->graph.places;
    for (int32_t node = 0; node < count; node++) {
        int32_t original = order[positions[node]];
        places[node] = whole->places[original];
        places[node].partners[0] = places[node].partners[1] = NONE;
        part->graph.hub = original == whole->hub ? node : part->graph.hub;
    }
    for (int32_t node = 0; node < count; node++) {
        int32_t next = tour_after(&part->tour, node);
        int32_t from = positions[node];
        int32_t to = positions[next];
        if ((from + 1) % whole->n != to || graph_cost(whole, order[from], order[to]) < 0) {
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

/* Copies from the position `at` up to `stop`, going round in a direction of 1 or -1. */
static int32_t *copy_stretch(int32_t *target, const int32_t *order, int32_t length, int32_t at,
                             int32_t stop, int32_t direction) {
    while (at != stop) {
        int32_t to_edge = direction > 0 ? length - at : at + 1;
        int32_t count = (stop - at) * direction > 0 ? (stop - at) * direction : to_edge;
        if (direction > 0) {
            memcpy(target, order + at, (size_t)count * sizeof *order);
        } else {
            for (int32_t index = 0; index < count; index++) {
                target[index] = order[at - index];
            }
        }
        target += count;
        at = (at + direction * count + length) % length;
    }
    return target;
}

bool part_restore(const Part *part, const int32_t *order, int32_t *improved) {
    const Tour *tour = &part->tour;
    if (tour->cost >= part->first_cost || !keeps_fixed_legs(part)) {
        return false;
    }
    for (int32_t position = 0; position < tour->n; position++) {
        int32_t node = tour->order[position];
        int32_t next = tour->order[tour_after(tour, position)];
        const int32_t *partners = part->graph.places[node].partners;
        if (next == partners[0] || next == partners[1]) {
            improved = copy_stretch(improved, order, part->length, part->positions[node],
                                    part->positions[next], next == partners[0] ? 1 : -1);
        } else {
            *improved++ = order[part->positions[node]];
        }
    }
    return true;
}
