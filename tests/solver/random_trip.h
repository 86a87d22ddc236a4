/* Small random trips of every kind, and the plain reference that they are compared with. */
#ifndef TESTS_SOLVER_RANDOM_TRIP_H
#define TESTS_SOLVER_RANDOM_TRIP_H

#include "roteiro.h"

enum { TRIP_MAX_SITES = 8, TRIP_MAX_FIXED_LEGS = 8 };

/* The problem points into the struct, which must therefore stay in place. */
typedef struct {
    roteiro_problem problem;
    int64_t costs[TRIP_MAX_SITES * TRIP_MAX_SITES]; /* also for a problem given as points */
    int64_t second[TRIP_MAX_SITES * TRIP_MAX_SITES];
    double points[3 * TRIP_MAX_SITES];
    int32_t fixed_legs[2 * TRIP_MAX_FIXED_LEGS];
    bool symmetric;

    uint64_t orders; /* that obey the ends and the fixed legs, missing legs or not */
    int64_t best;    /* ROTEIRO_NO_LEG if there is none */
    uint64_t ties;
    int64_t best_second; /* the least that a tied order costs by `second` */
} RandomTrip;

void random_trip(RandomTrip *trip, uint64_t seed);

/* What an order costs by `costs` or `second`; ROTEIRO_NO_LEG for a missing leg. */
int64_t random_trip_cost(const RandomTrip *trip, const int64_t *matrix, const int32_t *order);

/* Whether it holds each site once, from the start to the end, with every fixed leg. */
bool random_trip_allows(const RandomTrip *trip, const int32_t *order);

/* Whether two orders count as one. */
bool random_trip_same(const RandomTrip *trip, const int32_t *a, const int32_t *b);

#endif
