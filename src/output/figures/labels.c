/* Greedy placement, the most crowded site first. Each label tries positions on widening rings round
 * its site, and takes the free one with the least penalty. Where it could be mistaken for another
 * site's, a thin line leads to its own. */
#include "output/figures/labels.h"

#include <math.h>

enum { RINGS = 6, RING_STEP = 9, DIRECTIONS = 16, WIDEST = 120, LABEL_HEIGHT = 12 };

/* Penalties, in pixels of distance from the site. */
enum { FOR_LEADER = 10, FOR_COVERED_LEG = 16, FOR_CROSSING = 60 };

typedef struct {
    Box box;
    Point site, tip; /* the ends of its leader; equal if it has none */
} Label;

typedef struct {
    const Sketch *sketch;
    const Order *order;
    Label labels[LABELS_MOST_SITES];
    int32_t count;
} Layout;

static Point nearest_in(Box box, Point to) {
    return (Point){fmax(box.x, fmin(to.x, box.x + box.width)),
                   fmax(box.y, fmin(to.y, box.y + box.height))};
}

static double distance(Point a, Point b) {
    return sqrt((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y));
}

static bool overlap(Box a, Box b, double gap) {
    return a.x < b.x + b.width + gap && b.x < a.x + a.width + gap && a.y < b.y + b.height + gap &&
           b.y < a.y + a.height + gap;
}

static double side(Point a, Point b, Point of) {
    return (b.x - a.x) * (of.y - a.y) - (b.y - a.y) * (of.x - a.x);
}

static bool cross(Point a, Point b, Point c, Point d) {
    return side(a, b, c) * side(a, b, d) < 0 && side(c, d, a) * side(c, d, b) < 0;
}

/* A line that passes through a box crosses one of its diagonals. */
static bool pierces(Point a, Point b, Box box) {
    double right = box.x + box.width, bottom = box.y + box.height;
    return cross(a, b, (Point){box.x, box.y}, (Point){right, bottom}) ||
           cross(a, b, (Point){right, box.y}, (Point){box.x, bottom});
}

/* Infinite if the box is not free. Gives the label a leader if it needs one. */
static double penalty_of(const Layout *layout, Label *label, double reach) {
    const Sketch *sketch = layout->sketch;
    Box box = label->box, frame = sketch->plot.box;
    if (box.x < frame.x || box.x + box.width > frame.x + frame.width || box.y < frame.y ||
        box.y + box.height > frame.y + frame.height) {
        return INFINITY;
    }
    Point tip = nearest_in(box, label->site);
    double own = distance(tip, label->site);
    bool needs_leader = reach > RING_STEP;
    int32_t touched = 0; /* other sites that a leader would run through */
    for (int32_t site = 0; site < sketch->sites->count; site++) {
        Point other = sketch->places[site];
        double apart = distance(nearest_in(box, other), other);
        if (apart < sketch_dot_radius(sketch) + 2) {
            return INFINITY;
        }
        needs_leader |= apart < own + 4 && distance(other, label->site) > 0;
        touched += pierces(label->site, tip, (Box){other.x - 4, other.y - 4, 8, 8}) &&
                   distance(other, label->site) > 4;
    }
    label->tip = needs_leader ? tip : label->site;
    double penalty = reach + FOR_CROSSING * touched +
                     (needs_leader ? FOR_LEADER + (own < RING_STEP) * FOR_LEADER : 0);
    for (const Label *other = layout->labels; other < layout->labels + layout->count; other++) {
        if (overlap(box, other->box, 3)) {
            return INFINITY;
        }
        penalty += FOR_CROSSING * (pierces(other->site, other->tip, box) +
                                   pierces(label->site, label->tip, other->box) +
                                   cross(label->site, label->tip, other->site, other->tip));
    }
    for (int32_t at = 0; layout->order != NULL && at < layout->order->leg_count; at++) {
        const Leg *leg = &layout->order->legs[at];
        penalty +=
            FOR_COVERED_LEG * pierces(sketch->places[leg->from], sketch->places[leg->to], box);
    }
    return penalty;
}

static bool place(Layout *layout, Point site, double width) {
    double least = INFINITY;
    for (int ring = 0; ring < RINGS && ring * RING_STEP < least; ring++) {
        double reach = 7 + ring * RING_STEP;
        for (int direction = 0; direction < DIRECTIONS; direction++) {
            double east = cos(2 * M_PI * direction / DIRECTIONS);
            double south = -sin(2 * M_PI * direction / DIRECTIONS);
            double outward = fmax(fabs(east), fabs(south));
            Label label = {{site.x + east * reach + (east / outward - 1) * width / 2,
                            site.y + south * reach + (south / outward - 1) * LABEL_HEIGHT / 2,
                            width, LABEL_HEIGHT},
                           site,
                           site};
            double penalty = penalty_of(layout, &label, reach);
            if (penalty < least) {
                least = penalty;
                layout->labels[layout->count] = label;
            }
        }
    }
    layout->count += isfinite(least) != 0;
    return isfinite(least);
}

int32_t labels_draw(Buffer *out, const Sketch *sketch, const char *const *texts,
                    const Order *order) {
    int32_t count = sketch->sites->count;
    Layout layout = {.sketch = sketch, .order = order};
    double crowding[LABELS_MOST_SITES] = {0};
    for (int32_t pair = 0; pair < count * count; pair++) {
        crowding[pair / count] +=
            1 / (RING_STEP + distance(sketch->places[pair / count], sketch->places[pair % count]));
    }
    for (int32_t turn = 0; turn < count; turn++) {
        int32_t site = 0;
        for (int32_t other = 1; other < count; other++) {
            site = crowding[other] > crowding[site] ? other : site;
        }
        crowding[site] = -1;
        if (place(&layout, sketch->places[site], fmin(text_width(texts[site]), WIDEST))) {
            const Label *label = &layout.labels[layout.count - 1];
            if (distance(label->site, label->tip) > 0) {
                canvas_line(out, label->site, label->tip, GREY, 0.8);
            }
            canvas_text(out, (Point){label->box.x + label->box.width / 2, label->box.y + 10.3},
                        "middle halo", WIDEST, texts[site]);
        }
    }
    return count - layout.count;
}
