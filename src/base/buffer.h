/* Bytes that grow. A zeroed Buffer is empty. When memory runs out, `failed` is set and further
 * writes do nothing, so a writer tests once, at its end. */
#ifndef BASE_BUFFER_H
#define BASE_BUFFER_H

#include "base/error.h"

typedef struct {
    char *data; /* terminated by a zero byte; NULL until the first write */
    size_t length;
    size_t capacity;
    bool failed;
} Buffer;

void buffer_append(Buffer *buffer, const void *bytes, size_t length);
void buffer_text(Buffer *buffer, const char *text);
void buffer_char(Buffer *buffer, char character);
void buffer_printf(Buffer *buffer, const char *format, ...) PRINTF_LIKE(2, 3);

/* The contents as a string; never NULL. */
const char *buffer_string(const Buffer *buffer);

/* False, with the error set, if a write was lost. */
bool buffer_check(const Buffer *buffer, Error *error);

void buffer_free(Buffer *buffer);

#endif
