/* Where points join the streets. The nearest stretch is often a stranded fragment, and the largest
 * component may be on another island. So the sites together choose the component that is nearest to
 * them in sum, and each joins its nearest stretch of that. Sites that are much farther from it than
 * from some other street then choose again among themselves, and have no legs to the rest. */
#include "travel/streets/routing/router.h"

/* All in metres. */
static const double FAR = 200;          /* from a street: worth a warning */
static const double OFF_THE_MAP = 2000; /* likewise, outside the map's bounds: refused */
static const double WILDERNESS = 10000; /* likewise, inside them */
static const double STRANDED = 1000;    /* farther from the common component than from any street */
static const double EXTRA_REACH = 300;  /* for points that are not sites */
static const double SHUT_IN = 100;      /* added to the distance of a tunnel or motorway */
static const double AT_JUNCTION = 0.15; /* coordinates with six decimals are this far off */

enum { ANY_COMPONENT = -2, MAX_CANDIDATES = 64, MAX_NAMED = 10 };

static const char *const STREETS[PROFILE_COUNT] = {"street or path", "street open to bikes",
                                                   "street open to cars"};

typedef struct {
    const Router *router;
    int32_t component;   /* or ANY_COMPONENT */
    int32_t larger_than; /* then it must have more vertices than this; -1 allows none at all */
    double reach;        /* in the end, how far the nearest is, with SHUT_IN */
    Plane plane;
    int32_t stretch;
    int32_t step;
    double share;
    double metres;
} Nearest;

typedef struct {
    Router *router;
    Nearest *nearest; /* for each site, of any component */
    int32_t *waiting; /* sites that have no anchor yet */
    int32_t waiting_count;
    int32_t candidates[MAX_CANDIDATES];
    int32_t candidate_count;
} Joining;

static int32_t size_of(const Router *router, int32_t component) {
    return component == NO_COMPONENT ? 0 : router->components->sizes[component];
}

static void measure_stretch(void *context, int32_t index) {
    Nearest *nearest = context;
    const Router *router = nearest->router;
    const Stretch *stretch = &router->network->stretches.items[index];
    int32_t component = router->components->of_stretch[index];
    if ((stretch->flags & router->avoided) != 0 ||
        (nearest->component == ANY_COMPONENT ? size_of(router, component) <= nearest->larger_than
                                             : component != nearest->component)) {
        return;
    }
    const Extract *extract = router->network->extract;
    double handicap = (stretch->flags & WAY_SHUT_IN) != 0 ? SHUT_IN : 0;
    Point from = plane_point(&nearest->plane, extract_spot(extract, stretch->steps.first));
    for (int32_t i = 0; i + 1 < stretch->steps.count; i++) {
        int32_t step = stretch->steps.first + i;
        Point to = plane_point(&nearest->plane, extract_spot(extract, step + 1));
        double share;
        double metres = segment_distance(from, to, &share);
        if (metres + handicap < nearest->reach) {
            nearest->reach = metres + handicap;
            nearest->stretch = index;
            nearest->step = step;
            nearest->share = share;
            nearest->metres = metres;
        }
        from = to;
    }
}

static Nearest find_nearest(const Router *router, Point point, int32_t component,
                            int32_t larger_than, double reach) {
    Nearest nearest = {.router = router,
                       .component = component,
                       .larger_than = larger_than,
                       .reach = reach,
                       .plane = plane_around(spot_of(point)),
                       .stretch = NO_STRETCH};
    box_tree_near(&router->network->index, &nearest.plane, &nearest.reach, measure_stretch,
                  &nearest);
    return nearest;
}

static int32_t component_of(const Nearest *nearest) {
    return nearest->stretch == NO_STRETCH
               ? NO_COMPONENT
               : nearest->router->components->of_stretch[nearest->stretch];
}

