#include "trip/option_table.h"

#include <string.h>

#include "input/fold.h"
#include "trip/options.h"

const CommandSpec COMMANDS[COMMAND_COUNT] = {
    {"solve", "FILE", "In which order should I visit these?",
     "roteiro solve sights.csv --map city.osm.pbf -o trip.html"},
    {"score", "FILE --order ORDER", "What does my own order cost?",
     "roteiro score times.csv --order 0,3,1,2"},
    {"compare", "FILE [MATRIX...]", "Which matrix, mode or method is best?",
     "roteiro compare sights.csv --map city.osm.pbf --mode walk,bike,car"},
    {"matrix", "FILE", "What does each leg cost?",
     "roteiro matrix sights.csv --map city.osm.pbf --mode car -o times.csv"},
    {"plan", "FILE", "What do I see on which day, and at what time?",
     "roteiro plan sights.csv --map city.osm.pbf --days 2 -o trip.ics"},
    {"sites", "--map FILE | FILE", "What is there to see? Or: how is this table read?",
     "roteiro sites --map city.osm.pbf -o sights.csv"},
    {"serve", "", "All of this in a browser, and over HTTP.",
     "roteiro serve --port 8080 --map city.osm.pbf"},
};

enum {
    SOLVE = 1 << COMMAND_SOLVE,
    SCORE = 1 << COMMAND_SCORE,
    COMPARE = 1 << COMMAND_COMPARE,
    MATRIX = 1 << COMMAND_MATRIX,
    PLAN = 1 << COMMAND_PLAN,
    SITES = 1 << COMMAND_SITES,
    SERVE = 1 << COMMAND_SERVE,
    ORDERING = SOLVE | SCORE | COMPARE,
    SEARCHING = ORDERING | PLAN,
    TRAVELLING = SEARCHING | MATRIX,
    READING = TRAVELLING | SITES,
    ALL = READING | SERVE
};

#define FIELD(member) .field = offsetof(Options, member)

