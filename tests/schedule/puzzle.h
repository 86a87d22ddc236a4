/* Small random plan problems, and their answers by brute force. */
#ifndef TESTS_SCHEDULE_PUZZLE_H
#define TESTS_SCHEDULE_PUZZLE_H

#include "roteiro.h"

enum { PUZZLE_SITES = 32, PUZZLE_SPELLS = 8 * PUZZLE_SITES };

/* The problem points into it, so it must not move. */
typedef struct {
    roteiro_plan_problem problem;
    int64_t times[PUZZLE_SITES * PUZZLE_SITES];
    int64_t costs[PUZZLE_SITES * PUZZLE_SITES];
    int64_t visits[PUZZLE_SITES];
    int64_t scores[PUZZLE_SITES];
    bool required[PUZZLE_SITES];
    int32_t after[PUZZLE_SITES];
    roteiro_spell spells[PUZZLE_SPELLS];
} Puzzle;

/* Each kind of constraint is there or not, by the seed. */
void puzzle_make(Puzzle *puzzle, uint64_t seed, int32_t sites);

typedef struct {
    bool exists;
    int64_t score;
    int64_t total;
    int64_t spread; /* the sum of the squares of the days' visits */
} Truth;

/* Tries every order, every departure and every place for the break. For up to eight sites. */
Truth puzzle_solve(const roteiro_plan_problem *problem);

#endif
