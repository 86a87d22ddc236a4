/* Stand-ins for methods that are still to come. */
#include "solver/methods.h"

#define WEAK __attribute__((weak))

WEAK bool exact_solve(Run *run) {
    return search_solve(run);
}

WEAK bool auto_solve(Run *run) {
    return search_solve(run);
}

WEAK bool ties_visit(Run *run, TieVisitor visit, void *context, bool *complete) {
    return brute_visit_ties(run, visit, context, complete);
}
