#include "schedule/front.h"

#include "base/random.h"

enum { WORK_PER_LABEL = 4, WORK_PER_QUESTION = 10 };

int64_t sweep_ask_arrival(Sweep *sweep, int32_t from, int32_t to, int64_t leave) {
    const Model *model = sweep->model;
    int32_t origin = model_site(model, from);
    int32_t destination = model_site(model, to);
    if (origin == ROTEIRO_ANY || destination == ROTEIRO_ANY || origin == destination ||
        leave > model->day.latest || model_hop(model, from, to).cost == model->hole_cost) {
        return leave;
    }
    sweep->work += WORK_PER_QUESTION;
    int64_t arrival =
        model->problem->arrive(origin, destination, sweep->day, leave, model->problem->user);
    return arrival > model->day.latest ? NEVER : greater(arrival, leave);
}

int64_t sweep_ask_departure(Sweep *sweep, int32_t from, int32_t to, int64_t due) {
    uint64_t leg = (uint64_t)(sweep->day + 1) << 40 | (uint64_t)from << 20 | (uint64_t)to;
    Recollection *known =
        &sweep->memory[random_mix(random_mix(leg) + (uint64_t)due) % RECOLLECTIONS];
    if (known->leg != leg || known->due != due) {
        int64_t in_time = sweep->model->day.earliest - 1;
        int64_t too_late = due + 1;
        while (too_late - in_time > 1) {
            int64_t middle = in_time + (too_late - in_time) / 2;
            *(sweep_ask_arrival(sweep, from, to, middle) <= due ? &in_time : &too_late) = middle;
        }
        *known = (Recollection){leg, due, in_time};
    }
    return known->departure;
}

/* The window of a stay, as the sweep meets it. */
static Window facing(const Sweep *sweep, Window window, int64_t length) {
    return sweep->backward ? (Window){-window.latest - length, -window.earliest - length} : window;
}

static inline void add(Front *front, Label label) {
    int32_t kept = 0;
    int32_t alike = 0;
    int32_t latest = 0;
    for (int32_t at = 0; at < front->count; at++) {
        const Label *other = &front->labels[at];
        if (label_dominates(other, &label, 0)) {
            return; /* dominance is transitive, so none has been dropped yet */
        }
        if (label_dominates(&label, other, 0)) {
            continue;
        }
        if (other->rest == label.rest &&
            (alike++ == 0 || other->time > front->labels[latest].time)) {
            latest = kept;
        }
        front->labels[kept++] = *other;
    }
    front->count = kept;
    if (alike < front->room) {
        front->labels[front->count++] = label;
        return;
    }
    front->overflowed = true;
    if (label.time < front->labels[latest].time) {
        front->labels[latest] = label;
    }
}

/* Waits for a window that has not passed, and stays. */
static inline Label stay(const Sweep *sweep, Label label, Window window, int64_t length) {
    int64_t start = greater(label.time, window.earliest);
    label.time = start + length;
    if (sweep->counts_waiting) {
        label.cost += greater(0, start - label.free_until);
        label.free_until = lesser(greater(label.free_until, start), window.latest) + length;
    }
    return label;
}

/* False if the day is over before the leg is. */
static inline bool ride(Sweep *sweep, Label *label, int32_t from, int32_t to) {
    const Model *model = sweep->model;
    Hop hop = sweep->backward ? model_hop(model, to, from) : model_hop(model, from, to);
    if (model->by_the_hour) {
        hop.time = sweep->backward ? -sweep_ask_departure(sweep, to, from, -label->time)
                                   : sweep_ask_arrival(sweep, from, to, label->time);
        hop.time -= label->time;
        if (model->problem->objective != ROTEIRO_LEAST_COST && hop.cost != model->hole_cost) {
            hop.cost = hop.time;
        }
    }
    label->time += hop.time;
    label->cost += hop.cost;
    label->free_until += sweep->counts_waiting ? hop.time : 0;
    return label->time <= facing(sweep, model->day, 0).latest;
}

