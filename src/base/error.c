#include "base/error.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

/* A message that does not fit ends in "...", cut between UTF-8 characters. */
PRINTF_LIKE(2, 0) static void append(Error *error, const char *format, va_list arguments) {
    size_t used = strlen(error->message);
    size_t room = sizeof error->message - used;
    int wanted = vsnprintf(error->message + used, room, format, arguments);
    if (wanted >= 0 && (size_t)wanted >= room) {
        size_t cut = sizeof error->message - sizeof "...";
        while (cut > 0 && ((unsigned char)error->message[cut] & 0xC0) == 0x80) {
            cut--;
        }
        memcpy(error->message + cut, "...", sizeof "...");
    }
}

void error_append(Error *error, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    append(error, format, arguments);
    va_end(arguments);
}

void error_format(Error *error, ErrorKind kind, const char *file, int64_t line, const char *format,
                  ...) {
    /* Built aside, so that an argument may be the error's own earlier message. */
    Error fresh;
    fresh.message[0] = '\0';
    if (file != NULL && line > 0) {
        error_append(&fresh, "%s:%lld: ", file, (long long)line);
    } else if (file != NULL) {
        error_append(&fresh, "%s: ", file);
    }
    va_list arguments;
    va_start(arguments, format);
    append(&fresh, format, arguments);
    va_end(arguments);
    error->kind = kind;
    error->names_file = file != NULL;
    memcpy(error->message, fresh.message, strlen(fresh.message) + 1);
}
