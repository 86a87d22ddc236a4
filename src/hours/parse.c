/* Rules, from their days (parse_days.c) and times (parse_times.c). The grammar is OpenStreetMap's
 * (Key:opening_hours/specification), made lenient for typing: the parts of a rule may come in any
 * order, and a part that repeats begins the next rule. */
#include "hours/tokens.h"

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
