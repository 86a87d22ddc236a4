/* Roteiro: the best order in which to visit a list of sites, with a proof. MIT licence.
 *
 * The library has no global state, prints nothing and never exits. Any number of threads may call
 * it at once, and may share a problem and settings, which it only reads.
 *
 * Structs that you fill begin with `size`: set it to the struct's sizeof, and leave zero in every
 * field that you do not need, for zero is always the default. Structs that the library fills are
 * also allocated by it. Later releases only append fields and enumerators, so both your source and
 * your binaries keep working. */
#ifndef ROTEIRO_H
#define ROTEIRO_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#if defined(__GNUC__)
#define ROTEIRO_API __attribute__((visibility("default")))
#else
#define ROTEIRO_API
#endif

#define ROTEIRO_VERSION "1.0.0"

/** In a matrix: a leg that cannot be taken. */
#define ROTEIRO_NO_LEG INT64_MAX
/** As a start or an end: whichever site is best. */
#define ROTEIRO_ANY (-1)
/** The dearest leg times the number of sites may not exceed this. */
#define ROTEIRO_MAX_TOTAL (INT64_C(1) << 60)

/** How a call ended. */
typedef enum roteiro_code {
    ROTEIRO_OK = 0,         /**< There is an answer. */
    ROTEIRO_IMPOSSIBLE = 1, /**< It is proven that there is none. */
    ROTEIRO_NOT_FOUND = 2,  /**< None was found in the time allowed; one may exist. */
    ROTEIRO_INVALID = 3,    /**< The problem or the settings break a rule of this header. */
    ROTEIRO_NO_MEMORY = 4,  /**< An allocation failed. */
    ROTEIRO_INTERNAL = 5    /**< An answer failed the independent check, and was withheld. */
} roteiro_code;

/** How the cost of a leg follows from two points. */
typedef enum roteiro_metric {
    ROTEIRO_EUCLIDEAN = 0, /**< The straight line times `scale`, to the nearest integer. */
    ROTEIRO_HAVERSINE = 1, /**< Points are (latitude, longitude) in degrees: kilometres on a sphere
                                of radius 6371 km, times `scale`, to the nearest integer. */
    ROTEIRO_MANHATTAN = 2, /**< The sum of the differences times `scale`, to the nearest integer. */
    ROTEIRO_MAXIMUM = 3,   /**< The largest difference times `scale`, to the nearest integer. */
    ROTEIRO_CEILING = 4,   /**< The straight line times `scale`, rounded up. */
    ROTEIRO_TSPLIB_ATT = 5, /**< TSPLIB's ATT. Ignores `scale`. */
    ROTEIRO_TSPLIB_GEO = 6  /**< TSPLIB's GEO, on its DDD.MM points. Ignores `scale`. */
} roteiro_metric;

/** What to solve. Sites are numbered from 0. Give `matrix` or `points`, not both. */
typedef struct roteiro_problem {
    size_t size;   /**< sizeof(roteiro_problem) */
    int32_t sites; /**< How many; at least 1. */
    int32_t start; /**< The first site, or ROTEIRO_ANY. */
    int32_t end;   /**< The last site, or ROTEIRO_ANY. The site `start` makes a round trip. */
    int32_t fixed_leg_count; /**< Pairs in `fixed_legs`. */
    /** Pairs (from, to) of sites that must follow one another. Where the costs are symmetric,
     * either may come first. */
    const int32_t *fixed_legs;
    /** sites × sites costs, row = from, column = to; each at least 0, or ROTEIRO_NO_LEG. The
     * diagonal is ignored. Scale decimals to integers, so that proofs and ties are exact. */
    const int64_t *matrix;
    const double *points;  /**< sites × `dimensions` coordinates. */
    roteiro_metric metric; /**< For `points`. */
    int32_t dimensions;    /**< 2 or 3; 0 means 2. The sphere's metrics and ATT take 2. */
    double scale;          /**< Cost per unit of distance; 0 means 1. */
} roteiro_problem;

/** How to look for the order. */
typedef enum roteiro_method {
    ROTEIRO_AUTO = 0,   /**< Search, then prove. */
    ROTEIRO_EXACT = 1,  /**< After a short search, spend all the time on the proof. */
    ROTEIRO_SEARCH = 2, /**< Spend no time on a proof. */
    ROTEIRO_ANNEAL = 3, /**< Simulated annealing. Never proves. */
    ROTEIRO_BRUTE = 4   /**< Cost every order once. */
} roteiro_method;

/** The moves of annealing; combine them with `|`. */
enum { ROTEIRO_MOVE_SWAP = 1, ROTEIRO_MOVE_REVERSE = 2, ROTEIRO_MOVE_INSERT = 4 };

