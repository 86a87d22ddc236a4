#include "hours/tokens.h"

enum { LONGEST_TEXT = 4096, MOST_DIGITS = 4, NOON = 720 };

typedef struct {
    const char *spellings;
    TokenKind kind;
    int32_t value;
} Word;

/* Those that may hold spaces or signs. The first that fits is taken. */
static const Word PHRASES[] = {
    {"24/7|24 hours|24 hrs|24hrs|all day", TOKEN_ALWAYS, 0},
    {"every day", TOKEN_WEEKDAYS, 6},
    {"public holidays|public holiday|bank holidays", TOKEN_HOLIDAY, SELECT_PUBLIC_HOLIDAY},
    {"a.m.|a.m", TOKEN_HALF, 0},
    {"p.m.|p.m", TOKEN_HALF, NOON},
    {"-|–|—|−|‐|‑|~|～|〜", TOKEN_DASH, 0},
    {"+", TOKEN_PLUS, 0},
    {",|&|，|、", TOKEN_COMMA, 0},
    {";|；|\n", TOKEN_SEMICOLON, 0},
    {":|：", TOKEN_COLON, 0},
    {"/", TOKEN_SLASH, 0},
    {"[", TOKEN_OPEN_BRACKET, 0},
    {"]", TOKEN_CLOSE_BRACKET, 0},
    {"(", TOKEN_OPEN_PARENTHESIS, 0},
    {")", TOKEN_CLOSE_PARENTHESIS, 0},
    {".", TOKEN_FILLER, 0},
};

static const Word WORDS[] = {
    {"mo|mon|monday|mondays", TOKEN_WEEKDAY, 0},
    {"tu|tue|tues|tuesday|tuesdays", TOKEN_WEEKDAY, 1},
    {"we|wed|weds|wednesday|wednesdays", TOKEN_WEEKDAY, 2},
    {"th|thu|thur|thurs|thursday|thursdays", TOKEN_WEEKDAY, 3},
    {"fr|fri|friday|fridays", TOKEN_WEEKDAY, 4},
    {"sa|sat|saturday|saturdays", TOKEN_WEEKDAY, 5},
    {"su|sun|sunday|sundays", TOKEN_WEEKDAY, 6},
    {"daily|everyday", TOKEN_WEEKDAYS, 6},
    {"weekday|weekdays", TOKEN_WEEKDAYS, 4},
    {"weekend|weekends", TOKEN_WEEKDAYS, 5 * 7 + 6},
    {"ph|holiday|holidays", TOKEN_HOLIDAY, SELECT_PUBLIC_HOLIDAY},
    {"sh", TOKEN_HOLIDAY, SELECT_SCHOOL_HOLIDAY},
    {"jan|january", TOKEN_MONTH, 1},
    {"feb|february", TOKEN_MONTH, 2},
    {"mar|march", TOKEN_MONTH, 3},
    {"apr|april", TOKEN_MONTH, 4},
    {"may", TOKEN_MONTH, 5},
    {"jun|june", TOKEN_MONTH, 6},
    {"jul|july", TOKEN_MONTH, 7},
    {"aug|august", TOKEN_MONTH, 8},
    {"sep|sept|september", TOKEN_MONTH, 9},
    {"oct|october", TOKEN_MONTH, 10},
    {"nov|november", TOKEN_MONTH, 11},
    {"dec|december", TOKEN_MONTH, 12},
    {"easter", TOKEN_EASTER, 0},
    {"week", TOKEN_WEEK, 0},
    {"day|days", TOKEN_DAYS, 0},
    {"always", TOKEN_ALWAYS, 0},
    {"open", TOKEN_STATE, STATE_OPEN},
    {"off|closed|except", TOKEN_STATE, STATE_CLOSED},
    {"unknown", TOKEN_STATE, STATE_UNKNOWN},
    {"am", TOKEN_HALF, 0},
    {"pm", TOKEN_HALF, NOON},
    {"noon|midday", TOKEN_CLOCK, NOON},
    {"midnight", TOKEN_CLOCK, 0},
    {"dawn", TOKEN_SUN, SUN_DAWN},
    {"sunrise", TOKEN_SUN, SUN_RISE},
    {"sunset", TOKEN_SUN, SUN_SET},
    {"dusk", TOKEN_SUN, SUN_DUSK},
    {"to|until|till|through|thru", TOKEN_DASH, 0},
    {"and", TOKEN_COMMA, 0},
    {"on|from|in", TOKEN_FILLER, 0},
};

static Span take_while(Span *text, bool (*belongs)(char)) {
    Span run = {text->data, 0};
    while (run.length < text->length && belongs(run.data[run.length])) {
        run.length++;
    }
    *text = span_after(*text, run.length);
    return run;
}

