#include "trip/plan_wishes.h"

#include <math.h>

#include "hours/sun.h"
#include "input/quantity.h"

static const double LARGEST_NUMBER = 1e9;
enum { LONGEST_DAY_WITH_HOURS = 7 * MINUTES_PER_DAY };

static const char YES[] = "yes|y|true|1|x|required|must|sim|s|si|sí|oui|ja|是|✓|✔";
static const char NO[] = "no|n|false|0|optional|não|nao|non|nein|否";

/* Empty where the cell holds only a sign for "none". */
static Span cell(const Trip *trip, int32_t site, const char *key) {
    Span text = span_trim(span_of(sites_cell(&trip->sites, site, key)));
    return span_is_any(text, "-|–|—|n/a|na|null") ? span_of("") : text;
}

static bool refuse(const Trip *trip, int32_t site, const char *key, const char *cause) {
    return FAIL_AT(trip->error, trip->sites.source, trip->sites.items[site].line, "%s \"%s\": %s",
                   key, excerpt(cell(trip, site, key)).text, cause);
}

/* "1,500" is left to the user to spell out. */
static bool score_parse(Span text, double *score) {
    const char *comma = span_find(text, ",");
    Decimal number;
    if ((comma != NULL && span_end(text) - comma == 4) || !decimal_take(&text, 0, &number)) {
        return false;
    }
    *score = decimal_value(number);
    return text.length == 0 && *score >= 0;
}

static bool read_number(const Trip *trip, int32_t site, const char *key,
                        bool (*parse)(Span, double *), const char *expected, double *value) {
    Span text = cell(trip, site, key);
    if (text.length == 0) {
        return true;
    }
    if (!parse(text, value)) {
        return refuse(trip, site, key, expected);
    }
    return *value <= LARGEST_NUMBER || refuse(trip, site, key, "that is too large");
}

static bool read_after(const Trip *trip, int32_t site, Wish *wish) {
    const char *text = sites_cell(&trip->sites, site, "after");
    if (text[0] == '\0') {
        return true;
    }
    Error cause = {0};
    if (input_find_site(&trip->sites, text, "after", &wish->after, &cause)) {
        return wish->after != trip->end || wish->after == trip->start ||
               refuse(trip, site, "after", "nothing can follow the end of the day");
    }
    wish->after = ROTEIRO_ANY;
    if (cause.kind == ERROR_MEMORY) {
        return FAIL_MEMORY(trip->error);
    }
    return cell(trip, site, "after").length == 0 ||
           FAIL_AT(trip->error, trip->sites.source, trip->sites.items[site].line, "%s",
                   cause.message);
}

static bool read_hours(const Trip *trip, int32_t site, Wish *wish) {
    const Site *item = &trip->sites.items[site];
    const char *text = sites_cell(&trip->sites, site, "opening_hours");
    bool on_map = trip->map != NULL && item->located && trip->sites.coords == COORDS_EARTH;
    const char *mapped = on_map ? map_opening_hours(trip->map, item) : NULL;
    /* A table that `sites` wrote repeats the map's hours. */
    if (cell(trip, site, "opening_hours").length == 0 ||
        (mapped != NULL && strcmp(text, mapped) == 0)) {
        text = mapped;
        wish->hours_from_map = true;
    }
    if (text == NULL) {
        return true;
    }
    Error cause = {0};
    wish->hours = hours_parse(text, trip->arena, &cause);
    if (cause.kind == ERROR_MEMORY) {
        return FAIL_MEMORY(trip->error);
    }
    Excerpt name = excerpt(span_of(site_label(item)));
    if (wish->hours == NULL && !wish->hours_from_map) {
        return refuse(trip, site, "opening_hours", cause.message);
    }
    if (wish->hours == NULL) {
        note(trip->notes,
             "%s: the map's opening hours \"%s\" are not understood (%s), so it is taken to be "
             "always open",
             name.text, excerpt(span_of(text)).text, cause.message);
        return true;
    }
    HoursTraits traits = hours_traits(wish->hours);
    if (traits.is_vague || traits.uses_school_holidays) {
        note(trip->notes, "%s: check its opening hours \"%s\", which %s", name.text,
             excerpt(span_of(text)).text,
             traits.is_vague ? "leave some times uncertain" : "differ in school holidays");
    }
    return trip->options->day.to <= LONGEST_DAY_WITH_HOURS ||
           FAIL(trip->error, ERROR_INPUT, "--day: with opening hours, a day lasts a week at most");
}

