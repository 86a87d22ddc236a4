/* Reads the options' values, and checks them against each other. */
#include "trip/options.h"

#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "input/number.h"
#include "input/quantity.h"
#include "input/split.h"

static bool within(const OptionSpec *spec, double number) {
    return number >= spec->min && number <= spec->max;
}

static bool read_integer(const OptionSpec *spec, Span piece, double *number) {
    return number_parse(piece, number) && within(spec, *number) && *number == floor(*number);
}

static bool read_choice(const OptionSpec *spec, Span piece, int32_t *choice) {
    Span rest = {spec->value, strlen(spec->value)};
    for (*choice = (int32_t)spec->min; rest.data != NULL; ++*choice) {
        Span name = span_split(rest, '|', &rest);
        if (name.length == piece.length && strncasecmp(name.data, piece.data, name.length) == 0) {
            return true;
        }
    }
    return false;
}

static bool read_date(Span piece, Date *date) {
    char text[sizeof "YYYY-MM-DD."] = "";
    memcpy(text, piece.data, piece.length < sizeof text ? piece.length : sizeof text - 1);
    if (strcmp(text, "today") == 0) {
        *date = date_today();
        return true;
    }
    return date_parse(text, date);
}

/* An end before the start lies in the next day. */
static bool read_times(Span piece, Range *range) {
    Span to;
    Span from = span_split(piece, '-', &to);
    to = to.data != NULL ? to : from;
    if (!time_of_day_parse(from, &range->from) || !time_of_day_parse(to, &range->to)) {
        return false;
    }
    bool on_the_clock = strspn(to.data, "0123456789.") < to.length;
    range->to += range->to < range->from && on_the_clock ? MINUTES_PER_DAY : 0;
    return range->from <= range->to;
}

static bool read_sizes(const OptionSpec *spec, Span piece, Range *range) {
    Span to;
    Span from = span_split(piece, '-', &to);
    return read_integer(spec, from, &range->from) &&
           read_integer(spec, to.data != NULL ? to : from, &range->to) && range->from <= range->to;
}

static bool read_pause(Span piece, Pause *pause) {
    Span length;
    return read_times(span_split(piece, '/', &length), &pause->start) && length.data != NULL &&
           duration_parse(length, &pause->minutes);
}

static bool read_seed(const char *text, uint64_t *seed) {
    char *end;
    errno = 0;
    *seed = strtoull(text, &end, 10);
    return text[0] >= '0' && text[0] <= '9' && *end == '\0' && errno == 0;
}

static bool read_list(const OptionSpec *spec, Span rest, Numbers *list, Arena *arena) {
    while (rest.data != NULL) {
        Span piece = span_trim(span_split(rest, ',', &rest));
        int32_t item;
        if (spec->kind == OPTION_DATES ? !read_date(piece, &item)
                                       : !read_choice(spec, piece, &item)) {
            return false;
        }
        bool known = false;
        for (size_t i = 0; i < list->count; i++) {
            known |= list->items[i] == item;
        }
        if (!known && !LIST_PUSH(arena, list, item)) {
            return false;
        }
    }
    return true;
}

static bool read_value(const OptionSpec *spec, const char *text, void *field, Arena *arena) {
    Span piece = {text, strlen(text)};
    double number = 0;
    switch (spec->kind) {
    case OPTION_SWITCH:
        *(bool *)field = strcmp(text, "true") == 0;
        return *(bool *)field || strcmp(text, "false") == 0;
    case OPTION_TEXT:
        *(const char **)field = text;
        return piece.length > 0;
    case OPTION_TEXTS:
        return piece.length > 0 && LIST_PUSH(arena, (Texts *)field, text);
    case OPTION_CHOICE:
        return read_choice(spec, piece, field);
    case OPTION_CHOICES:
    case OPTION_DATES:
        return read_list(spec, piece, field, arena);
    case OPTION_INTEGER:
        if (!read_integer(spec, piece, &number)) {
            return false;
        }
        *(int32_t *)field = (int32_t)number;
        return true;
    case OPTION_SEED:
        return read_seed(text, field);
    case OPTION_NUMBER:
        return number_parse(piece, field) && within(spec, *(double *)field);
    case OPTION_MINUTES:
        return duration_parse(piece, field) && within(spec, *(double *)field);
    case OPTION_DATE:
        return read_date(piece, field);
    case OPTION_TIMES:
        return read_times(piece, field);
    case OPTION_SIZES:
        return read_sizes(spec, piece, field);
    case OPTION_PAUSE:
        return read_pause(piece, field);
    }
    return false;
}

static bool refuse_value(const OptionSpec *spec, const char *text, Error *error) {
    static const char *const WANTED[] = {
        [OPTION_SWITCH] = "true or false",
        [OPTION_INTEGER] = "a whole number",
        [OPTION_SEED] = "a whole number from 0 up",
        [OPTION_NUMBER] = "a number",
        [OPTION_MINUTES] = "a number of minutes",
        [OPTION_DATE] = "a date such as 2027-03-02",
        [OPTION_DATES] = "a date such as 2027-03-02",
        [OPTION_TIMES] = "a time or a range such as 09:00-17:00",
        [OPTION_SIZES] = "a range such as 3-12,",
        [OPTION_PAUSE] = "a range and a length such as 12:00-14:00/60",
    };
    const char *wanted = WANTED[spec->kind] != NULL ? WANTED[spec->kind] : spec->value;
    (void)FAIL(error, ERROR_INPUT, "--%s: \"%s\" is not %s", spec->name, text, wanted);
    if (spec->max > 0) {
        error_append(error, " from %.10g to %.10g", spec->min, spec->max);
    }
    return false;
}

