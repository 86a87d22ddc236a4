/* What every leg costs, in the integers that the solver takes. */
#ifndef MODEL_COSTS_H
#define MODEL_COSTS_H

#include "roteiro.h"

typedef enum { UNIT_NONE, UNIT_KM, UNIT_MIN } Unit;

/* What an integer cost stands for: cost / 10^decimals of the unit. */
typedef struct {
    Unit unit;
    int32_t decimals; /* 0 to 18 */
} Scale;

typedef struct {
    int32_t count; /* sites */
    Scale scale;

    /* count × count, row = from, with ROTEIRO_NO_LEG for a missing leg and 0 on the diagonal. Or
     * NULL, and then the four fields below apply, as in roteiro_problem. */
    int64_t *cells;
    const double *points;
    roteiro_metric metric;
    int32_t dimensions;
    double point_scale;

    uint8_t *on_foot; /* NULL, or count × count: 1 for a leg that is walked instead of ridden */
    const int32_t *fixed_legs;
    int32_t fixed_leg_count;
} Costs;

/* "km", "min", or NULL. */
const char *unit_name(Unit unit);

/* 10^decimals: the cost of one unit. */
int64_t scale_factor(Scale scale);

/* A cost in units. */
double scale_value(Scale scale, int64_t cost);

/* A cost in units as exact decimal text, without trailing zeros. */
typedef struct {
    char text[24];
} CostText;
CostText scale_text(Scale scale, int64_t cost);

#endif
