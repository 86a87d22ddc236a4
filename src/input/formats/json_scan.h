/* JSON (RFC 8259), read where it lies. A library's tree would turn decimals into doubles, and take
 * a gigabyte for a large matrix. Here a value is the span of its text, and is checked once. */
#ifndef INPUT_FORMATS_JSON_SCAN_H
#define INPUT_FORMATS_JSON_SCAN_H

#include "input/reading.h"

/* Checks a whole text, and gives its value. The functions below take checked values only. Python's
 * NaN and Infinity pass, and are left to the reader of the cell. */
bool json_check(const Reading *reading, Span text, Span *value);

static inline bool json_opens(Span value, char bracket) {
    return value.length > 0 && value.data[0] == bracket;
}

/* Cuts the next item off `rest`, which starts as an array or an object. The items of an object are
 * its keys and values in turn. */
bool json_next(Span *rest, Span *item);

/* Empty if there is none, or if `object` is not one. */
Span json_member(Span object, const char *key);
Span json_first(Span array);

/* A string's content, nothing for null, and any other value as it is written. */
Span json_text(const Reading *reading, Span value);

#endif
