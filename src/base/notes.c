#include "base/notes.h"

#include <stdarg.h>
#include <stdio.h>

void note(const Notes *notes, const char *format, ...) {
    if (notes == NULL || notes->receive == NULL) {
        return;
    }
    char whole[2 * ERROR_MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(whole, sizeof whole, format, arguments);
    va_end(arguments);
    Error shortened; /* for its clean cut of a long text */
    error_format(&shortened, ERROR_NONE, NULL, 0, "%s", whole);
    notes->receive(notes->context, shortened.message);
}
