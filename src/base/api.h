/* What every entry point of the public header shares. */
#ifndef BASE_API_H
#define BASE_API_H

#include "base/error.h"
#include "roteiro.h"

/* Copies a caller's struct that begins with its size into one of this release: fields that the
 * caller's release lacks become zero. Fails if the size is unset, or if a field that this release
 * lacks is in use. */
bool api_read_struct(void *ours, size_t our_size, const void *theirs, const char *name,
                     Error *error);

/* Reads and checks settings, which may be NULL. */
bool api_read_settings(roteiro_settings *ours, const roteiro_settings *theirs, Error *error);

roteiro_code api_code(ErrorKind kind);
ErrorKind api_error_kind(roteiro_code code);

#endif
