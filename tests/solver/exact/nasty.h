/* Random instances that are hard on a proof, and a Run without a search to hide its mistakes. */
#ifndef TESTS_SOLVER_EXACT_NASTY_H
#define TESTS_SOLVER_EXACT_NASTY_H

#include "base/random.h"
#include "solver/run.h"

typedef struct {
    Arena arena;
    roteiro_settings settings;
    Instance instance;
    Watch watch;
    Error error;
    Run run;
} Bench;

/* A problem of one of many kinds, in the bench's arena: small costs, huge ones that differ by 1,
 * twins, clusters, missing and fixed legs, open ends. */
roteiro_problem nasty_problem(Bench *bench, Random *random, int32_t sites);

/* Sets up the Run, with no tour. */
void bench_start(Bench *bench, const roteiro_problem *problem, uint64_t seed);

typedef struct {
    int64_t total; /* ROTEIRO_NO_LEG if there is no tour */
    uint64_t ties;
} Truth;

/* By Held and Karp's dynamic program over all subsets. */
Truth true_optimum(const Instance *instance);

#endif
