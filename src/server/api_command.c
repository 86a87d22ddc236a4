/* POST /api/solve and its like: the command line's commands, with JSON for file and flags. */
#include <jansson.h>
#include <string.h>

#include "input/text.h"
#include "output/spell.h"
#include "server/service.h"
#include "trip/formats.h"

/* What a request may make the service hold in memory. */
enum { MOST_TIED_STOPS = 200000, MOST_DAYS = 31, MOST_SIZE = 100 };

static void spell_scalar(Buffer *out, const json_t *value) {
    if (json_is_string(value)) {
        buffer_text(out, json_string_value(value));
    } else if (json_is_integer(value)) {
        buffer_printf(out, "%lld", (long long)json_integer_value(value));
    } else if (json_is_real(value)) {
        buffer_printf(out, "%.15g", json_real_value(value));
    } else if (json_is_boolean(value)) {
        buffer_text(out, json_is_true(value) ? "true" : "false");
    }
}

/* The value as the command line would have it: a list has commas between its items. */
static const char *option_text(const json_t *value, Arena *arena) {
    Buffer text = {0};
    spell_scalar(&text, value);
    for (size_t i = 0; i < json_array_size(value); i++) {
        Buffer item = {0};
        spell_scalar(&item, json_array_get(value, i));
        buffer_text(&text, i > 0 ? "," : "");
        spell_quoted(&text, buffer_string(&item));
        text.failed |= item.failed;
        buffer_free(&item);
    }
    const char *copy = text.failed ? NULL : arena_string(arena, text.data, text.length);
    buffer_free(&text);
    return copy;
}

static const OptionSpec *find_remote_option(Exchange *exchange, const char *name, Command command) {
    const OptionSpec *spec = option_find(name, strlen(name), command, &exchange->error);
    if (spec != NULL && spec->local) {
        (void)FAIL(&exchange->error, ERROR_INPUT, "--%s cannot be set in a request", name);
        return NULL;
    }
    return spec;
}

static bool set_option(Exchange *exchange, Options *options, const char *key, const json_t *value) {
    char *name = arena_string(&exchange->arena, key, strlen(key));
    const char *text = option_text(value, &exchange->arena);
    if (name == NULL || text == NULL) {
        return FAIL_MEMORY(&exchange->error);
    }
    for (char *mark; (mark = strchr(name, '_')) != NULL;) {
        *mark = '-';
    }
    const OptionSpec *spec = find_remote_option(exchange, name, options->command);
    if (spec == NULL) {
        return false;
    }
    bool as_switch = spec->bare != NULL && json_is_boolean(value);
    if (json_is_null(value) || (as_switch && json_is_false(value))) {
        return true;
    }
    return options_set(options, spec, as_switch ? NULL : text, &exchange->arena, &exchange->error);
}

static bool check_limits(Exchange *exchange, const Options *options, size_t sites) {
    Error *error = &exchange->error;
    int32_t most = exchange->service->options->max_sites;
    if (sites > (size_t)most) {
        return FAIL(error, ERROR_INPUT, "there are %zu sites, and the limit here is %d", sites,
                    most);
    }
    /* A comparison has a row for each size and method, and for each mode and the matrix. */
    size_t rows = options->command != COMMAND_COMPARE
                      ? 1
                      : (size_t)(options->sizes.to - options->sizes.from + 1) *
                            (options->methods.count > 0 ? options->methods.count : 1) *
                            (options->modes.count + 1);
    if (options->ties > 0 && (size_t)options->ties * sites * rows > MOST_TIED_STOPS) {
        return FAIL(error, ERROR_INPUT, "--ties: at most %zu can be listed here",
                    MOST_TIED_STOPS / (sites * rows));
    }
    if (options->sizes.to > MOST_SIZE) {
        return FAIL(error, ERROR_INPUT, "--sizes: the limit here is %d", MOST_SIZE);
    }
    return options->days <= MOST_DAYS ||
           FAIL(error, ERROR_INPUT, "--days: the limit here is %d", MOST_DAYS);
}

