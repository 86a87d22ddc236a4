#include "output/geo/atlas.h"

#include "output/parts.h"

typedef LIST(Point) Points;

/* Moves a buffer's text into the atlas. */
static const char *keep_text(Atlas *atlas, Buffer *text) {
    const char *kept = arena_string(&atlas->arena, buffer_string(text), text->length);
    atlas->arena.failed |= text->failed;
    buffer_free(text);
    return kept;
}

static void add_mark(Atlas *atlas, int32_t site, Mark mark) {
    const Report *report = atlas->report;
    const Sites *sites = report->sites;
    mark.site = &sites->items[site];

    Buffer text = {0};
    if (mark.day > 0 && report->plan->day_count > 1) {
        buffer_printf(&text, "%d.%d ", mark.day, mark.number);
    } else if (mark.number > 0) {
        buffer_printf(&text, "%d. ", mark.number);
    }
    buffer_text(&text, site_label(mark.site));
    mark.name = keep_text(atlas, &text);

    Buffer lines = {0};
    if (mark.stop != NULL) {
        buffer_printf(&lines, "%s %s-%s", date_text(report->plan->days[mark.day - 1].date).text,
                      spell_clock(mark.stop->start).text, spell_clock(mark.stop->leave).text);
    }
    for (int32_t i = 0; i < sites->column_count; i++) {
        if (mark.site->cells[i][0] != '\0') {
            buffer_printf(&lines, "%s%s: %s", lines.length > 0 ? "\n" : "", sites->columns[i].title,
                          mark.site->cells[i]);
        }
    }
    mark.description = keep_text(atlas, &lines);
    (void)LIST_PUSH(&atlas->arena, &atlas->marks, mark);
}

static void extend(Arena *arena, Points *points, Line line) {
    for (int32_t i = 0; i < line.count; i++) {
        Point point = line.points[i];
        size_t count = points->count;
        if (count == 0 || points->items[count - 1].x != point.x ||
            points->items[count - 1].y != point.y) {
            (void)LIST_PUSH(arena, points, point);
        }
    }
}

/* A line in GeoJSON and KML needs two points, even between two sites at one spot. */
static Line finish_line(Arena *arena, Points *points) {
    if (points->count == 1) {
        Point only = points->items[0];
        (void)LIST_PUSH(arena, points, only);
    }
    return (Line){points->items, (int32_t)points->count};
}

static Line line_of_leg(Atlas *atlas, const Leg *leg) {
    if (leg->line.count >= 2) {
        return leg->line;
    }
    const Site *sites = atlas->report->sites->items;
    Points points = {0};
    extend(&atlas->arena, &points, (Line){&sites[leg->from].at, 1});
    for (int32_t i = 0; i < leg->stage_count; i++) {
        extend(&atlas->arena, &points, leg->stages[i].line);
    }
    extend(&atlas->arena, &points, (Line){&sites[leg->to].at, 1});
    return finish_line(&atlas->arena, &points);
}

static void add_track(Atlas *atlas, Track track) {
    track.leg_lines = NEW(&atlas->arena, Line, track.leg_count);
    if (track.leg_lines == NULL || track.leg_count == 0) {
        return;
    }
    Points points = {0};
    for (int32_t i = 0; i < track.leg_count; i++) {
        track.leg_lines[i] = line_of_leg(atlas, &track.legs[i]);
        extend(&atlas->arena, &points, track.leg_lines[i]);
    }
    track.line = finish_line(&atlas->arena, &points);
    (void)LIST_PUSH(&atlas->arena, &atlas->tracks, track);
}

static void add_route(Atlas *atlas, const Route *route) {
    const char *unit = unit_name(route->scale.unit);
    bool labelled = atlas->report->route_count > 1 && route->label != NULL;
    Track track = {.name = labelled ? route->label : atlas->title,
                   .mode = route->mode,
                   .scale = route->scale,
                   .legs = route->order.legs,
                   .leg_count = route->order.leg_count};
    track.description =
        arena_printf(&atlas->arena, "%s%s%s, %s", spell_cost(route, route->total).text,
                     unit != NULL ? " " : "", unit != NULL ? unit : "", spell_verdict(route).text);
    add_track(atlas, track);
}

/* Skipped sights are left out: the files hold where the traveller goes. */
static void add_plan(Atlas *atlas, const Plan *plan) {
    if (plan->start != ROTEIRO_ANY) {
        add_mark(atlas, plan->start, (Mark){0});
    }
    for (int32_t d = 0; d < plan->day_count; d++) {
        const Day *day = &plan->days[d];
        for (int32_t i = 0; i < day->stop_count; i++) {
            const Stop *stop = &day->stops[i];
            add_mark(atlas, stop->site, (Mark){.number = i + 1, .day = d + 1, .stop = stop});
        }
        Track track = {.name = arena_printf(&atlas->arena, "Day %d", d + 1),
                       .mode = plan->mode,
                       .scale = plan->scale,
                       .legs = day->legs,
                       .leg_count = day->leg_count,
                       .day = d + 1};
        track.description = arena_printf(&atlas->arena, "%s %s-%s", date_text(day->date).text,
                                         spell_clock(day->leave).text, spell_clock(day->back).text);
        add_track(atlas, track);
    }
    if (plan->end != ROTEIRO_ANY && plan->end != plan->start) {
        add_mark(atlas, plan->end, (Mark){0});
    }
}

static void add_routes(Atlas *atlas, const Report *report) {
    for (int32_t i = 0; i < report->route_count; i++) {
        add_route(atlas, &report->routes[i]);
    }
    /* Sites have numbers only where there is one order. */
    const Order *order = report->route_count == 1 ? &report->routes[0].order : NULL;
    bool numbered = order != NULL && order->count > 0;
    for (int32_t i = 0; i < (numbered ? order->count : report->sites->count); i++) {
        add_mark(atlas, numbered ? order->sites[i] : i, (Mark){.number = numbered ? i + 1 : 0});
    }
}

static bool check_places(const Sites *sites, const char *format, Error *error) {
    if (sites->coords != COORDS_EARTH) {
        return FAIL(error, ERROR_INPUT, "%s needs sites with a latitude and a longitude%s", format,
                    sites->coords == COORDS_PLANE ? ", and these have x and y" : "");
    }
    for (int32_t i = 0; i < sites->count; i++) {
        const Site *site = &sites->items[i];
        if (!site->located) {
            return FAIL_AT(error, sites->source, site->line,
                           "%s needs a latitude and a longitude for \"%s\"", format,
                           site_label(site));
        }
    }
    return true;
}

bool atlas_write(Buffer *out, const Report *report, const char *format, AtlasWriter *write,
                 Error *error) {
    if (!check_places(report->sites, format, error)) {
        return false;
    }
    bool titled = report->title != NULL && report->title[0] != '\0';
    Atlas atlas = {.report = report, .title = titled ? report->title : "Trip"};
    if (report->plan != NULL) {
        add_plan(&atlas, report->plan);
    } else {
        add_routes(&atlas, report);
    }
    bool complete = !atlas.arena.failed;
    if (complete) {
        write(out, &atlas);
    }
    arena_free(&atlas.arena);
    return complete || FAIL_MEMORY(error);
}

void atlas_element(Buffer *out, int depth, const char *tag, const char *text) {
    if (text[0] != '\0') {
        buffer_printf(out, "%*s<%s>", 2 * depth, "", tag);
        spell_markup(out, text);
        buffer_printf(out, "</%s>\n", tag);
    }
}
