#include "output/polyline.h"

#include <math.h>

enum { CHUNK_BITS = 5, MORE_CHUNKS = 1 << CHUNK_BITS, FIRST_CHARACTER = 63 };

static void append_step(Buffer *out, int64_t step) {
    uint64_t bits = step < 0 ? ~((uint64_t)step << 1) : (uint64_t)step << 1;
    char text[32];
    size_t length = 0;
    do {
        uint64_t chunk = bits % MORE_CHUNKS;
        bits >>= CHUNK_BITS;
        char character = (char)(FIRST_CHARACTER + chunk + (bits > 0 ? MORE_CHUNKS : 0));
        text[length++] = character;
        if (character == '\\') { /* the only one of the alphabet that JSON escapes */
            text[length++] = character;
        }
    } while (bits > 0);
    buffer_append(out, text, length);
}

void put_polyline(Json *json, const char *key, Line line, int decimals) {
    double factor = pow(10, decimals);
    int64_t last_x = 0;
    int64_t last_y = 0;
    put_raw(json, key, "\"");
    for (int32_t i = 0; i < line.count; i++) {
        int64_t x = llround(line.points[i].x * factor);
        int64_t y = llround(line.points[i].y * factor);
        append_step(json->out, y - last_y);
        append_step(json->out, x - last_x);
        last_x = x;
        last_y = y;
    }
    buffer_char(json->out, '"');
}
