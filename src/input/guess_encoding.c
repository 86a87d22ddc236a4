#include "input/guess_encoding.h"

bool guess_encoding(Span bytes, const char *name, const char **encoding, Error *error) {
    (void)bytes, (void)encoding;
    return FAIL_AT(error, name, 0, "this is not UTF-8; name the encoding with --encoding");
}
