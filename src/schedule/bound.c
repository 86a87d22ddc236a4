/* Every visit takes at least its length and the quickest leg to it, and costs at least the cheapest
 * such leg. The score that the remaining time can hold, and the cost of the score that is still
 * needed, are then fractional knapsacks (Dantzig, 1957). Nothing here assumes the triangle
 * inequality. */
#include "schedule/bound.h"

#include <math.h>
#include <stdlib.h>

/* Far above the rounding of the few operations on doubles, and always applied to the safe side. */
static const double SAFETY = 1e-12;

enum { LARGEST_CLOSURE = 320 };

/* Floyd and Warshall's closure, with the visits on the way. */
static void close_ways(const Model *model, int64_t *ways) {
    size_t nodes = (size_t)model->nodes;
    for (int32_t at = 0; at < model->choice_count; at++) {
        size_t via = (size_t)model->choices[at];
        for (size_t from = 0; from < nodes; from++) {
            int64_t first = ways[from * nodes + via] + model->sights[via].visit;
            for (size_t to = 0; first < NEVER && to < nodes; to++) {
                ways[from * nodes + to] =
                    lesser(ways[from * nodes + to], first + ways[via * nodes + to]);
            }
        }
    }
}

/* Too many for a closure: a way round holds at least a first leg and a visit. */
static void floor_ways(const Model *model, int64_t *ways) {
    size_t nodes = (size_t)model->nodes;
    for (size_t from = 0; from < nodes; from++) {
        int64_t round = NEVER;
        for (int32_t at = 0; at < model->choice_count; at++) {
            size_t via = (size_t)model->choices[at];
            if (via != from) {
                round = lesser(round, ways[from * nodes + via] + model->sights[via].visit);
            }
        }
        for (size_t to = 0; to < nodes; to++) {
            ways[from * nodes + to] = lesser(ways[from * nodes + to], round);
        }
    }
}

int64_t *quickest_ways(const Model *model, Arena *arena) {
    int64_t *ways = NEW(arena, int64_t, model->nodes * model->nodes);
    if (ways == NULL) {
        return NULL;
    }
    for (int32_t from = 0; from < model->nodes; from++) {
        for (int32_t to = 0; to < model->nodes; to++) {
            ways[from * model->nodes + to] = model_least_time(model, from, to);
        }
    }
    (model->nodes <= LARGEST_CLOSURE ? close_ways : floor_ways)(model, ways);
    return ways;
}

/* The time is NEVER if no leg leads there. */
static Item make_item(const Model *model, int32_t rank, int32_t node) {
    Item item = {rank, node, -1, model->sights[node].score, NEVER, NEVER, 0};
    for (int32_t at = node == model->end ? 0 : -1; at < model->choice_count; at++) {
        int32_t from = at < 0 ? model->start : model->choices[at];
        int64_t time = model_least_time(model, from, node);
        if (from != node && time != NEVER) {
            item.time = lesser(item.time, time + model->sights[node].visit);
            item.cost = lesser(item.cost, model_hop(model, from, node).cost);
        }
    }
    for (int32_t day = 0; day < model->days; day++) {
        item.last_day = model_opening(model, day, node)->count > 0 ? day : item.last_day;
    }
    return item;
}

static int compare_keys(const void *left, const void *right) {
    const Item *a = left;
    const Item *b = right;
    return a->key != b->key ? (a->key > b->key) - (a->key < b->key) : a->rank - b->rank;
}

/* The time for legs and visits from `now` on, for one who has yet to take the break. */
static int64_t time_around_rest(const Model *model, int64_t now) {
    return greater(lesser(model->day.latest, model->rest.latest) - now,
                   model->day.latest - now - model->rest_length);
}

