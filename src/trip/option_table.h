/* The commands and the options, as data. */
#ifndef TRIP_OPTION_TABLE_H
#define TRIP_OPTION_TABLE_H

#include "model/report.h"

typedef struct {
    const char *name;
    const char *arguments;
    const char *question;
    const char *example;
} CommandSpec;

extern const CommandSpec COMMANDS[COMMAND_COUNT];

/* How a value is read, and so the type of its field in Options. */
typedef enum {
    OPTION_SWITCH,  /* bool */
    OPTION_TEXT,    /* const char * */
    OPTION_TEXTS,   /* Texts; repeatable */
    OPTION_CHOICE,  /* int32_t: `min` plus its place among the choices */
    OPTION_CHOICES, /* Numbers; a comma list, repeatable */
    OPTION_INTEGER, /* int32_t */
    OPTION_SEED,    /* uint64_t */
    OPTION_NUMBER,  /* double */
    OPTION_MINUTES, /* double */
    OPTION_DATE,    /* Date */
    OPTION_DATES,   /* Numbers; a comma list, repeatable */
    OPTION_TIMES,   /* Range of times of day */
    OPTION_SIZES,   /* Range of integers */
    OPTION_PAUSE    /* Pause */
} OptionKind;

typedef struct {
    const char *name;
    const char *heading;  /* set on the first option of each group */
    const char *value;    /* what the help calls it; for choices, "a|b|c" */
    const char *fallback; /* the default, as a user would write it */
    const char *bare;     /* the value when none is given; then one can follow only after "=" */
    const char *help;
    size_t field; /* its offset in Options */
    double min;   /* the limits of a number */
    double max;
    OptionKind kind;
    uint32_t commands; /* 1 << command for each that takes it */
    char letter;       /* of its short form */
    bool local;        /* it names a file or a URL, or spends the machine: never over HTTP */
} OptionSpec;

/* Ends with an entry that has no name. */
extern const OptionSpec OPTIONS[];

static inline bool option_suits(const OptionSpec *spec, Command command) {
    return (spec->commands >> command & 1) != 0;
}

/* The option with this name, which `command` must take. Otherwise the error suggests the nearest.
 */
const OptionSpec *option_find(const char *name, size_t length, Command command, Error *error);

#endif
