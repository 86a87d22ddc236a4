/* Local search, plain and iterated, on one tour and one thread. */
#ifndef SOLVER_SEARCH_DESCENT_H
#define SOLVER_SEARCH_DESCENT_H

#include "base/random.h"
#include "solver/search/exchange.h"

/* The most legs that a chain cuts. Deeper chains take longer and give tours that are more alike,
 * which is worse for a population. */
enum { DESCENT_DEPTH = 3 };
enum { DESCENT_MAX_SPANS = 32 };

typedef struct {
    Exchange exchange; /* also counts the work */
    Watch *watch;

    Node chain[2 * DESCENT_DEPTH];
    int32_t cut[DESCENT_DEPTH]; /* positions */

    Node *queue; /* a ring of the nodes whose legs have changed */
    bool *queued;
    int32_t queue_start;
    int32_t queue_length;

    Tour kept; /* as it was before the last kick */
    Span changed[DESCENT_MAX_SPANS];
    int32_t changes;
} Descent;

/* A failure shows in the arena. */
Descent descent_create(const Graph *graph, Watch *watch, Arena *arena);

/* Makes a rough tour by a walk that mostly goes to the nearest node left. */
void descent_scatter(Descent *descent, Tour *tour, Random *random);

/* Improves until no move gains, or the watch expires. */
void descent_improve(Descent *descent, Tour *tour, Random *random);

/* Disturbs a tour and improves it, so many times, keeping each result that is no worse. */
void descent_iterate(Descent *descent, Tour *tour, int32_t kicks, Random *random);

#endif
