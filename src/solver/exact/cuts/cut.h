/* The one kind of inequality that proofs use: domino parity (Letchford, 2000).
 *
 * A domino is two disjoint sets of nodes A and B, neither empty, whose union T is not everything.
 * Take an odd number p of dominoes and any set H, the handle. An edge counts once for each T that
 * it leaves and once for each domino whose halves it joins, and once more if those joins and its
 * leaving H are odd in number. Each domino then counts at least 3 on any tour, and the whole count
 * is even, so it is at least 3p + 1. Blossoms and combs are special cases. With no domino, this is
 * the subtour inequality: a tour crosses H's border at least twice. */
#ifndef SOLVER_EXACT_CUTS_CUT_H
#define SOLVER_EXACT_CUTS_CUT_H

#include <stdatomic.h>

#include "base/arena.h"

enum { CUT_MAX_DOMINOES = 31 };
#define HANDLE_BIT (UINT32_C(1) << CUT_MAX_DOMINOES)

/* The sets that hold a node: a bit for each domino's half, and HANDLE_BIT in `a`. */
typedef struct {
    uint32_t a, b;
} Label;

typedef struct {
    int32_t node;
    Label label; /* not blank */
} Member;

/* Shared between threads, and never changed but for `references`. */
typedef struct {
    atomic_int references;
    int32_t dominoes;
    int32_t least; /* on any tour, the count is from `least` to `most` */
    int32_t most;
    uint64_t hash;
    int32_t size;
    Member members[];
} Cut;

/* Holds a reference to each. */
typedef LIST(Cut *) Cuts;

/* Labels have few bits, and the baseline instruction set cannot count them. */
static inline int32_t count_bits(uint32_t bits) {
    int32_t count = 0;
    for (; bits != 0; bits &= bits - 1) {
        count++;
    }
    return count;
}

static inline uint32_t label_sets(Label label) {
    return label.a | label.b;
}

/* What an edge counts. At most the number of sets that hold one end plus that for the other. */
static inline int32_t cut_coefficient(Label one, Label other) {
    if (one.a == other.a && one.b == other.b) {
        return 0;
    }
    uint32_t left = label_sets(one) ^ label_sets(other);
    int32_t joins = count_bits((one.a & other.b) | (one.b & other.a));
    return count_bits(left & ~HANDLE_BIT) + joins + ((joins & 1) ^ (left >= HANDLE_BIT));
}

/* Adds the cut with these labels, unless it breaks a rule above or is in the list already. The
 * handle may be turned inside out. False when memory runs out. */
bool cuts_add(Cuts *cuts, Arena *arena, Label *labels, int32_t nodes, int32_t dominoes);

Cut *cut_retain(Cut *cut);
void cut_release(Cut *cut); /* both take NULL */
void cuts_clear(Cuts *cuts);

/* Writes the cut's labels into a blank array, and makes it blank again. */
void cut_paint(const Cut *cut, Label *labels);
void cut_erase(const Cut *cut, Label *labels);

#endif