static bool read_envelope(Exchange *exchange, json_t *body, Options *options, const char **title) {
    Error *error = &exchange->error;
    const char *key;
    json_t *value;
    json_object_foreach(body, key, value) {
        if (!span_is_any(span_of(key), "sites|matrix|on_foot|unit|title|notes|options")) {
            return FAIL(error, ERROR_INPUT, "\"%s\" is not a field of a request",
                        excerpt(span_of(key)).text);
        }
    }
    size_t sites = json_array_size(json_object_get(body, "sites"));
    size_t rows = json_array_size(json_object_get(body, "matrix"));
    if (sites + rows == 0) {
        return FAIL(error, ERROR_INPUT,
                    "the body must be an object with a list of \"sites\", a \"matrix\", or both");
    }
    json_t *given = json_object_get(body, "options");
    if (given != NULL && !json_is_object(given) && !json_is_null(given)) {
        return FAIL(error, ERROR_INPUT, "\"options\" must be an object");
    }
    json_object_foreach(given, key, value) {
        if (!set_option(exchange, options, key, value)) {
            return false;
        }
    }
    const char *own_title = json_string_value(json_object_get(body, "title"));
    *title =
        own_title != NULL ? arena_string(&exchange->arena, own_title, strlen(own_title)) : "trip";
    return check_limits(exchange, options, sites > rows ? sites : rows);
}

static Command command_of(const char *path) {
    Command command = COMMAND_SOLVE;
    while (strcmp(COMMANDS[command].name, path + strlen("/api/")) != 0) {
        command++;
    }
    return command;
}

bool api_command(Exchange *exchange) {
    Error *error = &exchange->error;
    Source source = {"sites", buffer_string(&exchange->body), exchange->body.length};
    Options options;
    if (!options_init(&options, command_of(exchange->path), &exchange->arena, error)) {
        return false;
    }
    json_error_t fault;
    json_t *body = json_loadb(source.data, source.length, JSON_REJECT_DUPLICATES, &fault);
    if (body == NULL) {
        const char *cause = text_repair(&exchange->arena, span_of(fault.text));
        return cause != NULL ? FAIL_AT(error, "body", fault.line, "not JSON: %s", cause)
                             : FAIL_MEMORY(error);
    }
    const char *title = NULL;
    bool read = read_envelope(exchange, body, &options, &title);
    json_decref(body);
    const Format *format = read ? format_by_name(options.format != NULL ? options.format : "json",
                                                 options.command, error)
                                : NULL;
    if (format == NULL) {
        return false;
    }
    Trip trip = exchange_trip(exchange, &options);
    trip.title = title;
    trip.numbers_sites = true;
    extras_add(&trip.extras, format);
    exchange->media_type = format->media_type;
    Report report;
    return trip_run(&trip, &source, &report) &&
           format_write(format, &exchange->reply, &report, error);
}

bool api_read(Exchange *exchange) {
    Options options;
    if (!options_init(&options, COMMAND_SITES, &exchange->arena, &exchange->error)) {
        return false;
    }
    Source source = {"file", buffer_string(&exchange->body), exchange->body.length};
    for (size_t i = 0; i < exchange->query.count; i++) {
        const Parameter *parameter = &exchange->query.items[i];
        if (parameter->value[0] == '\0') {
            continue;
        }
        if (strcmp(parameter->name, "name") == 0) {
            source.name = parameter->value; /* only for messages */
            continue;
        }
        const OptionSpec *spec = find_remote_option(exchange, parameter->name, COMMAND_SITES);
        if (spec == NULL ||
            !options_set(&options, spec, parameter->value, &exchange->arena, &exchange->error)) {
            return false;
        }
    }
    Trip trip = exchange_trip(exchange, &options);
    trip.map = NULL; /* names are looked up with each trip, so that no file is refused for one */
    Report report;
    return trip_run(&trip, &source, &report) &&
           write_json(&exchange->reply, &report, &exchange->error);
}
