/* The dual simplex method's outer loop: factor, recompute, take steps, and again. */
#include <math.h>
#include <string.h>

#include "solver/exact/lp/step.h"

enum {
    STEPS_A_FACTORING = 80,
    STEPS_A_ROW = 50, /* beyond this, a solve is taken to be cycling */
    MOST_FAILURES = 2
};
static const double DUAL_TOLERANCE = 1e-9;
static const double DUAL_NOISE = 1e-12;  /* relative to the largest dual */
static const double LARGEST_SHIFT = 100; /* in tolerances */

/* Factors the basis, first replacing dependent variables by slacks. */
static bool refactor(Lp *lp) {
    int32_t variables = lp->columns + lp->rows;
    if (!lp->transposed && !sparse_transpose(&lp->by_column, &lp->arena, &lp->by_row, variables)) {
        return false;
    }
    lp->transposed = true;
    Factor *factor = &lp->factor;
    for (int attempt = 0;; attempt++) {
        int32_t count = 0;
        for (int32_t variable = 0; variable < variables; variable++) {
            lp->slots[count] = variable;
            count += lp->now.weight[variable] > 0;
        }
        if (!factor_build(factor, &lp->by_row, &lp->by_column, lp->slots, count)) {
            return false;
        }
        lp->work += 10 * (lp->by_row.entries.count + factor->lower.count + factor->upper.count);
        if (factor->rank == lp->rows && count == lp->rows) {
            lp->factored = true;
            return true;
        }
        bool hopeless = attempt >= MOST_FAILURES;
        for (int32_t i = 0; i < count; i++) {
            if (hopeless || factor->slot_of_variable[lp->slots[i]] < 0) {
                lp->now.weight[lp->slots[i]] = 0;
            }
        }
        for (int32_t row = 0; row < lp->rows; row++) {
            if (hopeless || factor->slot_of_row[row] < 0) {
                lp->now.weight[lp->columns + row] = 1;
            }
        }
    }
}

static void spread_duals(Lp *lp) {
    memset(lp->duals, 0, (size_t)lp->rows * sizeof(double));
    for (int32_t i = 0; i < lp->inverse_count; i++) {
        lp->duals[lp->inverse_row[i].index] = lp->inverse_row[i].value;
    }
}

static void compute_duals(Lp *lp) {
    Factor *factor = &lp->factor;
    for (int32_t slot = 0; slot < factor->rows + factor->updates; slot++) {
        if (factor->inverse[slot] != 0) {
            factor->backward[slot] = lp->cost[factor->variable_of_slot[slot]];
        }
    }
    lp->inverse_count = factor_backward(factor, 0, lp->inverse_row);
    spread_duals(lp);
}

/* Also puts each variable outside the basis at the bound that its reduced cost asks for. */
static void compute_reduced_costs(Lp *lp) {
    LpState *now = &lp->now;
    int32_t variables = lp->columns + lp->rows;
    double largest = 0;
    memcpy(now->reduced, lp->cost, (size_t)variables * sizeof(double));
    for (int32_t i = 0; i < lp->inverse_count; i++) {
        double dual = lp->inverse_row[i].value;
        largest = fabs(dual) > largest ? fabs(dual) : largest;
        FOR_ENTRIES(entry, &lp->by_row, lp->inverse_row[i].index) {
            now->reduced[entry->index] -= dual * entry->value;
        }
    }
    lp->dual_tolerance = DUAL_TOLERANCE + DUAL_NOISE * largest;
    for (int32_t variable = 0; variable < variables; variable++) {
        if (now->weight[variable] > 0 || lp->lower[variable] == lp->upper[variable]) {
            now->freedom[variable] = 0;
            now->value[variable] = lp->lower[variable];
            continue;
        }
        double freedom = now->freedom[variable] < 0 ? -1 : 1;
        double room = freedom * now->reduced[variable];
        if (room < -LARGEST_SHIFT * lp->dual_tolerance) {
            freedom = -freedom;
        } else if (room < 0) {
            lp->cost[variable] -= now->reduced[variable];
            now->reduced[variable] = 0;
        }
        now->freedom[variable] = freedom;
        now->value[variable] = freedom > 0 ? lp->lower[variable] : lp->upper[variable];
    }
}