static void drop_anchor(Anchor *anchor, const Nearest *nearest) {
    anchor->stretch = nearest->stretch;
    if (nearest->stretch == NO_STRETCH) {
        return;
    }
    const Extract *extract = nearest->router->network->extract;
    const Stretch *stretch = &nearest->router->network->stretches.items[nearest->stretch];
    int64_t along = llrint(nearest->share * (double)step_millimetres(extract, nearest->step));
    for (int32_t step = stretch->steps.first; step < nearest->step; step++) {
        along += step_millimetres(extract, step);
    }
    int64_t near = llrint(AT_JUNCTION * 1000);
    anchor->along = along < near                          ? 0
                    : stretch->millimetres - along < near ? stretch->millimetres
                                                          : along;
    Point a = spot_point(extract_spot(extract, nearest->step));
    Point b = spot_point(extract_spot(extract, nearest->step + 1));
    anchor->at =
        spot_of((Point){a.x + nearest->share * (b.x - a.x), a.y + nearest->share * (b.y - a.y)});
    anchor->step = nearest->step;
    anchor->metres = nearest->metres;
}

static Nearest find_any(const Router *router, Point point) {
    Plane plane = plane_around(spot_of(point));
    bool is_inside =
        !box_is_empty(router->map->bounds) && plane_to_box(&plane, router->map->bounds) == 0;
    return find_nearest(router, point, ANY_COMPONENT, -1, is_inside ? WILDERNESS : OFF_THE_MAP);
}

static bool refuse_site(const Router *router, const Sites *sites, int32_t index, Error *error) {
    const Site *site = &sites->items[index];
    Box bounds = map_bounds(router->map);
    (void)FAIL_AT(error, sites->source, site->line,
                  "\"%s\" (latitude %.5f, longitude %.5f) is off the map: no %s is near it. %s "
                  "covers latitudes %.3f to %.3f and longitudes %.3f to %.3f",
                  site_label(site), site->at.y, site->at.x, STREETS[router->network->profile],
                  router->map->name, bounds.min.y, bounds.max.y, bounds.min.x, bounds.max.x);
    if (fabs(site->at.x) <= 90 &&
        find_any(router, (Point){site->at.y, site->at.x}).stretch != NO_STRETCH) {
        error_append(error, ". The site's latitude and longitude look swapped");
    }
    return false;
}

static void add_candidate(Joining *joining, int32_t component) {
    int32_t i = 0;
    while (i < joining->candidate_count && joining->candidates[i] != component) {
        i++;
    }
    if (i < joining->candidate_count || component == NO_COMPONENT) {
        return;
    }
    /* Largest first; when the list is full, the smallest goes. */
    const Router *router = joining->router;
    joining->candidate_count += joining->candidate_count < MAX_CANDIDATES;
    for (; i > 0 && size_of(router, joining->candidates[i - 1]) < size_of(router, component); i--) {
        if (i < MAX_CANDIDATES) {
            joining->candidates[i] = joining->candidates[i - 1];
        }
    }
    if (i < MAX_CANDIDATES) {
        joining->candidates[i] = component;
    }
}

/* Each site's nearest component, and for the first site, ever larger ones around it. */
static void list_candidates(Joining *joining) {
    const Router *router = joining->router;
    joining->candidate_count = 0;
    for (int32_t i = 0; i < joining->waiting_count; i++) {
        add_candidate(joining, component_of(&joining->nearest[joining->waiting[i]]));
    }
    int32_t site = joining->waiting[0];
    Nearest larger = joining->nearest[site];
    while (larger.stretch != NO_STRETCH) {
        larger = find_nearest(router, router->anchors[site].point, ANY_COMPONENT,
                              size_of(router, component_of(&larger)),
                              joining->nearest[site].reach + STRANDED);
        add_candidate(joining, component_of(&larger));
    }
}

static Nearest nearest_in(const Joining *joining, int32_t site, int32_t component) {
    const Nearest *any = &joining->nearest[site];
    if (component == NO_COMPONENT || component_of(any) == component) {
        return *any;
    }
    return find_nearest(joining->router, joining->router->anchors[site].point, component, 0,
                        any->reach + STRANDED);
}

