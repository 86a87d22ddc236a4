/* How functions fail: they fill an Error and return false (or NULL). */
#ifndef BASE_ERROR_H
#define BASE_ERROR_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define PRINTF_LIKE(format_at, first_at) __attribute__((format(printf, format_at, first_at)))

typedef enum {
    ERROR_NONE,
    ERROR_IMPOSSIBLE, /* proven: no order or plan exists */
    ERROR_NOT_FOUND,  /* none was found in time */
    ERROR_INPUT,      /* bad input or usage */
    ERROR_MEMORY,
    ERROR_SYSTEM,  /* disk, network, a missing library */
    ERROR_INTERNAL /* a result failed its check */
} ErrorKind;

enum { ERROR_MESSAGE_SIZE = 2048 };

typedef struct {
    ErrorKind kind;
    bool names_file; /* the message begins "file:" */
    char message[ERROR_MESSAGE_SIZE];
} Error;

void error_format(Error *error, ErrorKind kind, const char *file, int64_t line, const char *format,
                  ...) PRINTF_LIKE(5, 6);

/* Adds to the message of an error that is set. */
void error_append(Error *error, const char *format, ...) PRINTF_LIKE(2, 3);

/* These are false, visibly so to the compiler and the analyser: write `return FAIL(...)`. */
#define FAIL(error, kind, ...) (error_format(error, kind, NULL, 0, __VA_ARGS__), false)
/* Bad input, as "file:line: cause"; line 0 gives "file: cause". */
#define FAIL_AT(error, file, line, ...)                                                            \
    (error_format(error, ERROR_INPUT, file, line, __VA_ARGS__), false)
#define FAIL_MEMORY(error) FAIL(error, ERROR_MEMORY, "out of memory")

#endif
