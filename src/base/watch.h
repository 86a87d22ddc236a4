/* The time limit and the progress callback of one run. Safe from any thread. */
#ifndef BASE_WATCH_H
#define BASE_WATCH_H

#include <stdatomic.h>

#include "roteiro.h"

typedef struct {
    double began;    /* by clock_now() */
    double deadline; /* likewise */
    roteiro_progress_callback callback;
    void *user;
    _Atomic double next_report;
    _Atomic int64_t total;       /* shown to the callback; store to it freely */
    _Atomic int64_t lower_bound; /* likewise */
    atomic_bool stopped;
    atomic_bool reporting;
} Watch;

/* Takes the limit and the callback from the settings. */
void watch_start(Watch *watch, const roteiro_settings *settings);

/* True once time is up or the callback has cancelled, and from then on. It reads the clock and may
 * run the callback: call it every millisecond or so. */
bool watch_expired(Watch *watch);

#endif
