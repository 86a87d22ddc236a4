/* The selectors that say on which days a rule holds. */
#include "hours/tokens.h"

enum { FIRST_YEAR = 1900, LAST_YEAR = 2199, LEAP_YEAR = 2000, LAST_WEEK = 53, LONGEST_SHIFT = 366 };

static bool is_year(const Token *token) {
    return token->kind == TOKEN_NUMBER && token->value >= FIRST_YEAR && token->value <= LAST_YEAR;
}

static bool is_small_number(const Token *token) {
    return token->kind == TOKEN_NUMBER && token->text.length <= 2 && token[1].kind != TOKEN_HALF;
}

static bool is_iso_date(const Token *token) {
    return is_year(token) && token[1].kind == TOKEN_DASH && is_small_number(token + 2) &&
           token[3].kind == TOKEN_DASH && is_small_number(token + 4);
}

static bool date_begins(const Token *token) {
    if (is_iso_date(token)) {
        return true;
    }
    token += is_year(token);
    return token->kind == TOKEN_EASTER || token[is_small_number(token)].kind == TOKEN_MONTH;
}

/* Whether the rule goes on with times or a state, and not with weekdays alone. */
static bool more_than_weekdays(const Token *token) {
    while (token->kind == TOKEN_WEEKDAY || token->kind == TOKEN_WEEKDAYS ||
           token->kind == TOKEN_HOLIDAY || token->kind == TOKEN_DASH ||
           token->kind == TOKEN_COMMA) {
        token++;
    }
    bool next_rule = token->kind == TOKEN_NUMBER && token->text.length == 4 &&
                     (token[3].kind == TOKEN_WEEKDAY || token[3].kind == TOKEN_WEEKDAYS);
    return token->kind != TOKEN_END && token->kind != TOKEN_SEMICOLON && !next_rule;
}

static bool is_quarter_hour(const Token *token) {
    return token->value % 100 < 60 && token->value % 100 % 15 == 0;
}

/* "1900-2100" is a time of day, and so is "2000-2100" unless something follows that it could
 * qualify. Weekdays alone do not count where it reads as quarters of an hour. */
static bool years_begin(const Token *token) {
    if (!is_year(token) || token[1].kind != TOKEN_DASH) {
        return is_year(token);
    }
    TokenKind next = token[3].kind;
    return token->value >= FIRST_YEAR + 60 && is_year(token + 2) && next != TOKEN_END &&
           next != TOKEN_SEMICOLON && next != TOKEN_COMMA &&
           (!is_quarter_hour(token) || !is_quarter_hour(token + 2) ||
            more_than_weekdays(token + 3));
}

bool selector_begins(const Token *token, SelectorGroup *group) {
    bool is_weekday = token->kind == TOKEN_WEEKDAY || token->kind == TOKEN_WEEKDAYS;
    bool is_holiday = token->kind == TOKEN_HOLIDAY;
    *group = is_holiday && token[1].kind == TOKEN_WEEKDAY ? GROUP_HOLIDAY
             : is_weekday || is_holiday                   ? GROUP_WEEKDAY
             : token->kind == TOKEN_WEEK                  ? GROUP_WEEK
             : date_begins(token)                         ? GROUP_DATE
                                                          : GROUP_YEAR;
    return *group != GROUP_YEAR || years_begin(token);
}

static bool take_number(Parser *parser, int32_t least, int32_t most, const char *what,
                        int32_t *value) {
    *value = parser->at->value;
    return (*value >= least && *value <= most && parser_take(parser, TOKEN_NUMBER)) ||
           parser_expected(parser, what);
}

/* "+2 days", if it is there. */
static bool parse_shift(Parser *parser, int32_t *shift) {
    const Token *sign = parser->at;
    if ((sign->kind != TOKEN_PLUS && sign->kind != TOKEN_DASH) || sign[2].kind != TOKEN_DAYS) {
        return true;
    }
    parser->at++;
    bool read = take_number(parser, 0, LONGEST_SHIFT, "a number of days", shift);
    *shift *= sign->kind == TOKEN_DASH ? -1 : 1;
    return read && parser_take(parser, TOKEN_DAYS);
}

