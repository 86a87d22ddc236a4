/* Sets of small numbers, as arrays of 64-bit words. */
#ifndef SOLVER_EXACT_BITS_H
#define SOLVER_EXACT_BITS_H

#include <stdbool.h>
#include <stdint.h>

static inline int32_t bits_words(int32_t bits) {
    return (bits + 63) / 64;
}

static inline bool bits_has(const uint64_t *bits, int32_t bit) {
    return (bits[bit >> 6] >> (bit & 63)) & 1;
}

static inline void bits_flip(uint64_t *bits, int32_t bit) {
    bits[bit >> 6] ^= UINT64_C(1) << (bit & 63);
}

static inline void bits_xor(uint64_t *bits, const uint64_t *other, int32_t words) {
    for (int32_t i = 0; i < words; i++) {
        bits[i] ^= other[i];
    }
}

static inline bool bits_meet(const uint64_t *bits, const uint64_t *other, int32_t words) {
    uint64_t shared = 0;
    for (int32_t i = 0; i < words; i++) {
        shared |= bits[i] & other[i];
    }
    return shared != 0;
}

typedef struct {
    const uint64_t *bits;
    int32_t words;
    int32_t word;
    uint64_t rest;
} BitWalk;

static inline bool bits_next(BitWalk *walk, int32_t *bit) {
    while (walk->rest == 0) {
        if (++walk->word >= walk->words) {
            return false;
        }
        walk->rest = walk->bits[walk->word];
    }
    *bit = walk->word * 64 + __builtin_ctzll(walk->rest);
    walk->rest &= walk->rest - 1;
    return true;
}

/* In rising order. The body may remove `bit` from the set. */
#define FOR_BITS(bit, bits, words)                                                                 \
    for (BitWalk bit##_walk = {bits, words, -1, 0}; bit##_walk.word < 0; bit##_walk.word = 0)      \
        for (int32_t bit; bits_next(&bit##_walk, &(bit));)

#endif