static int32_t value_of(Span digits) {
    int32_t value = 0;
    for (size_t at = 0; at < digits.length; at++) {
        value = 10 * value + (digits.data[at] - '0');
    }
    return value;
}

/* Cuts off one of `marks` and two digits, if both are there. */
static bool take_sixtieths(Span *text, const char *marks, int32_t *value) {
    Span rest = *text;
    if (!span_take_any(&rest, marks)) {
        return false;
    }
    Span digits = take_while(&rest, is_digit);
    if (digits.length != 2) {
        return false;
    }
    *value = value_of(digits);
    *text = rest;
    return true;
}

/* A number, or a time such as "9:30", "09:30:00", "9.30", "9h30" or "9h". */
static bool read_number(Span *text, Token *token) {
    Span digits = take_while(text, is_digit);
    if (digits.length > MOST_DIGITS) {
        return false;
    }
    *token = (Token){.kind = TOKEN_NUMBER, .value = value_of(digits)};
    int32_t minutes = 0;
    int32_t seconds = 0;
    if (digits.length <= 2 && take_sixtieths(text, ":|.|h|：", &minutes)) {
        token->kind = TOKEN_CLOCK;
        take_sixtieths(text, ":", &seconds);
    }
    Span rest = *text;
    if (digits.length <= 2 && span_is(take_while(&rest, is_letter), "h")) {
        token->kind = TOKEN_CLOCK;
        *text = rest;
    }
    token->value = token->kind == TOKEN_CLOCK ? 60 * token->value + minutes : token->value;
    return minutes < 60 && seconds == 0;
}

static bool read_token(Span *text, Token *token) {
    if (span_take(text, "||")) {
        token->kind = TOKEN_FALLBACK;
        return true;
    }
    if (span_take(text, "\"")) {
        const char *end = span_find(*text, "\"");
        *text = span_between(end != NULL ? end + 1 : span_end(*text), span_end(*text));
        token->kind = TOKEN_COMMENT;
        return end != NULL;
    }
    for (const Word *phrase = PHRASES; phrase < PHRASES + COUNT_OF(PHRASES); phrase++) {
        if (span_take_any(text, phrase->spellings)) {
            *token = (Token){.kind = phrase->kind, .value = phrase->value};
            return true;
        }
    }
    if (is_digit(text->data[0])) {
        return read_number(text, token);
    }
    Span letters = take_while(text, is_letter);
    for (const Word *word = WORDS; letters.length > 0 && word < WORDS + COUNT_OF(WORDS); word++) {
        if (span_is_any(letters, word->spellings)) {
            *token = (Token){.kind = word->kind, .value = word->value};
            return true;
        }
    }
    return false;
}

/* Up to the next token. A line end is one. */
static Span skip_spaces(Span text) {
    Span trimmed = span_trim_start(text);
    const char *line_end = memchr(text.data, '\n', text.length - trimmed.length);
    return line_end != NULL ? span_between(line_end, span_end(text)) : trimmed;
}

Token *tokens_read(const char *text, Arena *arena, Error *error) {
    Span rest = span_trim(span_of(text));
    if (rest.length > LONGEST_TEXT) {
        (void)FAIL(error, ERROR_INPUT, "it is longer than %d bytes", LONGEST_TEXT);
        return NULL;
    }
    Token *tokens = NEW(arena, Token, rest.length + LOOK_AHEAD);
    if (tokens == NULL) {
        (void)FAIL_MEMORY(error);
        return NULL;
    }
    if (span_is_any(rest, "24h|24 h")) {
        rest = span_of("24/7"); /* anywhere else, it is midnight */
    }
    for (Token *token = tokens; rest.length > 0; rest = skip_spaces(rest)) {
        Span from = rest;
        if (!read_token(&rest, token)) {
            Span shown = rest.data > from.data ? span_between(from.data, rest.data) : from;
            (void)FAIL(error, ERROR_INPUT, "\"%s\" is not a day, a date or a time",
                       excerpt(shown).text);
            return NULL;
        }
        token->text = span_between(from.data, rest.data);
        if (token->kind == TOKEN_FILLER) {
            *token = (Token){0};
        } else {
            token++;
        }
    }
    return tokens;
}

bool parser_expected(Parser *parser, const char *what) {
    if (parser->at->kind == TOKEN_END) {
        return FAIL(parser->error, ERROR_INPUT, "expected %s at the end", what);
    }
    return FAIL(parser->error, ERROR_INPUT, "expected %s, not \"%s\"", what,
                excerpt(parser->at->text).text);
}