/* "3", "3-9" or "3-9/2", of years or of weeks. */
static bool parse_numbers(Parser *parser, int32_t least, int32_t most, const char *what,
                          Selector *selector) {
    if (!take_number(parser, least, most, what, &selector->first)) {
        return false;
    }
    selector->last = selector->first;
    selector->step = 1;
    if (parser_take(parser, TOKEN_PLUS)) {
        selector->last = most;
    } else if (parser_take(parser, TOKEN_DASH) &&
               !take_number(parser, selector->kind == SELECT_YEARS ? selector->first : least, most,
                            what, &selector->last)) {
        return false;
    }
    return !parser_take(parser, TOKEN_SLASH) ||
           take_number(parser, 1, most, "a step", &selector->step);
}

static bool parse_nth(Parser *parser, int32_t *nth) {
    int32_t sign = parser_take(parser, TOKEN_DASH) ? -1 : 1;
    bool read = take_number(parser, 1, MOST_NTH, "a week of the month, from 1 to 5", nth);
    *nth *= sign;
    return read;
}

/* What follows the bracket of "Su[1,3]", "Su[1-2]" or "Su[-1]". */
static bool parse_nths(Parser *parser, Selector *selector) {
    do {
        int32_t first;
        if (!parse_nth(parser, &first)) {
            return false;
        }
        int32_t last = first;
        if (parser_take(parser, TOKEN_DASH) &&
            !take_number(parser, first, MOST_NTH, "a later week of the month", &last)) {
            return false;
        }
        for (int32_t nth = first; nth <= last; nth++) {
            selector->nths |= 1U << (MOST_NTH + nth);
        }
    } while (parser_take(parser, TOKEN_COMMA));
    return parser_take(parser, TOKEN_CLOSE_BRACKET) || parser_expected(parser, "\"]\"");
}

static bool parse_weekdays(Parser *parser, Selector *selector) {
    const Token *token = parser->at++;
    if (token->kind == TOKEN_HOLIDAY) {
        selector->kind = (SelectorKind)token->value;
        parser->hours->traits.uses_school_holidays |= selector->kind == SELECT_SCHOOL_HOLIDAY;
        return parse_shift(parser, &selector->shift);
    }
    selector->kind = SELECT_WEEKDAYS;
    selector->first = token->kind == TOKEN_WEEKDAYS ? token->value / 7 : token->value;
    selector->last = token->value % 7;
    if (parser_take(parser, TOKEN_OPEN_BRACKET)) {
        return parse_nths(parser, selector) && parse_shift(parser, &selector->shift);
    }
    if (token->kind == TOKEN_WEEKDAY && parser_take(parser, TOKEN_DASH)) {
        selector->last = parser->at->value;
        return parser_take(parser, TOKEN_WEEKDAY) || parser_expected(parser, "a weekday");
    }
    return true;
}

static bool take_day(Parser *parser, DateMark *mark) {
    Date date;
    mark->day = parser->at->value;
    return (date_from_parts((DateParts){LEAP_YEAR, mark->month, mark->day}, &date) &&
            parser_take(parser, TOKEN_NUMBER)) ||
           parser_expected(parser, "a day of that month");
}

/* After a month, a number is its day, unless it begins hours as in "Jun-Aug 9-17" or "May 9-5pm".
 */
static bool day_follows(const Token *token, bool ends_months) {
    if (!is_small_number(token) || token[1].kind != TOKEN_DASH) {
        return is_small_number(token);
    }
    return !ends_months && (is_small_number(token + 2) || date_begins(token + 2));
}

