/* Rules and their times. The grammar is OpenStreetMap's (Key:opening_hours/specification), made
 * lenient for typing: the parts of a rule may come in any order, and a part that repeats begins the
 * next rule. */
#include "hours/tokens.h"

enum { EARLY_MORNING = 360, NOON = 720, ONE_PM = 780, LATEST_CLOCK = 2 * MINUTES_PER_DAY };

/* A moment as it was written. */
typedef struct {
    Moment moment;
    bool has_half;  /* "am" or "pm" */
    bool may_be_pm; /* from 1 to 12:59, with no half, no leading zero and no "h" */
    bool is_casual; /* "5", "10" or "5:30", which OpenStreetMap's grammar does not allow */
} Written;

static bool time_begins(const Token *token) {
    SelectorGroup group;
    return !selector_begins(token, &group) &&
           (token->kind == TOKEN_NUMBER || token->kind == TOKEN_CLOCK || token->kind == TOKEN_SUN ||
            (token->kind == TOKEN_OPEN_PARENTHESIS && token[1].kind == TOKEN_SUN));
}

static bool is_four_digits(const Token *token) {
    return token->kind == TOKEN_NUMBER && token->text.length == 4;
}

/* "1900-2100" or "2000+", which only their place tells from years. */
static bool may_be_time_or_years(const Token *token) {
    return is_four_digits(token) && (token[1].kind == TOKEN_PLUS ||
                                     (token[1].kind == TOKEN_DASH && is_four_digits(token + 2) &&
                                      token[3].kind != TOKEN_CLOCK));
}

static bool says_closed(const Token *token) {
    return token->kind == TOKEN_STATE && token->value == STATE_CLOSED;
}

/* "sunset", or "(sunset-01:00)". */
static bool parse_sun(Parser *parser, Moment *moment) {
    bool shifted = parser_take(parser, TOKEN_OPEN_PARENTHESIS);
    moment->event = (SunEvent)parser->at++->value;
    parser->hours->traits.uses_sun = true;
    if (!shifted) {
        return true;
    }
    int32_t sign = parser_take(parser, TOKEN_DASH) ? -1 : parser_take(parser, TOKEN_PLUS);
    moment->minutes = sign * parser->at->value;
    return (sign != 0 && parser->at->value <= NOON && parser_take(parser, TOKEN_CLOCK) &&
            parser_take(parser, TOKEN_CLOSE_PARENTHESIS)) ||
           parser_expected(parser, "a shift as in (sunset-01:00)");
}

static bool parse_moment(Parser *parser, Written *written) {
    const Token *token = parser->at;
    *written = (Written){0};
    if (token[token->kind == TOKEN_OPEN_PARENTHESIS].kind == TOKEN_SUN) {
        return parse_sun(parser, &written->moment);
    }
    int32_t minutes = token->value;
    bool valid = token->kind == TOKEN_CLOCK;
    bool is_hour = token->kind == TOKEN_NUMBER && token->text.length <= 2;
    if (token->kind == TOKEN_NUMBER) {
        minutes = is_hour ? 60 * minutes : 60 * (minutes / 100) + minutes % 100;
        valid = is_hour || (is_four_digits(token) && token->value % 100 < 60);
    }
    written->has_half = token[1].kind == TOKEN_HALF;
    if (written->has_half) {
        valid &= minutes < ONE_PM;
        minutes = minutes % NOON + token[1].value;
    }
    if (!valid || minutes > LATEST_CLOCK) {
        return parser_expected(parser, "a time of day");
    }
    parser->at += 1 + written->has_half;
    written->moment.minutes = minutes;
    written->may_be_pm = !written->has_half && minutes < ONE_PM && !is_four_digits(token) &&
                         is_digit(token->text.data[0]) && token->text.data[0] != '0' &&
                         span_find(token->text, "h") == NULL && span_find(token->text, "H") == NULL;
    written->is_casual = written->may_be_pm && (is_hour || minutes < 10 * 60);
    return true;
}

