/* Numbers, times and users' text, as each kind of file needs them written. */
#ifndef OUTPUT_SPELL_H
#define OUTPUT_SPELL_H

#include "base/buffer.h"

typedef struct {
    char text[48];
} Spelled;

/* Rounded to `decimals`, without trailing zeros. */
Spelled spell_number(double number, int decimals);

/* `digits` with the point `decimals` places from the right, without trailing zeros. */
Spelled spell_scaled(int64_t digits, int decimals);

/* With a comma between thousands. */
Spelled spell_count(uint64_t count);

/* Minutes after midnight as HH:MM, to the nearest minute; later days as "01:30+1". */
Spelled spell_clock(double minutes);

/* "7 min", "1 h 05 min". */
Spelled spell_duration(double minutes);

/* "0.4 ms", "1.25 s". */
Spelled spell_seconds(double seconds);

/* The bytes of a C0 or C1 control character, or of U+FFFE or U+FFFF, which XML forbids; else 0. */
size_t control_length(const char *text);

/* For XML, SVG and HTML, between tags or in a quoted attribute. */
void spell_markup(Buffer *out, const char *text);

/* One CSV cell. Text that a spreadsheet would run as a formula gets an apostrophe in front, which
 * the table reader takes off again. */
void spell_cell(Buffer *out, const char *text);

/* One item of a comma list, in quotes if it needs them. */
void spell_quoted(Buffer *out, const char *text);

static inline void spell_spaces(Buffer *out, size_t count) {
    char *spaces = buffer_extend(out, count);
    if (spaces != NULL) {
        memset(spaces, ' ', count);
    }
}

/* For a terminal: each control character becomes a space. */
void spell_plain(Buffer *out, const char *text);

#endif
