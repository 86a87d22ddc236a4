/* Seeded random numbers: SplitMix64 (Steele, Lea and Flood, 2014). The same on every machine. */
#ifndef BASE_RANDOM_H
#define BASE_RANDOM_H

#include <stdint.h>

typedef struct {
    uint64_t state;
} Random;

/* Scatters the bits of a number; also serves as a hash. */
static inline uint64_t random_mix(uint64_t bits) {
    bits = (bits ^ (bits >> 30)) * UINT64_C(0xBF58476D1CE4E5B9);
    bits = (bits ^ (bits >> 27)) * UINT64_C(0x94D049BB133111EB);
    return bits ^ (bits >> 31);
}

/* Streams of one seed are unrelated. Give each task its own, so that no result depends on which
 * thread ran it. */
static inline Random random_stream(uint64_t seed, uint64_t stream) {
    return (Random){random_mix(random_mix(seed + 1) + stream)};
}

static inline uint64_t random_next(Random *random) {
    random->state += UINT64_C(0x9E3779B97F4A7C15);
    return random_mix(random->state);
}

/* From 0 to limit - 1. */
static inline int32_t random_below(Random *random, int32_t limit) {
    return (int32_t)(((random_next(random) >> 32) * (uint64_t)limit) >> 32);
}

/* In [0, 1). */
static inline double random_unit(Random *random) {
    return (double)(random_next(random) >> 11) * 0x1p-53;
}

static inline void random_shuffle(Random *random, int32_t *items, int32_t count) {
    for (int32_t last = count - 1; last > 0; last--) {
        int32_t chosen = random_below(random, last + 1);
        int32_t item = items[chosen];
        items[chosen] = items[last];
        items[last] = item;
    }
}

#endif