static bool parse_mark(Parser *parser, bool ends_months, DateMark *mark) {
    if (is_iso_date(parser->at)) {
        *mark = (DateMark){.year = parser->at->value, .month = parser->at[2].value};
        parser->at += 4;
        return take_day(parser, mark);
    }
    if (!date_begins(parser->at)) {
        return parser_expected(parser, "a date");
    }
    mark->year = is_year(parser->at) ? parser->at++->value : 0;
    if (parser->at->kind == TOKEN_NUMBER) {
        mark->month = parser->at[1].value;
        return take_day(parser, mark) && parser_take(parser, TOKEN_MONTH);
    }
    mark->month = parser->at++->value;
    const Token *next = parser->at;
    if (mark->month > 0 && day_follows(next, ends_months)) {
        return take_day(parser, mark) && parse_shift(parser, &mark->shift);
    }
    /* "Mar Su[-1]-Oct Su[-1]" is a range of dates, but "Jun-Aug Su[1]" means three Sundays. */
    if (mark->month > 0 && !ends_months && next->kind == TOKEN_WEEKDAY &&
        next[1].kind == TOKEN_OPEN_BRACKET &&
        next[3 + (next[2].kind == TOKEN_DASH)].kind == TOKEN_CLOSE_BRACKET) {
        mark->weekday = next->value;
        parser->at += 2;
        if (!parse_nth(parser, &mark->nth)) {
            return false;
        }
        parser->at++;
    }
    return parse_shift(parser, &mark->shift);
}

static bool parse_dates(Parser *parser, const Selector *previous, Selector *selector) {
    selector->kind = SELECT_DATES;
    DateMark *from = &selector->from;
    if (previous != NULL && !date_begins(parser->at)) {
        *from = (DateMark){.year = previous->to.year, .month = previous->to.month};
        if (!take_day(parser, from)) {
            return false;
        }
    } else if (!parse_mark(parser, false, from)) {
        return false;
    }
    selector->to = *from;
    if (parser_take(parser, TOKEN_PLUS)) {
        selector->to = (DateMark){.year = from->year > 0 ? LAST_YEAR : 0, .month = 12};
    } else if (parser_take(parser, TOKEN_DASH)) {
        if (from->day > 0 && is_small_number(parser->at) && !date_begins(parser->at)) {
            return take_day(parser, &selector->to) &&
                   (selector->to.day >= from->day ||
                    FAIL(parser->error, ERROR_INPUT, "a range of days runs backwards"));
        }
        selector->to = (DateMark){0};
        return parse_mark(parser, from->month > 0 && from->day == 0 && from->nth == 0,
                          &selector->to);
    }
    return true;
}

/* Whether the list goes on after a comma. */
static bool continues(const Token *token, const Selector *last) {
    SelectorGroup group;
    if (selector_begins(token, &group)) {
        return group == last->group;
    }
    bool may_be_hours = token[1].kind == TOKEN_DASH && last->group != GROUP_WEEK;
    return is_small_number(token) && !may_be_hours &&
           (last->group == GROUP_WEEK || last->to.day > 0);
}

bool parse_selectors(Parser *parser, SelectorGroup group, Rule *rule) {
    const Selector *last = NULL;
    do {
        Selector selector = {.kind = group == GROUP_WEEK ? SELECT_WEEKS : SELECT_YEARS,
                             .group = group};
        parser_take(parser, TOKEN_WEEK);
        bool read = group == GROUP_YEAR
                        ? parse_numbers(parser, FIRST_YEAR, LAST_YEAR, "a year", &selector)
                    : group == GROUP_WEEK ? parse_numbers(parser, 1, LAST_WEEK, "a week", &selector)
                    : group == GROUP_DATE ? parse_dates(parser, last, &selector)
                                          : parse_weekdays(parser, &selector);
        if (!read) {
            return false;
        }
        if (!LIST_PUSH(parser->arena, &rule->selectors, selector)) {
            return FAIL_MEMORY(parser->error);
        }
        last = &rule->selectors.items[rule->selectors.count - 1];
    } while (continues(parser->at + 1, last) &&
             (parser_take(parser, TOKEN_COMMA) || parser_take(parser, TOKEN_SLASH)));
    return true;
}
