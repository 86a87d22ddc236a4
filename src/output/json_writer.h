/* JSON as a stream. Costs are written as exact decimals, which a library's doubles cannot do, and a
 * million legs need no tree in memory. The text is safe inside an HTML script element. */
#ifndef OUTPUT_JSON_WRITER_H
#define OUTPUT_JSON_WRITER_H

#include "base/buffer.h"
#include "model/costs.h"

/* Start as {.out = buffer}. */
typedef struct {
    Buffer *out;
    int32_t broken_depth; /* containers this deep or less put each member on a line */
    int32_t depth;
    bool has_members;
} Json;

/* `key` is NULL inside an array and at the top. `bracket` is '{' or '[', then '}' or ']'. */
void put_open(Json *json, const char *key, char bracket);
void put_close(Json *json, char bracket);

void put_string(Json *json, const char *key, const char *text); /* null for NULL */
void put_integer(Json *json, const char *key, int64_t number);
void put_bool(Json *json, const char *key, bool truth);
void put_null(Json *json, const char *key);
void put_cost(Json *json, const char *key, Scale scale, int64_t cost);

/* Rounded to `decimals`, without trailing zeros; null unless finite. */
void put_number(Json *json, const char *key, double number, int decimals);

/* `text` is JSON already. */
void put_raw(Json *json, const char *key, const char *text);

#endif
