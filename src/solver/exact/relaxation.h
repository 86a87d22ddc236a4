/* A model in the hands of one thread, with its linear program. Row i and column j of the program
 * are those of the model. */
#ifndef SOLVER_EXACT_RELAXATION_H
#define SOLVER_EXACT_RELAXATION_H

#include "solver/exact/cuts/support.h"
#include "solver/exact/model.h"

typedef struct {
    const Network *network;
    Watch *watch;
    int64_t limit; /* only tours that cost at most this are of interest */
    Model model;
    Lp lp;
    double cutoff; /* `limit`, as a value of the program's objective */

    Arena arena;
    Label *blank;
    LIST(Entry) entries;
    LIST(Wide) reduced;
    LIST(Link) links;
    Sparse incident; /* by node, its columns */
} Relaxation;

/* True once memory has run out. The functions that give false do so for that reason. */
static inline bool relaxation_failed(const Relaxation *relaxation) {
    return relaxation->arena.failed || relaxation->lp.arena.failed ||
           relaxation->model.arena.failed;
}

void relaxation_free(Relaxation *relaxation);

/* Builds the program from the model. */
bool relaxation_load(Relaxation *relaxation);

/* Notes the program's basis in the model: do so before changing columns, or copying. */
void relaxation_save(Relaxation *relaxation);

bool relaxation_add_cut(Relaxation *relaxation, Cut *cut);

/* Drops the cuts that have now been slack at `patience` calls in a row. */
bool relaxation_drop_idle(Relaxation *relaxation, int32_t patience);

/* Leaves the duals in the model's rows, except that a ray stays in the program. */
LpStatus relaxation_solve(Relaxation *relaxation, bool stop_at_cutoff);

/* How far the solution is below the limit, in the network's units. */
static inline double relaxation_gap(const Relaxation *relaxation) {
    return relaxation->cutoff - relaxation->lp.objective;
}

/* The solution's support, which lasts as long as `arena` and until the next call. */
bool relaxation_support(Relaxation *relaxation, Support *support, Arena *arena);

/* Converts and clamps. Not a number gives 0. */
Wide wide_from(double value);

#endif