bool options_set(Options *options, const OptionSpec *spec, const char *text, Arena *arena,
                 Error *error) {
    text = text != NULL ? text : spec->kind == OPTION_SWITCH ? "true" : spec->bare;
    if (text == NULL || text[0] == '\0') {
        return FAIL(error, ERROR_INPUT, "--%s needs a value: %s", spec->name,
                    spec->value != NULL ? spec->value : "true or false");
    }
    if (!read_value(spec, text, (char *)options + spec->field, arena)) {
        return arena->failed ? FAIL_MEMORY(error) : refuse_value(spec, text, error);
    }
    options->given |= UINT64_C(1) << (spec - OPTIONS);
    return true;
}

bool options_init(Options *options, Command command, Arena *arena, Error *error) {
    *options = (Options){.command = command, .ties = -1};
    for (const OptionSpec *spec = OPTIONS; spec->name != NULL; spec++) {
        if (spec->fallback != NULL && !options_set(options, spec, spec->fallback, arena, error)) {
            return false;
        }
    }
    options->given = 0;
    return true;
}

static bool list_has(const Numbers *list, int32_t number) {
    for (size_t i = 0; i < list->count; i++) {
        if (list->items[i] == number) {
            return true;
        }
    }
    return false;
}

bool options_has_mode(const Options *options, Mode mode) {
    return list_has(&options->modes, (int32_t)mode);
}

static void note_unused(const Options *options, const char *const *names, const char *need,
                        const Notes *notes) {
    for (const OptionSpec *spec = OPTIONS; spec->name != NULL; spec++) {
        for (const char *const *name = names; *name != NULL; name++) {
            if ((options->given >> (spec - OPTIONS) & 1) != 0 && strcmp(*name, spec->name) == 0) {
                note(notes, "--%s has no effect %s", *name, need);
            }
        }
    }
}

static void note_all_unused(const Options *options, const Notes *notes) {
    static const char *const ANNEALING[] = {"tmax",  "tmin",         "tau", "restarts",
                                            "moves", "fit-schedule", NULL};
    static const char *const TRANSIT[] = {"gtfs",        "depart",      "max-walk",
                                          "max-changes", "change-time", NULL};
    static const char *const DEPART[] = {"depart", NULL};
    static const char *const TARGET[] = {"target", NULL};
    static const char *const OVERPASS[] = {"overpass", NULL};
    if (!list_has(&options->methods, ROTEIRO_ANNEAL)) {
        note_unused(options, ANNEALING, "without --method anneal", notes);
    }
    if (!options_has_mode(options, MODE_TRANSIT) && options->command != COMMAND_SERVE) {
        note_unused(options, TRANSIT, "without --mode transit", notes);
    } else if (options->command == COMMAND_PLAN) {
        note_unused(options, DEPART, "in a plan, whose hours --day sets", notes);
    }
    if (options->command == COMMAND_PLAN) {
        note_unused(options, TARGET, "in a plan", notes);
    }
    if (options->map == NULL || strcmp(options->map, "auto") != 0) {
        note_unused(options, OVERPASS, "without --map auto", notes);
    }
}

/* A plain number is minutes after midnight, and "9-18" is more likely a slip for hours. */
static void note_bare_hours(const char *name, Range range, const Notes *notes) {
    if (range.from > 0 && range.to <= HOURS_PER_DAY) {
        note(notes, "--%s is read as minutes after midnight; for hours write %g:00-%g:00", name,
             range.from, range.to);
    }
}

bool options_check(const Options *options, const Notes *notes, Error *error) {
    if (options->command != COMMAND_COMPARE) {
        const char *several = options->matrices.count > 1  ? "matrix"
                              : options->modes.count > 1   ? "mode"
                              : options->methods.count > 1 ? "method"
                                                           : NULL;
        if (several != NULL) {
            return FAIL(error, ERROR_INPUT, "--%s: give one, or use `roteiro compare`", several);
        }
        if (options->matrices.count > 0 && options->modes.count > 0) {
            return FAIL(error, ERROR_INPUT,
                        "--matrix and --mode both say what legs cost: give one, or use `roteiro "
                        "compare`");
        }
    }
    if (options->minimize == MINIMIZE_DURATION && options->command != COMMAND_PLAN) {
        return FAIL(error, ERROR_INPUT, "--minimize: only `plan` has waiting, and so a duration");
    }
    if (options->command == COMMAND_SCORE && options->order == NULL) {
        return FAIL(error, ERROR_INPUT, "--order is needed, such as --order 0,3,1,2");
    }
    note_all_unused(options, notes);
    note_bare_hours("depart", options->depart, notes);
    note_bare_hours("day", options->day, notes);
    note_bare_hours("break", options->pause.start, notes);
    return true;
}