/** The state of a run, as the progress callback sees it. */
typedef struct roteiro_progress {
    double seconds;      /**< Since the call began. */
    int64_t total;       /**< Of the best answer so far; -1 before the first. */
    int64_t lower_bound; /**< Proven so far; -1 before the first. */
} roteiro_progress;

/** Called about every 20 ms, from any of the run's threads but never from two at once. Return
 * false to stop the run, which then gives its best answer so far. */
typedef bool (*roteiro_progress_callback)(const roteiro_progress *progress, void *user);

/** How to solve. The same problem, seed and threads give the same result unless the clock or the
 * callback ended the run. */
typedef struct roteiro_settings {
    size_t size;           /**< sizeof(roteiro_settings) */
    roteiro_method method; /**< See roteiro_method. */
    int32_t threads;       /**< 0 means all cores. */
    double time_limit;     /**< Seconds; 0 means 10. A first order is always finished. */
    uint64_t seed;         /**< Any value. */
    roteiro_progress_callback progress; /**< May be NULL. */
    void *user;                         /**< Handed to `progress`. */
    int64_t target;                     /**< With `has_target`. */
    bool has_target; /**< Go on until the total is at most `target`, then stop. */

    bool count_ties;      /**< Count every order that ties for best. */
    int32_t ties_to_list; /**< How many of those to return. */
    /** A second sites × sites matrix: of the orders that tie, return the one cheapest by it. */
    const int64_t *tie_break;

    /** Annealing cools as T = max_temperature · exp(-step / tau), in units of cost, until T falls
     * below min_temperature, and then restarts from a random order. */
    double max_temperature; /**< 0 means 1. */
    double min_temperature; /**< 0 means 0.01. */
    double tau;             /**< 0 means 1000. */
    int64_t restarts;       /**< How many coolings at most; 0 means no limit. */
    uint32_t moves;         /**< ROTEIRO_MOVE_ flags; 0 means swaps. */
    bool fit_schedule;      /**< Derive those of the three numbers that are 0 from the costs. */
} roteiro_settings;

/** An answer, or why there is none. */
typedef struct roteiro_result {
    const char *message; /**< Why the call failed; empty after ROTEIRO_OK. */
    /** Each site once, in visiting order; a round trip does not repeat its start. NULL after a
     * failure. */
    const int32_t *order;
    int64_t total;       /**< The cost of `order`, with the way back of a round trip. */
    int64_t lower_bound; /**< No order costs less; -1 where nothing is proven. */
    bool optimal;        /**< It is proven that no order costs less than `total`. */

    /** Rotations of a round trip are one order. An order and its reverse are one only when the
     * costs are symmetric and the reverse obeys the same start and end. */
    bool ties_complete;         /**< False means "at least `tie_count`". */
    int32_t ties_listed;        /**< Orders in `tied_orders`. */
    uint64_t tie_count;         /**< Orders that cost `total`; 0 unless asked for. */
    const int32_t *tied_orders; /**< ties_listed × sites; the first is `order`. */
    int64_t tie_break_total;    /**< The cost of `order` by `tie_break`, or ROTEIRO_NO_LEG. */

    uint64_t evaluated; /**< Orders that brute force costed, or moves that annealing tried. */

    /** After ROTEIRO_IMPOSSIBLE: the sites that cannot be reached, and those that cannot be left.
     * Both lists are empty where no site is to blame. */
    const int32_t *unreachable;
    const int32_t *dead_ends;
    int32_t unreachable_count;
    int32_t dead_end_count;
} roteiro_result;

/** Finds the best order. `settings` may be NULL. Whatever the code, `*result` is set and must be
 * freed; it is NULL only after ROTEIRO_NO_MEMORY. */
ROTEIRO_API roteiro_code roteiro_solve(const roteiro_problem *problem,
                                       const roteiro_settings *settings, roteiro_result **result);

/** Frees a result and all that it points to. Takes NULL. */
ROTEIRO_API void roteiro_result_free(roteiro_result *result);

/** Sets `*total` to the cost of `order`, which holds each site once. Gives ROTEIRO_IMPOSSIBLE if it
 * takes a missing leg, lacks a fixed one, or has the wrong start or end. A round trip may be given
 * from any of its sites. */
ROTEIRO_API roteiro_code roteiro_score(const roteiro_problem *problem, const int32_t *order,
                                       int64_t *total);

/** A short phrase for a code. Never NULL. */
ROTEIRO_API const char *roteiro_describe(roteiro_code code);

/** The ROTEIRO_VERSION of the library that is running. */
ROTEIRO_API const char *roteiro_version(void);

#ifdef __cplusplus
}
#endif

#endif
