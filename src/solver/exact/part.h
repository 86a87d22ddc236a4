/* One step of branch and cut: tightening a part's bound, and splitting it. */
#ifndef SOLVER_EXACT_PART_H
#define SOLVER_EXACT_PART_H

#include "base/random.h"
#include "solver/exact/relaxation.h"

enum { PART_MEMORY = 16 };

typedef struct {
    Model model;
    int64_t bound;   /* proven */
    double estimate; /* of the bound after its next step; only orders the parts */
    int32_t depth;
    int32_t rounds;             /* of parity cuts */
    double values[PART_MEMORY]; /* of the program in the latest rounds, as a ring */
} Part;

typedef enum {
    VERDICT_CLOSED, /* it holds no tour of interest, but perhaps the one found */
    VERDICT_PAUSED, /* out of work, time or memory */
    VERDICT_SPLIT,  /* cuts no longer pay */
    VERDICT_TIED,   /* its relaxation reaches the limit, and ties are wanted */
    VERDICT_STUCK   /* the simplex method failed */
} Verdict;

/* What a thread needs for a step. The part's model is in the relaxation meanwhile. */
typedef struct {
    Relaxation relaxation;
    Part part;
    bool keep_ties; /* a tour found does not lower the limit */
    uint64_t work_limit;
    Random random;

    Cuts violated;
    int32_t *cycle, *trial; /* scratch */
    int32_t *tour;          /* the best that a solution has been */
    bool has_tour;
} Worker;

/* Adds cuts and columns to the loaded relaxation. After VERDICT_SPLIT it is solved. */
Verdict part_tighten(Worker *worker);

/* Fills up to two parts that hold all the tours of interest, and returns how many. */
int32_t part_split(Worker *worker, Part children[2]);

#endif
