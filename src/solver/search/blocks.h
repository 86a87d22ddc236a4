/* Sets of cycles that can be exchanged together while leaving few subtours. */
#ifndef SOLVER_SEARCH_BLOCKS_H
#define SOLVER_SEARCH_BLOCKS_H

#include "solver/search/cycles.h"

typedef struct {
    int32_t first_contact; /* its contacts are as many as its length */
    int32_t contacts;
    int32_t touching; /* how many of them are in the block */
    int32_t tabu_until;
    bool chosen;
    bool in_best;
} BlockCycle;

typedef struct {
    const Cycles *cycles;
    BlockCycle *states;
    Node *contacts;
    Node *cycle_at; /* for each position of the first tour; all 0 between calls */
    uint64_t work;
} Blocks;

/* A failure shows in the arena. */
Blocks blocks_create(int32_t n, Arena *arena);

/* Takes all the cycles between `tour` and another, and sorts them, longest first. */
void blocks_prepare(Blocks *blocks, Cycles *cycles, const Tour *tour);

/* Marks as `in_best` a block that has the cycle `centre`. */
void blocks_grow(Blocks *blocks, int32_t centre, Random *random);

#endif
