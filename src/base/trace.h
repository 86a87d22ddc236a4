/* A record of how a run's cost fell, for figures. */
#ifndef BASE_TRACE_H
#define BASE_TRACE_H

#include "base/arena.h"

typedef struct {
    uint64_t iteration;
    double seconds;     /* NAN in annealing, whose trace is made afterwards */
    double temperature; /* in units of cost; NAN outside annealing */
    int64_t cost;       /* of the current order; ROTEIRO_NO_LEG if it takes a missing leg */
    int64_t best;       /* in the trace so far; likewise */
} TracePoint;

typedef struct {
    TracePoint at;
    int32_t *order; /* of the sites */
} Snapshot;

/* The caller sets `arena`, in which the solver keeps the lists. Their length is bounded. */
typedef struct {
    Arena *arena;
    LIST(TracePoint) points;
    LIST(Snapshot) snapshots;
} Trace;

#endif