/* clang-format off */
const OptionSpec OPTIONS[] = {
    {"matrix", "Input", "FILE", FIELD(matrices), .kind = OPTION_TEXTS, .commands = TRAVELLING,
     .local = true, .help = "Costs for the sites; repeatable in compare."},
    {"order", NULL, "ORDER", FIELD(order), .kind = OPTION_TEXT, .commands = SCORE,
     .help = "Ids or names with commas between, or a file of them, or a TSPLIB tour file."},
    {"coords", NULL, "latlon|lonlat|xy", FIELD(axes), .kind = OPTION_CHOICE, .min = AXES_LATLON,
     .commands = READING, .help = "What two coordinate columns with unclear names mean."},
    {"encoding", NULL, "NAME", FIELD(encoding), .kind = OPTION_TEXT, .commands = READING,
     .help = "The encoding of text files, such as windows-1252, big5, gbk or shift_jis."},
    {"decimal", NULL, "point|comma", FIELD(decimal_mark), .kind = OPTION_CHOICE, .min = 1,
     .commands = READING, .help = "The decimal mark, where a number such as 1,234 leaves doubt."},
    {"sheet", NULL, "NAME", FIELD(sheet), .kind = OPTION_TEXT, .commands = READING,
     .help = "The sheet of an .xlsx file, by name or number."},

    {"mode", "Travel", "straight|walk|bike|car|transit", FIELD(modes), .kind = OPTION_CHOICES,
     .commands = TRAVELLING,
     .help = "How to travel; a comma list in compare. By default walk with a map, car with --osrm, "
             "and otherwise straight."},
    {"minimize", NULL, "time|distance|duration", FIELD(minimize), .kind = OPTION_CHOICE,
     .min = MINIMIZE_TIME, .commands = TRAVELLING,
     .help = "What counts: by default time, or distance for straight lines. Duration is travel plus "
             "waiting; only plan has it, as its default."},
    {"map", NULL, "FILE|auto", FIELD(map), .kind = OPTION_TEXT, .commands = ALL, .local = true,
     .help = "An OpenStreetMap extract (.osm.pbf, .osm, .osm.gz); auto downloads the area once."},
    {"overpass", NULL, "URL", FIELD(overpass), .kind = OPTION_TEXT, .commands = READING,
     .local = true, .help = "The Overpass server for --map auto."},
    {"osrm", NULL, "URL", FIELD(osrm), .kind = OPTION_TEXT, .commands = TRAVELLING, .local = true,
     .help = "Take costs and lines from this OSRM server."},
    {"speed", NULL, "KM/H", FIELD(speed), .kind = OPTION_NUMBER, .min = 0.1, .max = 2000,
     .commands = TRAVELLING, .help = "Your own speed."},
    {"avoid", NULL, "steps", FIELD(avoid), .kind = OPTION_CHOICES, .commands = TRAVELLING,
     .help = "Take no steps, for wheelchairs and prams."},

    {"gtfs", "Public transport", "FILE", FIELD(feeds), .kind = OPTION_TEXTS,
     .commands = TRAVELLING | SERVE, .local = true,
     .help = "A timetable for --mode transit, as a zip or a folder; repeatable."},
    {"date", NULL, "YYYY-MM-DD", "today", FIELD(date), .kind = OPTION_DATE, .commands = TRAVELLING,
     .help = "The day of travel; in plan, the first."},
    {"depart", NULL, "HH:MM[-HH:MM]", "09:00-17:00", FIELD(depart), .kind = OPTION_TIMES,
     .commands = TRAVELLING, .help = "When. For a range, each leg costs its median over the range."},
    {"max-walk", NULL, "MINUTES", FIELD(max_walk), .kind = OPTION_MINUTES, .min = 0.1, .max = 600,
     .commands = TRAVELLING,
     .help = "The longest walk. Without it, 20 to or from a stop, and any length from site to site."},
    {"max-changes", NULL, "N", "4", FIELD(max_changes), .kind = OPTION_INTEGER, .max = 15,
     .commands = TRAVELLING, .help = "The most changes of vehicle in one leg."},
    {"change-time", NULL, "MINUTES", "1", FIELD(change_time), .kind = OPTION_MINUTES, .max = 600,
     .commands = TRAVELLING, .help = "The time that a change needs, beyond the walk."},

    {"start", "Solving", "SITE|any", FIELD(start), .kind = OPTION_TEXT, .commands = SEARCHING,
     .help = "An id or a name. By default the first site."},
    {"end", NULL, "SITE|any", FIELD(end), .kind = OPTION_TEXT, .commands = SEARCHING,
     .help = "An id or a name. By default the start: a round trip."},
    {"method", NULL, "auto|exact|search|anneal|brute", FIELD(methods), .kind = OPTION_CHOICES,
     .commands = SEARCHING,
     .help = "By default auto, which searches and then proves; search spends no time on a proof. "
             "A comma list in compare."},
    {"time-limit", NULL, "SECONDS", "10", FIELD(time_limit), .kind = OPTION_NUMBER, .max = 1e9,
     .commands = READING,
     .help = "For the whole command; then the best so far. Reading the input and a first order "
             "always finish."},
    {"target", NULL, "COST", FIELD(target), .kind = OPTION_TEXT, .commands = SEARCHING,
     .help = "Keep going until this total is reached or time is up, then stop."},
    {"ties", NULL, "N", NULL, "10", FIELD(ties), .kind = OPTION_INTEGER, .max = 1e7,
     .commands = SOLVE | COMPARE,
     .help = "Count every order that ties for best, and list up to N, or 10."},
    {"then", NULL, "FILE", FIELD(then), .kind = OPTION_TEXT, .commands = SOLVE | COMPARE,
     .local = true, .help = "Of the orders that tie, take the cheapest by this second matrix."},
    {"sizes", NULL, "FROM-TO", FIELD(sizes), .kind = OPTION_SIZES, .min = 1, .max = 10000,
     .commands = COMPARE, .help = "Compare on the first FROM sites, then one more, and so on."},
    {"threads", NULL, "N", FIELD(threads), .kind = OPTION_INTEGER, .min = 1, .max = TEAM_MAX_SIZE,
     .commands = ALL, .local = true, .help = "By default all cores."},
    {"seed", NULL, "N", "1", FIELD(seed), .kind = OPTION_SEED, .commands = READING,
     .help = "The same input, seed and threads give the same output, unless the clock ended the run."},

    {"tmax", "Annealing", "T", FIELD(max_temperature), .kind = OPTION_NUMBER, .min = 1e-30,
     .max = 1e30, .commands = ORDERING,
     .help = "The first temperature, in the costs' unit; by default 1."},
    {"tmin", NULL, "T", FIELD(min_temperature), .kind = OPTION_NUMBER, .min = 1e-30, .max = 1e30,
     .commands = ORDERING, .help = "The temperature that ends a cooling; by default 0.01."},
    {"tau", NULL, "STEPS", FIELD(tau), .kind = OPTION_NUMBER, .min = 1e-3, .max = 1e15,
     .commands = ORDERING, .help = "T = tmax * exp(-step / tau); by default 1000."},
    {"restarts", NULL, "N", FIELD(restarts), .kind = OPTION_INTEGER, .min = 1, .max = INT32_MAX,
     .commands = ORDERING, .help = "How many coolings; by default until --target or the time limit."},
    {"moves", NULL, "swap|reverse|insert", FIELD(moves), .kind = OPTION_CHOICES,
     .commands = ORDERING, .help = "A comma list; by default swap."},
    {"fit-schedule", NULL, FIELD(fit_schedule), .kind = OPTION_SWITCH, .commands = ORDERING,
     .help = "Fit the temperatures and tau to the costs."},

    {"days", "Days", "N", "1", FIELD(days), .kind = OPTION_INTEGER, .min = 1, .max = 366,
     .commands = PLAN, .help = "How many days."},
    {"day", NULL, "HH:MM-HH:MM", "09:00-18:00", FIELD(day), .kind = OPTION_TIMES, .commands = PLAN,
     .help = "When a day may begin, and must end."},
    {"visit", NULL, "MINUTES", "30", FIELD(visit), .kind = OPTION_MINUTES, .max = 1e7,
     .commands = PLAN, .help = "The length of a visit, for sites that state none."},
    {"break", NULL, "HH:MM-HH:MM/MINUTES", FIELD(pause), .kind = OPTION_PAUSE, .commands = PLAN,
     .help = "A break that begins within this range, and its length."},
    {"holiday", NULL, "YYYY-MM-DD", FIELD(holidays), .kind = OPTION_DATES, .commands = PLAN,
     .help = "A public holiday, for PH in opening hours; repeatable."},
    {"timezone", NULL, "ZONE", FIELD(timezone), .kind = OPTION_TEXT, .commands = PLAN,
     .help = "The sites' time zone, such as Asia/Macau, for sunrise and sunset."},

    {"format", "Output", "text|json|csv|html|gpx|kml|geojson|ics|svg|tour", FIELD(format),
     .kind = OPTION_TEXT, .commands = READING,
     .help = "What goes to standard output; by default text."},
    {"output", NULL, "FILE", FIELD(outputs), .kind = OPTION_TEXTS, .commands = READING,
     .letter = 'o', .local = true,
     .help = "Also write this file, in the format that its extension names; repeatable."},
    {"trace", NULL, "FILE", FIELD(traces), .kind = OPTION_TEXTS, .commands = SOLVE, .local = true,
     .help = "Write cost against iteration, as .csv or .svg; repeatable."},
    {"snapshots", NULL, "FILE", FIELD(snapshots), .kind = OPTION_TEXT, .commands = SOLVE,
     .local = true, .help = "Draw the order at several moments of the run, as .svg."},
    {"animation", NULL, "FILE", FIELD(animation), .kind = OPTION_TEXT, .commands = SOLVE,
     .local = true, .help = "Draw the run as an .svg that plays in a browser."},
    {"quiet", NULL, FIELD(quiet), .kind = OPTION_SWITCH, .commands = ALL, .letter = 'q',
     .local = true, .help = "Show no notes and no progress."},

    {"port", "Serving", "N", "8080", FIELD(port), .kind = OPTION_INTEGER, .max = 65535,
     .commands = SERVE, .local = true, .help = "The port; 0 takes a free one."},
    {"host", NULL, "ADDRESS", "127.0.0.1", FIELD(host), .kind = OPTION_TEXT, .commands = SERVE,
     .local = true, .help = "The address to listen on."},
    {"allow-host", NULL, "NAME", FIELD(allowed_hosts), .kind = OPTION_TEXTS, .commands = SERVE,
     .local = true, .help = "Also answer to this name in Host and Origin; repeatable."},
    {"max-sites", NULL, "N", "1000", FIELD(max_sites), .kind = OPTION_INTEGER, .min = 1, .max = 1e6,
     .commands = SERVE, .local = true, .help = "The most sites in a request."},
    {"max-body", NULL, "BYTES", "8388608", FIELD(max_body), .kind = OPTION_INTEGER, .min = 1,
     .max = 1 << 30, .commands = SERVE, .local = true, .help = "The largest request."},
    {"max-time", NULL, "SECONDS", "10", FIELD(max_time), .kind = OPTION_NUMBER, .min = 0.001,
     .max = 86400, .commands = SERVE, .local = true,
     .help = "The longest time limit that a request may ask for."},
    {"max-queue", NULL, "N", "256", FIELD(max_queue), .kind = OPTION_INTEGER, .max = 100000,
     .commands = SERVE, .local = true, .help = "How many requests may wait for a worker."},
    {"idle-time", NULL, "SECONDS", "15", FIELD(idle_time), .kind = OPTION_NUMBER, .min = 1,
     .max = 86400, .commands = SERVE, .local = true,
     .help = "How long a client may be silent, or take to send a request."},
    {0},
};
/* clang-format on */

