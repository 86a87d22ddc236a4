/* The line of a way that a search has found. It is drawn from its end, and then turned round. */
#include "travel/streets/routing/search.h"

typedef struct {
    const Network *network;
    Arena *arena;
    LIST(Point) points;
} Pen;

static void draw(Pen *pen, Point point) {
    size_t count = pen->points.count;
    if (count == 0 || pen->points.items[count - 1].x != point.x ||
        pen->points.items[count - 1].y != point.y) {
        (void)LIST_PUSH(pen->arena, &pen->points, point);
    }
}

/* Draws a link backwards. `from` and `to` are where it is joined and left; NULL for its ends. */
static void draw_link(Pen *pen, int32_t link, const Anchor *from, const Anchor *to) {
    Slice steps = link_stretch(pen->network, link)->steps;
    bool forward = (link & 1) == FORWARD;
    const Anchor *low = forward ? from : to;
    const Anchor *high = forward ? to : from;
    int32_t first = low != NULL ? low->step + 1 : steps.first;
    int32_t last = high != NULL ? high->step : steps.first + steps.count - 1;
    for (int32_t i = 0; i <= last - first; i++) {
        draw(pen, spot_point(extract_spot(pen->network->extract, forward ? last - i : first + i)));
    }
}

static bool draw_way(const Search *search, int32_t point, Line *line, Arena *arena) {
    const Anchor *from = &search->router->anchors[search->source];
    const Anchor *to = &search->router->anchors[point];
    Pen pen = {.network = search->router->network, .arena = arena};
    draw(&pen, to->point);
    draw(&pen, spot_point(to->at));
    for (int32_t state = search->first_point_state + point; state >= 0;) {
        Label label = search->labels[state];
        if (label.arc >= 0) {
            draw_link(&pen, pen.network->arcs.items[label.arc].link,
                      label.parent < 0 && from->junction == NO_VERTEX ? from : NULL,
                      state >= search->first_point_state ? to : NULL);
        }
        state = label.parent;
    }
    draw(&pen, spot_point(from->at));
    draw(&pen, from->point);
    if (pen.points.count == 1) {
        (void)LIST_PUSH(arena, &pen.points, from->point);
    }
    Point *points = pen.points.items;
    for (size_t i = 0; i < pen.points.count / 2; i++) {
        Point swapped = points[i];
        points[i] = points[pen.points.count - 1 - i];
        points[pen.points.count - 1 - i] = swapped;
    }
    *line = (Line){points, (int32_t)pen.points.count};
    return !arena->failed;
}

bool router_trace(const Router *router, int32_t from, int32_t to, Effort *effort, Line *line,
                  Arena *arena, Error *error) {
    *effort = (Effort){0};
    *line = (Line){0};
    Arena scratch = {0};
    Search search;
    bool traced = street_search_open(&search, router, &scratch);
    if (traced && router->anchors[to].stretch != NO_STRETCH) {
        street_search_start(&search, from, false, INT64_MAX);
        int32_t point;
        do {
            point = street_search_next(&search);
        } while (point != to && point != NO_POINT);
        if (point == to) {
            *effort = street_search_effort(&search, to);
            traced = draw_way(&search, to, line, arena);
        }
    }
    arena_free(&scratch);
    return traced || FAIL_MEMORY(error);
}
