/* Travel costs along the streets of a map: one search from each site. */
#include "travel/street_costs.h"
#include "travel/streets/routing/search.h"

typedef struct {
    Travel travel;
    Router router;
} Streets;

typedef struct {
    Search search;
    Arena arena;
} Worker;

typedef struct {
    const Router *router;
    StreetCells cells;
    Worker *workers;
} Filling;

static void fill_row(void *context, int32_t from, int32_t index) {
    const Filling *filling = context;
    Worker *worker = &filling->workers[index];
    /* A copy, so that the counters of two threads share no cache line. */
    Search search = worker->search;
    if (worker->arena.failed ||
        (search.router == NULL && !street_search_open(&search, filling->router, &worker->arena))) {
        return;
    }
    int32_t count = filling->router->point_count;
    street_search_start(&search, from, false, INT64_MAX);
    for (int32_t found = 0, to; found < count && (to = street_search_next(&search)) != NO_POINT;
         found++) {
        Effort effort = street_search_effort(&search, to);
        size_t cell = (size_t)from * (size_t)count + (size_t)to;
        filling->cells.times[cell] = street_time(effort.milliseconds);
        if (filling->cells.lengths != NULL) {
            filling->cells.lengths[cell] = street_length(effort.millimetres);
        }
    }
    worker->search = search;
}

static bool list_joints(Streets *streets, Arena *arena) {
    const Router *router = &streets->router;
    Joint *joints = NEW(arena, Joint, router->point_count);
    for (int32_t i = 0; joints != NULL && i < router->point_count; i++) {
        const Anchor *anchor = &router->anchors[i];
        joints[i] =
            (Joint){spot_point(anchor->at), stretch_way(router->network, anchor->stretch)->name};
    }
    streets->travel.joints = joints;
    return joints != NULL;
}

static bool fill(Streets *streets, const Map *map, const TravelRequest *request, Arena *arena,
                 Error *error) {
    int32_t size = team_size(request->team);
    Filling filling = {.router = &streets->router, .workers = NEW(arena, Worker, size)};
    if (filling.workers == NULL) {
        return FAIL_MEMORY(error);
    }
    if (!street_costs_open(&streets->travel, &filling.cells, request, arena, error) ||
        !router_open(&streets->router, map, (Profile)(request->mode - MODE_WALK), request, NULL, 0,
                     arena, error)) {
        return false;
    }
    team_for(request->team, request->sites->count, fill_row, &filling);
    bool filled = list_joints(streets, arena);
    for (int32_t i = 0; i < size; i++) {
        filled &= !filling.workers[i].arena.failed;
        arena_free(&filling.workers[i].arena);
    }
    return filled || FAIL_MEMORY(error);
}

static bool describe(const Travel *travel, Leg *leg, int32_t day, double leave, Arena *arena,
                     Error *error) {
    (void)day, (void)leave;
    Effort effort;
    if (!router_trace(&((const Streets *)travel)->router, leg->from, leg->to, &effort, &leg->line,
                      arena, error)) {
        return false;
    }
    leg->minutes = scale_value(STREET_TIME_SCALE, street_time(effort.milliseconds));
    leg->km = scale_value(STREET_LENGTH_SCALE, street_length(effort.millimetres));
    leg->on_foot = false;
    leg->stages = NULL;
    leg->stage_count = 0;
    return true;
}

const Travel *streets_open(const Map *map, const TravelRequest *request, Arena *arena,
                           Error *error) {
    Streets *streets = NEW(arena, Streets, 1);
    if (streets == NULL) {
        (void)FAIL_MEMORY(error);
        return NULL;
    }
    streets->travel.describe = describe;
    return fill(streets, map, request, arena, error) ? &streets->travel : NULL;
}