/* The time before which the rule's next spell would hardly begin: a later spell follows the
 * morning's, and a closure lies within the hours before it. 0 if nothing can be told. */
static int32_t earliest_start(const Parser *parser, const Rule *rule) {
    if (rule->periods.count > 0) {
        Period last = rule->periods.items[rule->periods.count - 1];
        if (last.to.event != SUN_NONE || last.from.minutes >= last.to.minutes) {
            return 0;
        }
        return last.from.minutes < ONE_PM || rule->state == STATE_CLOSED ? last.to.minutes : 0;
    }
    const Hours *hours = parser->hours;
    bool closes =
        rule->state == STATE_CLOSED || (says_closed(parser->at) && !time_begins(parser->at + 1));
    if (closes && hours->rules.count > 0) {
        const Rule *before = &hours->rules.items[hours->rules.count - 1];
        if (before->periods.count > 0 && before->periods.items[0].from.event == SUN_NONE) {
            return before->periods.items[0].from.minutes;
        }
    }
    return EARLY_MORNING;
}

static bool begins_after_noon(Written from, Written to, int32_t earliest) {
    int32_t opens = from.moment.minutes;
    int32_t closes = to.moment.minutes;
    if (to.has_half && !from.has_half && opens > 0 && opens + NOON < closes) {
        return true;
    }
    if (!from.is_casual || opens >= NOON || opens >= earliest || opens + NOON < earliest) {
        return false;
    }
    /* On its own, "5-12" or "5-1" may well be a morning. */
    bool ends_in_same_half = opens < closes && closes < NOON;
    return earliest > EARLY_MORNING ? to.may_be_pm || closes < opens
                                    : to.may_be_pm && ends_in_same_half;
}

/* "1-5pm", "1-5" and the second spell of "9-12, 2-5" begin in the afternoon; "9-5", "9:30-5:30"
 * and "9am-5" end in it. "22:00-2:00" and "10:00-02:00" run overnight. */
static Period settle_halves(Written from, Written to, int32_t earliest) {
    Period period = {from.moment, to.moment};
    if (from.moment.event != SUN_NONE || to.moment.event != SUN_NONE) {
        return period;
    }
    period.from.minutes += begins_after_noon(from, to, earliest) ? NOON : 0;
    int32_t opens = period.from.minutes;
    int32_t closes = period.to.minutes;
    bool is_twelve_hour = from.has_half || (to.may_be_pm && from.moment.minutes < ONE_PM &&
                                            (from.is_casual || to.is_casual));
    if (is_twelve_hour && !to.has_half && closes > 0 && closes <= opens && opens < closes + NOON) {
        period.to.minutes += NOON;
    }
    return period;
}

static bool parse_period(Parser *parser, const Rule *rule, Period *period) {
    *period = (Period){.to.minutes = MINUTES_PER_DAY};
    if (parser_take(parser, TOKEN_ALWAYS)) {
        return true;
    }
    Written from;
    Written to;
    if (!parse_moment(parser, &from)) {
        return false;
    }
    if (from.moment.minutes > MINUTES_PER_DAY) {
        return FAIL(parser->error, ERROR_INPUT, "hours cannot begin after 24:00");
    }
    if (parser_take(parser, TOKEN_PLUS)) {
        period->from = from.moment;
        parser->hours->traits.is_vague = true;
        return true;
    }
    if (!parser_take(parser, TOKEN_DASH)) {
        return parser_expected(parser, "\"-\" and a closing time");
    }
    if (!parse_moment(parser, &to)) {
        return false;
    }
    parser_take(parser, TOKEN_PLUS); /* it may stay open longer, but no plan can count on that */
    *period = settle_halves(from, to, earliest_start(parser, rule));
    return true;
}

/* Whether another spell begins `ahead` tokens after the one just read. */
static bool spell_follows(const Parser *parser, size_t ahead) {
    const Token *token = parser->at + ahead;
    return time_begins(token) || (is_four_digits(parser->at - 1) && may_be_time_or_years(token));
}