void front_begin(const Sweep *sweep, Window leave, Front *front) {
    const Model *model = sweep->model;
    leave = facing(sweep, leave, 0);
    Label label = {.time = leave.earliest, .free_until = leave.latest, .rest = REST_DUE};
    front->count = 0;
    add(front, label);
    if (model->rest_length > 0) {
        Window rest = facing(sweep, model->rest, model->rest_length);
        label.time = greater(label.time, rest.earliest + model->rest_length);
        label.rest = REST_AT_BASE;
        if (label.time <= leave.latest) {
            add(front, label);
        }
    }
}

/* The ways to take the break at one end of a leg; `arrived` is the label that took none. */
static void add_rested(Sweep *sweep, Label label, Label arrived, int32_t from, int32_t to,
                       Front *after) {
    const Model *model = sweep->model;
    Window rest = facing(sweep, model->rest, model->rest_length);
    Window on_arrival = {rest.earliest,
                         rest.latest + (model->rests_on_legs ? arrived.time - label.time : 0)};
    label = stay(sweep, label, rest, model->rest_length);
    label.rest = REST_TAKEN;
    label.pause = PAUSE_BEFORE_LEG;
    if (ride(sweep, &label, from, to)) {
        add(after, label);
    }
    if (arrived.time <= on_arrival.latest) {
        arrived = stay(sweep, arrived, on_arrival, model->rest_length);
        arrived.rest = REST_TAKEN;
        arrived.pause = PAUSE_AFTER_LEG;
        if (arrived.time <= facing(sweep, model->day, 0).latest) {
            add(after, arrived);
        }
    }
    sweep->work += WORK_PER_LABEL + WORK_PER_LABEL;
}

/* Extends the labels whose break is, or is not, still due. */
static inline void travel_some(Sweep *sweep, const Front *before, bool due, int32_t from,
                               int32_t to, Front *after) {
    const Model *model = sweep->model;
    int64_t last_rest = facing(sweep, model->rest, model->rest_length).latest;
    for (int32_t at = 0; at < before->count; at++) {
        Label label = before->labels[at];
        label.parent = (int16_t)at;
        label.pause = PAUSE_NONE;
        Label arrived = label;
        if (due != (model->rest_length > 0 && label.rest == REST_DUE) ||
            (due && label.time > last_rest) || !ride(sweep, &arrived, from, to)) {
            continue;
        }
        add(after, arrived);
        if (due) {
            add_rested(sweep, label, arrived, from, to, after);
        }
    }
}

/* Of equal labels the first stays, so in this order the break is as early as costs nothing. */
void front_travel(Sweep *sweep, const Front *before, int32_t from, int32_t to, Front *after) {
    after->count = 0;
    travel_some(sweep, before, false, from, to, after);
    if (sweep->model->rest_length > 0) {
        travel_some(sweep, before, true, from, to, after);
    }
    sweep->work += (int64_t)WORK_PER_LABEL * before->count;
}

void front_visit(Sweep *sweep, const Front *before, int32_t site, Front *after) {
    const Opening *opening = model_opening(sweep->model, sweep->day, site);
    int64_t length = sweep->model->sights[site].visit;
    after->count = 0;
    for (int32_t at = 0; at < before->count; at++) {
        Label label = before->labels[at];
        label.parent = (int16_t)at;
        for (int32_t step = 0; step < opening->count; step++) {
            int32_t index = sweep->backward ? opening->count - 1 - step : step;
            Window window = facing(sweep, opening->windows[index], length);
            if (label.time > window.latest) {
                continue;
            }
            add(after, stay(sweep, label, window, length));
            if (!sweep->counts_waiting || window.latest >= label.free_until) {
                break; /* a later window is reached as cheaply by waiting after this one */
            }
        }
    }
    sweep->work += (int64_t)WORK_PER_LABEL * before->count;
}

int64_t front_join(const Model *model, const Front *forward, const Front *backward) {
    int64_t least = NEVER;
    for (const Label *a = forward->labels; a < forward->labels + forward->count; a++) {
        for (const Label *b = backward->labels; b < backward->labels + backward->count; b++) {
            bool one_rest = (a->rest == REST_DUE) != (b->rest == REST_DUE);
            if (a->time <= -b->time && (one_rest || model->rest_length == 0)) {
                int64_t wait = model->counts_waiting ? -b->free_until - a->free_until : 0;
                least = lesser(least, a->cost + b->cost + greater(0, wait));
            }
        }
    }
    return least;
}
