/* Exact bounds from inexact duals. All that a proof claims is decided here. */
#ifndef SOLVER_EXACT_PRICING_H
#define SOLVER_EXACT_PRICING_H

#include "solver/exact/relaxation.h"

typedef enum {
    PRICE_GROW,   /* make columns of edges that weaken the bound */
    PRICE_SHRINK, /* that, or if there are none, fix each edge on which all tours of interest agree
                   */
    PRICE_LIST,   /* only shrink, and list the reserve however long it is */
    PRICE_RAY     /* as PRICE_GROW, but try to prove from the program's ray that there is no tour */
} PriceGoal;

typedef struct {
    int64_t bound; /* no tour of the model costs less; ROTEIRO_NO_LEG if it has none of interest */
    bool grown;    /* there are new columns, so the program needs solving again */
} Priced;

/* The program is kept in step with the model, but after shrinking it too needs solving again. When
 * memory or time runs out, the bound is 0. */
Priced relaxation_price(Relaxation *relaxation, PriceGoal goal);

#endif