static bool parse_periods(Parser *parser, Rule *rule) {
    do {
        Period period;
        if (!parse_period(parser, rule, &period)) {
            return false;
        }
        if (!LIST_PUSH(parser->arena, &rule->periods, period)) {
            return FAIL_MEMORY(parser->error);
        }
    } while (spell_follows(parser, 0) ||
             (spell_follows(parser, 1) &&
              (parser_take(parser, TOKEN_COMMA) ||
               (parser->at[2].kind == TOKEN_DASH && parser_take(parser, TOKEN_SLASH)))));
    return true;
}

static bool is_bare(const Rule *rule) {
    return rule->periods.count == 0 && rule->state == STATE_UNSAID;
}

/* Whether the word for a state belongs to the rule so far, and not to the next. */
static bool state_belongs(const Token *token, const Rule *rule) {
    SelectorGroup group;
    bool leads_on =
        selector_begins(token + 1, &group) || (says_closed(token) && time_begins(token + 1));
    if (span_is(token->text, "except")) {
        return is_bare(rule) && rule->selectors.count == 0;
    }
    return rule->state == STATE_UNSAID && !(leads_on && rule->periods.count > 0);
}

/* Whether these days have times or a state of their own, as in "closed 12-13 Sa 10-14". */
static bool days_lead_on(const Token *token) {
    while (token->kind == TOKEN_WEEKDAY || token->kind == TOKEN_WEEKDAYS ||
           token->kind == TOKEN_HOLIDAY || token->kind == TOKEN_MONTH ||
           token->kind == TOKEN_DASH || token->kind == TOKEN_COMMA || token->kind == TOKEN_COLON) {
        token++;
    }
    return token->kind != TOKEN_END && token->kind != TOKEN_SEMICOLON &&
           token->kind != TOKEN_CLOSE_PARENTHESIS;
}

/* Whether the times after "closed Mon" are those of the closure. They are not where the other days
 * have none yet, as in "closed Mon 10-18", nor where days of their own follow. */
static bool times_close(const Parser *parser) {
    bool opened = false;
    for (size_t at = 0; at < parser->hours->rules.count; at++) {
        const Rule *rule = &parser->hours->rules.items[at];
        opened |= rule->periods.count > 0 && rule->state != STATE_CLOSED;
    }
    const Token *token = parser->at;
    while (token->kind == TOKEN_NUMBER || token->kind == TOKEN_CLOCK || token->kind == TOKEN_HALF ||
           token->kind == TOKEN_DASH) {
        token++;
    }
    bool days_follow = token->kind == TOKEN_WEEKDAY || token->kind == TOKEN_WEEKDAYS;
    return opened && (!days_follow || days_lead_on(token));
}

/* Reads up to a sign or a part that cannot belong to this rule. */
static bool parse_rule(Parser *parser, Rule *rule) {
    uint32_t groups = 0;
    bool days_done = false;
    bool closes_first = says_closed(parser->at);
    for (bool read = true; read; days_done |= groups != 0 && rule->periods.count > 0) {
        const Token *token = parser->at;
        SelectorGroup group;
        /* Years come before a rule's days, so what follows the days is a time. */
        bool is_time = groups != 0 && is_bare(rule) && may_be_time_or_years(token);
        if (!is_time && selector_begins(token, &group)) {
            if (days_done || (groups >> group & 1) ||
                (closes_first && rule->periods.count > 0 && days_lead_on(token))) {
                return true;
            }
            groups |= 1U << group;
            read = parse_selectors(parser, group, rule);
            parser_take(parser, TOKEN_COLON);
        } else if (rule->periods.count == 0 &&
                   (!closes_first || groups == 0 || times_close(parser)) &&
                   (is_time || time_begins(token) || token->kind == TOKEN_ALWAYS)) {
            read = parse_periods(parser, rule);
        } else if (token->kind == TOKEN_STATE && state_belongs(token, rule)) {
            rule->state = (RuleState)parser->at++->value;
            days_done = groups != 0 && rule->state != STATE_OPEN;
            parser_take(parser, TOKEN_COLON);
        } else if (parser_take(parser, TOKEN_COMMENT)) {
            bool labels_rule = parser_take(parser, TOKEN_COLON);
            parser->hours->traits.is_vague |= rule->state == STATE_UNSAID;
            rule->state = is_bare(rule) && !labels_rule ? STATE_UNKNOWN : rule->state;
        } else if (groups != 0 && is_bare(rule) && token->kind == TOKEN_COMMA) {
            parser->at++;
        } else {
            return true;
        }
    }
    return false;
}