/* Corrects the basic values, so that every row holds. */
static void compute_values(Lp *lp) {
    Factor *factor = &lp->factor;
    double *value = lp->now.value;
    for (int32_t row = 0; row < lp->rows; row++) {
        factor->forward[factor->slot_of_row[row]].lane[LANE_SHIFT] = lp->rhs[row];
    }
    int32_t variables = lp->columns + lp->rows;
    for (int32_t variable = 0; variable < variables; variable++) {
        if (value[variable] != 0) {
            FOR_ENTRIES(entry, &lp->by_column, variable) {
                factor->forward[factor->slot_of_row[entry->index]].lane[LANE_SHIFT] -=
                    value[variable] * entry->value;
            }
        }
    }
    int32_t count = factor_forward(factor, lp->slots);
    for (int32_t i = 0; i < count; i++) {
        Lanes *x = &factor->forward[lp->slots[i]];
        value[factor->variable_of_slot[lp->slots[i]]] += x->lane[LANE_SHIFT];
        *x = (Lanes){{0}};
    }
    lp->objective = 0;
    for (int32_t variable = 0; variable < variables; variable++) {
        lp->objective += lp->cost[variable] * value[variable];
    }
    simplex_find_suspects(lp);
}

static bool recompute(Lp *lp) {
    if ((!lp->factored || lp->factor.updates >= STEPS_A_FACTORING) && !refactor(lp)) {
        return false;
    }
    compute_duals(lp);
    compute_reduced_costs(lp);
    compute_values(lp);
    lp->work += 2 * lp->by_row.entries.count;
    return true;
}

static Step take_steps(Lp *lp, int32_t last_update, double cutoff) {
    Step step = STEP_TAKEN;
    while (step == STEP_TAKEN && lp->factor.updates < last_update && !(lp->objective > cutoff)) {
        step = simplex_step(lp);
    }
    return step;
}

LpStatus lp_solve(Lp *lp, double cutoff, Watch *watch) {
    int32_t rounds = STEPS_A_ROW * (lp->rows / STEPS_A_FACTORING + 1);
    for (int failures = 0; rounds > 0 && recompute(lp); rounds--) {
        Step step = take_steps(lp, STEPS_A_FACTORING, cutoff);
        if (step == STEP_INFEASIBLE) {
            spread_duals(lp);
            return LP_INFEASIBLE;
        }
        if (step == STEP_OPTIMAL || lp->objective > cutoff) {
            compute_duals(lp);
            return step == STEP_OPTIMAL ? LP_OPTIMAL : LP_CUT_OFF;
        }
        lp->factored = false;
        failures = lp->factor.updates == 0 ? failures + 1 : 0;
        if (failures >= MOST_FAILURES || lp->arena.failed || watch_expired(watch)) {
            break;
        }
    }
    return LP_UNFINISHED;
}

static void copy_state(LpState *to, const LpState *from, int32_t variables) {
    size_t bytes = (size_t)variables * sizeof(double);
    memcpy(to->value, from->value, bytes);
    memcpy(to->reduced, from->reduced, bytes);
    memcpy(to->weight, from->weight, bytes);
    memcpy(to->freedom, from->freedom, bytes);
}

double lp_probe(Lp *lp, int32_t variable, double lower, double upper, int32_t steps,
                double cutoff) {
    enum { STALE_UPDATES = 10 };
    if (lp->now.weight[variable] == 0 || (lp->factor.updates > STALE_UPDATES && !refactor(lp))) {
        return 0;
    }
    int32_t variables = lp->columns + lp->rows;
    int32_t updates = lp->factor.updates;
    double objective = lp->objective;
    double old_lower = lp->lower[variable];
    double old_upper = lp->upper[variable];
    copy_state(&lp->saved, &lp->now, variables);

    lp->lower[variable] = lower;
    lp->upper[variable] = upper;
    lp->objective = 0;
    lp->suspects[0] = variable;
    lp->suspect_count = 1;
    memset(lp->suspected, 0, (size_t)variables);
    int32_t last = updates + steps < FACTOR_MAX_UPDATES ? updates + steps : FACTOR_MAX_UPDATES;
    double most = cutoff - objective;
    bool blocked = take_steps(lp, last, most) == STEP_INFEASIBLE || lp->objective > most;
    double rise = blocked ? most : lp->objective;

    LpState probed = lp->now;
    lp->now = lp->saved;
    lp->saved = probed;
    factor_rewind(&lp->factor, updates);
    lp->lower[variable] = old_lower;
    lp->upper[variable] = old_upper;
    lp->objective = objective;
    return rise;
}
