/* Warnings and remarks on their way to the user: standard error, or a field of a reply. */
#ifndef BASE_NOTES_H
#define BASE_NOTES_H

#include "base/error.h"

typedef struct {
    void (*receive)(void *context, const char *note);
    void *context;
} Notes;

/* One sentence, with no line end. `notes` may be NULL. Not for several threads at once. */
void note(const Notes *notes, const char *format, ...) PRINTF_LIKE(2, 3);

#endif
