#include "base/api.h"

#include <math.h>
#include <string.h>

#include "base/arena.h"

enum { LARGEST_PLAUSIBLE_STRUCT = 4096 };

static const struct {
    ErrorKind kind;
    const char *phrase;
} CODES[] = {
    [ROTEIRO_OK] = {ERROR_NONE, "success"},
    [ROTEIRO_IMPOSSIBLE] = {ERROR_IMPOSSIBLE, "no answer exists"},
    [ROTEIRO_NOT_FOUND] = {ERROR_NOT_FOUND, "no answer was found in time"},
    [ROTEIRO_INVALID] = {ERROR_INPUT, "invalid problem or settings"},
    [ROTEIRO_NO_MEMORY] = {ERROR_MEMORY, "out of memory"},
    [ROTEIRO_INTERNAL] = {ERROR_INTERNAL, "internal error"},
};

bool api_read_struct(void *ours, size_t our_size, const void *theirs, const char *name,
                     Error *error) {
    if (theirs == NULL) {
        return FAIL(error, ERROR_INPUT, "the %s is NULL", name);
    }
    size_t their_size;
    memcpy(&their_size, theirs, sizeof their_size);
    if (their_size <= sizeof their_size || their_size > LARGEST_PLAUSIBLE_STRUCT) {
        return FAIL(error, ERROR_INPUT, "set the `size` field to sizeof(%s)", name);
    }
    for (size_t at = our_size; at < their_size; at++) {
        if (((const unsigned char *)theirs)[at] != 0) {
            return FAIL(error, ERROR_INPUT, "the %s uses a field that release %s does not have",
                        name, ROTEIRO_VERSION);
        }
    }
    memset(ours, 0, our_size);
    memcpy(ours, theirs, their_size < our_size ? their_size : our_size);
    return true;
}

bool api_read_settings(roteiro_settings *ours, const roteiro_settings *theirs, Error *error) {
    const roteiro_settings defaults = {.size = sizeof defaults};
    if (!api_read_struct(ours, sizeof *ours, theirs != NULL ? theirs : &defaults,
                         "roteiro_settings", error)) {
        return false;
    }
    if ((unsigned)ours->method > ROTEIRO_BRUTE) {
        return FAIL(error, ERROR_INPUT, "%d is not a method", (int)ours->method);
    }
    if (isnan(ours->time_limit) || ours->time_limit < 0) {
        return FAIL(error, ERROR_INPUT, "the time limit must be 0 or more seconds");
    }
    if (ours->threads < 0 || ours->ties_to_list < 0 || ours->restarts < 0) {
        return FAIL(error, ERROR_INPUT, "threads, ties_to_list and restarts cannot be negative");
    }
    return true;
}

roteiro_code api_code(ErrorKind kind) {
    for (size_t code = 0; code < COUNT_OF(CODES); code++) {
        if (CODES[code].kind == kind) {
            return (roteiro_code)code;
        }
    }
    return ROTEIRO_INTERNAL;
}

ErrorKind api_error_kind(roteiro_code code) {
    return (size_t)code < COUNT_OF(CODES) ? CODES[code].kind : ERROR_INTERNAL;
}

const char *roteiro_describe(roteiro_code code) {
    return (size_t)code < COUNT_OF(CODES) ? CODES[code].phrase : "unknown code";
}

const char *roteiro_version(void) {
    return ROTEIRO_VERSION;
}
