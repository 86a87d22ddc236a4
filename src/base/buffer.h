/* Bytes that grow. A zeroed Buffer is empty. When memory runs out, `failed` is set and further
 * writes do nothing, so a writer tests once, at its end. */
#ifndef BASE_BUFFER_H
#define BASE_BUFFER_H

#include <string.h>

#include "base/error.h"

typedef struct {
    char *data; /* terminated by a zero byte; NULL until the first write */
    size_t length;
    size_t capacity;
    bool failed;
} Buffer;

/* The slow part of buffer_extend. */
bool buffer_grow(Buffer *buffer, size_t extra);

/* Adds `length` bytes for the caller to fill. NULL once the buffer has failed. */
static inline char *buffer_extend(Buffer *buffer, size_t length) {
    if (buffer->failed ||
        (buffer->capacity - buffer->length <= length && !buffer_grow(buffer, length))) {
        return NULL;
    }
    char *added = buffer->data + buffer->length;
    buffer->length += length;
    added[length] = '\0';
    return added;
}

static inline void buffer_append(Buffer *buffer, const void *bytes, size_t length) {
    char *added = buffer_extend(buffer, length);
    if (added != NULL && length > 0) {
        memcpy(added, bytes, length);
    }
}

static inline void buffer_text(Buffer *buffer, const char *text) {
    buffer_append(buffer, text, strlen(text));
}

static inline void buffer_char(Buffer *buffer, char character) {
    buffer_append(buffer, &character, 1);
}

void buffer_printf(Buffer *buffer, const char *format, ...) PRINTF_LIKE(2, 3);

/* The contents as a string; never NULL. */
const char *buffer_string(const Buffer *buffer);

/* False, with the error set, if a write was lost. */
bool buffer_check(const Buffer *buffer, Error *error);

void buffer_free(Buffer *buffer);

#endif