void bounds_prepare(Bounds *bounds, const ExactTask *task) {
    const Model *model = task->model;
    bounds->task = task;
    bounds->required_count = 0;
    bounds->optional_count = 0;
    bounds->home = make_item(model, 0, model->end);
    int64_t rested = greater(model->day.earliest, model->rest.earliest + model->rest_length);
    bounds->day_time = greater(greater(0, model->day.latest - rested),
                               time_around_rest(model, model->day.earliest));
    for (int32_t rank = 0; rank < model->choice_count; rank++) {
        Item item = make_item(model, rank, model->choices[rank]);
        if (item.time == NEVER) {
            continue;
        }
        if (model->sights[item.site].required) {
            bounds->required[bounds->required_count++] = item;
        } else if (item.score > 0) {
            item.key = (double)item.time / (double)item.score;
            bounds->by_time[bounds->optional_count] = item;
            item.key = (double)item.cost / (double)item.score;
            bounds->by_cost[bounds->optional_count++] = item;
        }
    }
    qsort(bounds->by_time, (size_t)bounds->optional_count, sizeof(Item), compare_keys);
    qsort(bounds->by_cost, (size_t)bounds->optional_count, sizeof(Item), compare_keys);
    int32_t required = 0;
    for (int32_t node = 0; node < model->nodes; node++) {
        required += model->sights[node].required;
    }
    bounds->all_possible = required == bounds->required_count;
}

static bool in_reach(const Bounds *bounds, const Stand *stand, int64_t now, const Item *item) {
    const Model *model = bounds->task->model;
    return item->last_day > stand->day ||
           now + bounds->task->quickest[stand->node * model->nodes + item->site] <=
               model_opening(model, stand->day, item->site)->hull.latest;
}

/* The most score that optional sites can add in `time`. */
static int64_t most_score(const Bounds *bounds, const Stand *stand, int64_t now, int64_t time) {
    int64_t score = 0;
    for (const Item *item = bounds->by_time; item < bounds->by_time + bounds->optional_count;
         item++) {
        if (set_has(&stand->visited, item->rank) || !in_reach(bounds, stand, now, item)) {
            continue;
        }
        if (item->time > time) {
            double part = (double)time / item->key;
            return score + (int64_t)(part + SAFETY * (part + (double)score));
        }
        time -= item->time;
        score += item->score;
    }
    return score;
}

/* The least cost at which optional sites can add `score`. */
static int64_t least_cost(const Bounds *bounds, const Stand *stand, int64_t now, int64_t score) {
    int64_t cost = 0;
    for (const Item *item = bounds->by_cost;
         score > 0 && item < bounds->by_cost + bounds->optional_count; item++) {
        if (set_has(&stand->visited, item->rank) || !in_reach(bounds, stand, now, item)) {
            continue;
        }
        if (item->score > score) {
            double part = (double)score * item->key;
            return cost + (int64_t)ceil(part - SAFETY * (part + (double)cost));
        }
        score -= item->score;
        cost += item->cost;
    }
    return cost;
}

bool bounds_allow(const Bounds *bounds, const Stand *stand, const Label *label, int64_t spread,
                  Quality best) {
    const Model *model = bounds->task->model;
    int64_t now = label->time;
    int64_t time = label->rest == REST_DUE ? time_around_rest(model, now) : model->day.latest - now;
    Quality hope = {0, stand->score, label->cost, spread};
    if (stand->node != model->start) {
        if (now + bounds->task->quickest[stand->node * model->nodes + model->end] >
            model->day.latest) {
            return false;
        }
        time -= bounds->home.time;
        hope.cost += bounds->home.cost;
    }
    time = greater(0, time) + (model->days - 1 - stand->day) * bounds->day_time;
    for (const Item *item = bounds->required; item < bounds->required + bounds->required_count;
         item++) {
        if (!set_has(&stand->visited, item->rank)) {
            if (!in_reach(bounds, stand, now, item)) {
                return false;
            }
            time -= item->time;
            hope.score += item->score;
            hope.cost += item->cost;
        }
    }
    if (time < 0 || best.faults > 0) {
        return time >= 0;
    }
    int64_t needed = best.score - hope.score;
    hope.score += most_score(bounds, stand, now, time);
    if (hope.score != best.score || bounds->task->score_only) {
        return hope.score > best.score;
    }
    hope.cost += least_cost(bounds, stand, now, needed);
    return quality_compare(hope, best) < 0;
}