/* Such as "closed 12-13", with no days. */
static bool is_pause(const Rule *rule) {
    return rule->state == STATE_CLOSED && rule->periods.count > 0 && rule->selectors.count == 0;
}

/* Typing sets a rule's parts apart with commas: "9am-5pm, Mon-Fri"; "daily except Mon, 9am-5pm". */
static bool add_rule(Parser *parser, Rule rule, bool after_comma) {
    Hours *hours = parser->hours;
    hours->traits.is_vague |= rule.state == STATE_UNKNOWN;
    if (!LIST_PUSH(parser->arena, &hours->rules, rule)) {
        return FAIL_MEMORY(parser->error);
    }
    if (rule.joint != JOINT_ADDS) {
        return true;
    }
    Rule *previous = &hours->rules.items[hours->rules.count - 2];
    if (is_bare(&rule)) {
        if (previous->selectors.count > 0) {
            return parser_expected(parser, "times for the last days");
        }
        if (is_pause(previous) && hours->rules.count > 2 && previous->joint == JOINT_ADDS &&
            previous[-1].selectors.count == 0) {
            previous[-1].selectors = rule.selectors;
        }
        previous->selectors = rule.selectors;
        hours->rules.count--;
    } else if (is_pause(&rule) && previous->state != STATE_CLOSED) {
        if (!after_comma) {
            previous[1].selectors = previous->selectors; /* "Mo-Fr 9-17 closed 12-13" */
        }
    } else if (previous->state == STATE_CLOSED && rule.selectors.count == 0) {
        if (hours->rules.count > 2 && is_bare(previous - 1)) {
            previous[-1].periods = rule.periods;
            hours->rules.count--;
        } else {
            previous[1] = *previous;
            *previous = rule;
        }
    }
    return true;
}

static bool parse_rules(Parser *parser) {
    RuleJoint joint = JOINT_REPLACES;
    bool after_comma = false;
    do {
        Rule rule = {.joint = joint};
        if (!parse_rule(parser, &rule)) {
            return false;
        }
        if (is_bare(&rule) && rule.selectors.count == 0) {
            return parser_expected(parser, "days or times");
        }
        if (!add_rule(parser, rule, after_comma)) {
            return false;
        }
        parser_take(parser, TOKEN_CLOSE_PARENTHESIS);
        joint = parser_take(parser, TOKEN_FALLBACK) ? JOINT_FALLS_BACK : JOINT_ADDS;
        after_comma = parser_take(parser, TOKEN_COMMA);
        while (parser_take(parser, TOKEN_SEMICOLON)) {
            joint = JOINT_REPLACES;
        }
        if (parser->at[1].kind == TOKEN_STATE) {
            parser_take(parser, TOKEN_OPEN_PARENTHESIS); /* "9-17 (closed Mondays)" */
        }
    } while (parser->at->kind != TOKEN_END);
    return true;
}

const Hours *hours_parse(const char *text, Arena *arena, Error *error) {
    Token *tokens = tokens_read(text, arena, error);
    if (tokens == NULL) {
        return NULL;
    }
    Parser parser = {tokens, NEW(arena, Hours, 1), arena, error};
    bool parsed = parser.hours != NULL ? parse_rules(&parser) : FAIL_MEMORY(error);
    arena_release(arena, tokens);
    return parsed ? parser.hours : NULL;
}

HoursTraits hours_traits(const Hours *hours) {
    return hours->traits;
}