static int32_t choose_component(Joining *joining) {
    list_candidates(joining);
    int32_t best = NO_COMPONENT;
    double least = INFINITY;
    for (int32_t candidate = 0; candidate < joining->candidate_count; candidate++) {
        double excess = 0;
        for (int32_t i = 0; i < joining->waiting_count && excess < least; i++) {
            int32_t site = joining->waiting[i];
            excess += nearest_in(joining, site, joining->candidates[candidate]).reach -
                      joining->nearest[site].reach;
        }
        if (excess < least) {
            least = excess;
            best = joining->candidates[candidate];
        }
    }
    return best;
}

/* Anchors at least one waiting site, and gives the component. Where there is none, as on a map of
 * one-way streets that never return, each site takes its nearest stretch. */
static int32_t join_some(Joining *joining) {
    int32_t component = choose_component(joining);
    int32_t left = 0;
    for (int32_t i = 0; i < joining->waiting_count; i++) {
        int32_t site = joining->waiting[i];
        Nearest nearest = nearest_in(joining, site, component);
        if (nearest.stretch == NO_STRETCH && left + 1 == joining->waiting_count) {
            nearest = joining->nearest[site];
        }
        drop_anchor(&joining->router->anchors[site], &nearest);
        if (nearest.stretch == NO_STRETCH) {
            joining->waiting[left++] = site;
        }
    }
    joining->waiting_count = left;
    return component;
}

static void warn_of_stranded(const Joining *joining, const Sites *sites, const Notes *notes) {
    for (int32_t i = 0; i < joining->waiting_count && i < MAX_NAMED; i++) {
        note(notes, "no %s near \"%s\" connects with the other sites, both there and back",
             STREETS[joining->router->network->profile],
             site_label(&sites->items[joining->waiting[i]]));
    }
    if (joining->waiting_count > MAX_NAMED) {
        note(notes, "%d more sites are cut off as well", joining->waiting_count - MAX_NAMED);
    }
}

static void warn_of_far(const Router *router, const Sites *sites, const Notes *notes) {
    int32_t count = 0;
    for (int32_t site = 0; site < sites->count; site++) {
        if (router->anchors[site].metres > FAR && ++count <= MAX_NAMED) {
            note(notes, "\"%s\" is far from any usable %s: %.0f m, counted as a straight walk",
                 site_label(&sites->items[site]), STREETS[router->network->profile],
                 router->anchors[site].metres);
        }
    }
    if (count > MAX_NAMED) {
        note(notes, "%d more sites are over %.0f m from a street", count - MAX_NAMED, FAR);
    }
}

/* A stop may serve sites that are cut off from the rest, so it prefers the sites' main component
 * but does not insist. */
static void join_extra(Router *router, int32_t point, int32_t component) {
    Anchor *anchor = &router->anchors[point];
    Nearest nearest = find_nearest(router, anchor->point, component, 0, EXTRA_REACH);
    if (nearest.stretch == NO_STRETCH) {
        nearest = find_nearest(router, anchor->point, ANY_COMPONENT, 0, EXTRA_REACH);
    }
    drop_anchor(anchor, &nearest);
}

bool router_join(Router *router, const Sites *sites, const Notes *notes, Arena *arena,
                 Error *error) {
    if (router->network->stretches.count == 0) {
        return FAIL_AT(error, router->map->name, 0, "the map holds no %s",
                       STREETS[router->network->profile]);
    }
    Joining joining = {.router = router,
                       .nearest = NEW(arena, Nearest, sites->count),
                       .waiting = NEW(arena, int32_t, sites->count)};
    if (arena->failed) {
        return FAIL_MEMORY(error);
    }
    for (int32_t site = 0; site < sites->count; site++) {
        joining.nearest[site] = find_any(router, sites->items[site].at);
        joining.waiting[joining.waiting_count++] = site;
        if (joining.nearest[site].stretch == NO_STRETCH) {
            return refuse_site(router, sites, site, error);
        }
    }
    int32_t component = sites->count > 0 ? join_some(&joining) : ANY_COMPONENT;
    warn_of_stranded(&joining, sites, notes);
    while (joining.waiting_count > 0) {
        join_some(&joining);
    }
    warn_of_far(router, sites, notes);
    for (int32_t point = sites->count; point < router->point_count; point++) {
        join_extra(router, point, component);
    }
    arena_release(arena, joining.nearest);
    arena_release(arena, joining.waiting);
    return true;
}