static bool read_wish(const Trip *trip, int32_t site, Wish *wish) {
    static const char TIME[] = "expected a time such as 09:30, or minutes after midnight";
    if (!read_number(trip, site, "visit", duration_parse,
                     "expected minutes, or a length such as 1 h 30 min", &wish->visit) ||
        !read_number(trip, site, "score", score_parse, "expected a number from 0 up, such as 2.5",
                     &wish->score) ||
        !read_number(trip, site, "earliest", time_of_day_parse, TIME, &wish->earliest) ||
        !read_number(trip, site, "latest", time_of_day_parse, TIME, &wish->latest)) {
        return false;
    }
    double bound = isfinite(wish->latest) && cell(trip, site, "latest").length > 0 ? wish->latest
                                                                                   : wish->earliest;
    if (bound > 0 && bound <= HOURS_PER_DAY && bound < trip->options->day.from) {
        note(trip->notes, "%s: %g is read as minutes after midnight; for the hour write %g:00",
             excerpt(span_of(site_label(&trip->sites.items[site]))).text, bound, bound);
    }
    if (wish->latest < wish->earliest) {
        return refuse(trip, site, "latest",
                      "that is before `earliest`; write a time after midnight like 25:30");
    }
    Span required = cell(trip, site, "required");
    wish->required = required.length > 0 && span_is_any(required, YES);
    if (required.length > 0 && !wish->required && !span_is_any(required, NO)) {
        return refuse(trip, site, "required", "expected yes or no");
    }
    return read_after(trip, site, wish) && read_hours(trip, site, wish);
}

/* A table's first row is easily a sight that the user did not mean as a base. */
static void note_base(const Trip *trip, int32_t site) {
    static const char *const KEYS[] = {"visit", "opening_hours", "after", "required",
                                       "score", "earliest",      "latest"};
    for (size_t key = 0; key < COUNT_OF(KEYS); key++) {
        Span text = cell(trip, site, KEYS[key]);
        if (text.length > 0 && !span_is_any(text, "0.0|24/7") && !span_is_any(text, NO)) {
            note(trip->notes,
                 "%s is a base, so its `%s` is ignored; --start any makes every site a sight",
                 excerpt(span_of(site_label(&trip->sites.items[site]))).text, KEYS[key]);
            return;
        }
    }
}

static bool check_circles(const Wishes *wishes) {
    int32_t count = wishes->trip->sites.count;
    for (int32_t site = 0; site < count; site++) {
        int32_t at = wishes->items[site].after;
        for (int32_t steps = 0; at != ROTEIRO_ANY && steps < count; steps++) {
            if (at == site) {
                return refuse(wishes->trip, site, "after",
                              "that leads in a circle back to this site");
            }
            at = wishes->items[at].after;
        }
    }
    return true;
}

static bool read_zone(Wishes *wishes) {
    const Trip *trip = wishes->trip;
    const char *name = trip->options->timezone;
    if (name == NULL && trip->feeds != NULL && options_has_mode(trip->options, MODE_TRANSIT)) {
        name = feeds_timezone(trip->feeds);
    }
    if (name == NULL) {
        return true;
    }
    Error cause = {0};
    wishes->zone = zone_load(name, trip->arena, &cause);
    if (wishes->zone != NULL) {
        wishes->zone_name = name;
    } else if (trip->options->timezone != NULL || cause.kind == ERROR_MEMORY) {
        return FAIL(trip->error, cause.kind, "--timezone %s: %s", excerpt(span_of(name)).text,
                    cause.message);
    }
    return true;
}

static void note_sun(const Wishes *wishes) {
    const Trip *trip = wishes->trip;
    for (int32_t site = 0; site < trip->sites.count; site++) {
        const Site *item = &trip->sites.items[site];
        if (wishes->items[site].hours == NULL ||
            !hours_traits(wishes->items[site].hours).uses_sun) {
            continue;
        }
        if (!item->located || trip->sites.coords != COORDS_EARTH) {
            note(trip->notes,
                 "without a latitude and longitude, sunrise is taken as 06:00 and sunset as 18:00");
            return;
        }
        if (wishes->zone == NULL) {
            note(trip->notes,
                 "sunrise and sunset are estimated for UTC%+d, from the longitude and with no "
                 "summer time; --timezone makes them exact",
                 sun_zone_hours(item->at.x));
            return;
        }
    }
}

bool wishes_read(Wishes *wishes, Trip *trip) {
    *wishes = (Wishes){.trip = trip, .items = NEW(trip->arena, Wish, trip->sites.count)};
    if (wishes->items == NULL) {
        return FAIL_MEMORY(trip->error);
    }
    for (int32_t site = 0; site < trip->sites.count; site++) {
        Wish *wish = &wishes->items[site];
        *wish = (Wish){
            .visit = trip->options->visit, .score = 1, .latest = INFINITY, .after = ROTEIRO_ANY};
        if (site == trip->start || site == trip->end) {
            note_base(trip, site);
        } else if (!read_wish(trip, site, wish)) {
            return false;
        }
    }
    if (!check_circles(wishes) || !read_zone(wishes)) {
        return false;
    }
    note_sun(wishes);
    return true;
}

bool wishes_spells(const Wishes *wishes, int32_t site, int32_t day, OpenSpells *spells) {
    const Trip *trip = wishes->trip;
    const Options *options = trip->options;
    const Site *item = &trip->sites.items[site];
    Almanac almanac = {
        .holidays = options->holidays.items,
        .holiday_count = options->holidays.count,
        .place = item->located && trip->sites.coords == COORDS_EARTH ? &item->at : NULL,
        .zone = wishes->zone,
    };
    int32_t days = (int32_t)fmax(1, ceil(options->day.to / MINUTES_PER_DAY));
    return hours_spells(wishes->items[site].hours, &almanac, options->date + day, days, spells,
                        trip->arena) ||
           FAIL_MEMORY(trip->error);
}
