/* One cooling of simulated annealing: from a random tour, and from hot to cold. Its course depends
 * only on the schedule and its number, so it can be run again to be traced. */
#ifndef SOLVER_COOLING_H
#define SOLVER_COOLING_H

#include "base/random.h"
#include "solver/chains.h"

typedef enum { MOVE_SWAP, MOVE_REVERSE, MOVE_INSERT, MOVE_COUNT } Move;

typedef struct {
    const Instance *instance;
    Chains chains; /* at least 3 */
    int64_t inner_cost;
    uint64_t seed;
    double hottest;
    double decay; /* of the temperature, a step */
    uint64_t steps;
    Move moves[MOVE_COUNT];
    int32_t move_count;
    int64_t target; /* a cooling ends at this total */
} Schedule;

/* A chain in its place and direction. */
typedef struct {
    int32_t entry, exit;
    Piece piece;
    int64_t onward; /* the cost of the leg to the next stop, or the penalty */
} Stop;

typedef struct {
    const Schedule *schedule;
    Stop *stops; /* one a chain, then the first again, which never moves */
    Random random;
    uint64_t number, step;
    double temperature;
    int64_t total;   /* of the legs that exist */
    int32_t missing; /* legs in the tour that do not */
    int64_t work;    /* legs costed, roughly */

    /* Kept across coolings; the caller sets `best` to the total that is to be beaten. */
    int64_t best;
    Piece *best_pieces;
    uint64_t best_number, best_step;
    uint64_t next_save; /* step */
} Cooling;

/* False when memory runs out. */
bool cooling_create(Cooling *cooling, const Schedule *schedule, Arena *arena);

void cooling_start(Cooling *cooling, uint64_t number);

/* Goes on to step `until`, or the target; returns earlier after about a millisecond's work. */
void cooling_advance(Cooling *cooling, uint64_t until);

/* The present arrangement. */
void cooling_pieces(const Cooling *cooling, Piece *pieces);

#endif
