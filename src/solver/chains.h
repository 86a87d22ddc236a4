/* The nodes of an instance, strung along its fixed legs. A node with none is a chain of one. Every
 * tour is an arrangement of whole chains, each either way round if the instance is symmetric. */
#ifndef SOLVER_CHAINS_H
#define SOLVER_CHAINS_H

#include "solver/instance.h"

typedef struct {
    int32_t count;
    const int32_t *nodes; /* chain after chain; the first chain is a longest one */
    const int32_t *first; /* count + 1 places in `nodes` */
} Chains;

/* A chain with its direction: twice its number, plus one if it is taken backwards. */
typedef int32_t Piece;

/* False when memory runs out. */
bool chains_build(Chains *chains, const Instance *instance, Arena *arena);

static inline int32_t chain_length(const Chains *chains, int32_t chain) {
    return chains->first[chain + 1] - chains->first[chain];
}

static inline int32_t piece_entry(const Chains *chains, Piece piece) {
    return chains->nodes[chains->first[(piece + 1) >> 1] - (piece & 1)];
}

static inline int32_t piece_exit(const Chains *chains, Piece piece) {
    return piece_entry(chains, piece ^ 1);
}

/* The cost of the fixed legs inside all chains, which every tour pays. */
int64_t chains_inner_cost(const Chains *chains, const Instance *instance);

/* The tour for an arrangement of all chains. */
void chains_expand(const Chains *chains, const Piece *pieces, int32_t *tour);

#endif