_Static_assert(COUNT_OF(OPTIONS) <= 64, "Options.given has a bit for each");

const OptionSpec *option_find(const char *name, size_t length, Command command, Error *error) {
    enum { LONGEST_NAME = 40 };
    static const double CLOSE_ENOUGH = 0.5;
    char typed[LONGEST_NAME + 1] = "";
    strncat(typed, name, length < LONGEST_NAME ? length : LONGEST_NAME);
    const OptionSpec *found = OPTIONS;
    while (found->name != NULL && strcmp(found->name, typed) != 0) {
        found++;
    }
    if (found->name != NULL && option_suits(found, command)) {
        return found;
    }
    (void)FAIL(error, ERROR_INPUT, "--%.*s is not an option of `%s`", (int)length, name,
               COMMANDS[command].name);
    const char *nearest = NULL;
    double likeness = CLOSE_ENOUGH;
    for (const OptionSpec *spec = OPTIONS; found->name == NULL && spec->name != NULL; spec++) {
        double similarity = name_similarity(typed, spec->name);
        if (option_suits(spec, command) && similarity >= likeness) {
            nearest = spec->name;
            likeness = similarity;
        }
    }
    if (nearest != NULL) {
        error_append(error, "; did you mean --%s?", nearest);
    }
    return NULL;
}
