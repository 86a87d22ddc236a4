/* Rules and their times. The grammar is OpenStreetMap's (Key:opening_hours/specification), made
 * lenient for typing: the parts of a rule may come in any order, and a part that repeats begins the
 * next rule. */
#include "hours/tokens.h"

enum { NOON = 720, LATEST_CLOCK = 2 * MINUTES_PER_DAY };

/* A moment as it was written. */
typedef struct {
    Moment moment;
    bool has_half; /* "am" or "pm" */
    bool is_bare;  /* an hour and no more */
} Written;

static bool time_begins(const Token *token) {
    SelectorGroup group;
    return !selector_begins(token, &group) &&
           (token->kind == TOKEN_NUMBER || token->kind == TOKEN_CLOCK || token->kind == TOKEN_SUN ||
            (token->kind == TOKEN_OPEN_PARENTHESIS && token[1].kind == TOKEN_SUN));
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
    if (token->kind == TOKEN_NUMBER) {
        written->is_bare = token->text.length <= 2;
        minutes = written->is_bare ? 60 * minutes : 60 * (minutes / 100) + minutes % 100;
        valid = written->is_bare || (token->text.length == 4 && token->value % 100 < 60);
    }
    written->has_half = token[1].kind == TOKEN_HALF;
    if (written->has_half) {
        valid &= minutes < NOON + 60;
        minutes = minutes % NOON + token[1].value;
    }
    if (!valid || minutes > LATEST_CLOCK) {
        return parser_expected(parser, "a time of day");
    }
    parser->at += 1 + written->has_half;
    written->moment.minutes = minutes;
    return true;
}

/* "1-5pm" begins in the afternoon; "9-5" and "9am-5" end in it. */
static Period settle_halves(Written from, Written to) {
    Period period = {from.moment, to.moment};
    int32_t opens = from.moment.minutes;
    int32_t closes = to.moment.minutes;
    if (from.moment.event != SUN_NONE || to.moment.event != SUN_NONE) {
        return period;
    }
    if (to.has_half && !from.has_half && opens > 0 && opens + NOON < closes) {
        period.from.minutes += NOON;
    } else if (!to.has_half && (from.has_half || (from.is_bare && to.is_bare)) && closes > 0 &&
               closes <= opens && opens < closes + NOON) {
        period.to.minutes += NOON;
    }
    return period;
}

static bool parse_period(Parser *parser, Period *period) {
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
    *period = settle_halves(from, to);
    return true;
}

static bool parse_periods(Parser *parser, Rule *rule) {
    do {
        Period period;
        if (!parse_period(parser, &period)) {
            return false;
        }
        if (!LIST_PUSH(parser->arena, &rule->periods, period)) {
            return FAIL_MEMORY(parser->error);
        }
    } while (time_begins(parser->at) ||
             (time_begins(parser->at + 1) &&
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
    bool leads_on = selector_begins(token + 1, &group);
    if (span_is(token->text, "except")) {
        return is_bare(rule) && rule->selectors.count == 0;
    }
    return rule->state == STATE_UNSAID && !(leads_on && rule->periods.count > 0);
}

/* Reads up to a sign or a part that cannot belong to this rule. */
static bool parse_rule(Parser *parser, Rule *rule) {
    uint32_t groups = 0;
    bool days_done = false;
    bool closes_first = parser->at->kind == TOKEN_STATE && parser->at->value == STATE_CLOSED;
    for (bool read = true; read; days_done |= groups != 0 && rule->periods.count > 0) {
        const Token *token = parser->at;
        SelectorGroup group;
        if (selector_begins(token, &group)) {
            if (days_done || (groups >> group & 1)) {
                return true;
            }
            groups |= 1U << group;
            read = parse_selectors(parser, group, rule);
            parser_take(parser, TOKEN_COLON);
        } else if (rule->periods.count == 0 && !(closes_first && groups != 0) &&
                   (time_begins(token) || token->kind == TOKEN_ALWAYS)) {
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

/* Typing sets a rule's parts apart with commas: "9am-5pm, Mon-Fri"; "daily except Mon, 9am-5pm". */
static bool add_rule(Parser *parser, Rule rule) {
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
        previous->selectors = rule.selectors;
        hours->rules.count--;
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
    do {
        Rule rule = {.joint = joint};
        if (!parse_rule(parser, &rule)) {
            return false;
        }
        if (is_bare(&rule) && rule.selectors.count == 0) {
            return parser_expected(parser, "days or times");
        }
        if (!add_rule(parser, rule)) {
            return false;
        }
        parser_take(parser, TOKEN_CLOSE_PARENTHESIS);
        joint = parser_take(parser, TOKEN_FALLBACK) ? JOINT_FALLS_BACK : JOINT_ADDS;
        parser_take(parser, TOKEN_COMMA);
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
