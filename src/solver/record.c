#include "solver/record.h"

enum { FEWEST_SNAPSHOTS = 8, MOST_SNAPSHOTS = 120, SNAPSHOT_NODES = 200000 };

size_t record_max_snapshots(int32_t nodes) {
    size_t fitting = (size_t)(SNAPSHOT_NODES / nodes);
    return fitting < FEWEST_SNAPSHOTS ? FEWEST_SNAPSHOTS
           : fitting > MOST_SNAPSHOTS ? MOST_SNAPSHOTS
                                      : fitting;
}

void record_point(Trace *trace, TracePoint point) {
    if (trace->points.count == RECORD_MAX_POINTS) {
        trace->points.count /= 2;
        for (size_t at = 0; at < trace->points.count; at++) {
            trace->points.items[at] = trace->points.items[2 * at];
        }
    }
    (void)LIST_PUSH(trace->arena, &trace->points, point);
}

static void thin_snapshots(Trace *trace) {
    Snapshot *snapshots = trace->snapshots.items;
    for (size_t at = 0; at < trace->snapshots.count; at++) {
        if (at % 2 == 0) {
            snapshots[at / 2] = snapshots[at];
        } else {
            arena_release(trace->arena, snapshots[at].order);
        }
    }
    trace->snapshots.count = (trace->snapshots.count + 1) / 2;
}

void record_snapshot(Trace *trace, TracePoint point, const int32_t *tour, int32_t nodes) {
    if (trace->snapshots.count == record_max_snapshots(nodes)) {
        thin_snapshots(trace);
    }
    int32_t *copy = arena_copy(trace->arena, tour, (size_t)nodes, sizeof *tour);
    if (copy != NULL) {
        (void)LIST_PUSH(trace->arena, &trace->snapshots, (Snapshot){point, copy});
    }
}

void record_clear(Trace *trace) {
    for (size_t at = 0; at < trace->snapshots.count; at++) {
        arena_release(trace->arena, trace->snapshots.items[at].order);
    }
    trace->points.count = 0;
    trace->snapshots.count = 0;
}
