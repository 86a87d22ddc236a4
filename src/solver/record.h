/* Fills a Trace. Its lists stay bounded: a full one loses every second entry. A failed allocation
 * shows in the trace's arena. */
#ifndef SOLVER_RECORD_H
#define SOLVER_RECORD_H

#include "base/trace.h"

enum { RECORD_MAX_POINTS = 10000 };

/* How many snapshots of `nodes` nodes a trace holds at most. */
size_t record_max_snapshots(int32_t nodes);

void record_point(Trace *trace, TracePoint point);

/* Keeps the instance's tour; the entry point turns it into an order of sites at the end. */
void record_snapshot(Trace *trace, TracePoint point, const int32_t *tour, int32_t nodes);

void record_clear(Trace *trace);

#endif
