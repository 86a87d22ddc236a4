/* What the tags of a way, a node or a turn restriction mean on foot, by bike and by car. */
#ifndef TRAVEL_STREETS_PROFILES_H
#define TRAVEL_STREETS_PROFILES_H

#include "model/backdrop.h"
#include "travel/streets/osm/tags.h"

typedef enum { WALK, BIKE, CAR, PROFILE_COUNT } Profile;

enum { FORWARD, BACKWARD };

enum {
    SPEED_UNITS = 100, /* in one km/h */
    WALK_KMH = 5,      /* on level pavement; --speed replaces these two */
    BIKE_KMH = 18
};

enum {
    WAY_STEPS = 1,    /* closed to wheelchairs and prams */
    WAY_LOCAL = 2,    /* only for those who start or end there */
    WAY_FERRY = 4,    /* boarding takes time */
    WAY_OWN_PACE = 8, /* --speed does not change it */
    WAY_SHUT_IN = 16  /* a poor place to arrive at: a tunnel, a motorway */
};

typedef struct {
    uint16_t speed[2]; /* FORWARD and BACKWARD; 0 where closed */
    uint8_t flags;
} WayRule;

typedef struct {
    bool blocks;
    bool is_step;
    uint8_t seconds; /* lost in passing */
} NodeRule;

typedef enum { TURN_FREE, TURN_BANNED, TURN_ONLY } TurnRule;

static inline Mode profile_mode(Profile profile) {
    return (Mode)(MODE_WALK + (int)profile);
}

static inline bool rule_is_open(WayRule rule) {
    return rule.speed[FORWARD] > 0 || rule.speed[BACKWARD] > 0;
}

/* False for a way that is no street, path or ferry of any kind. */
bool profile_way(const Tags *tags, StreetKind *kind, WayRule rules[PROFILE_COUNT]);

/* Whether it is a square or the like, which may be crossed and not only walked around. */
bool profile_is_area(const Tags *tags);

/* How long a ferry's whole crossing takes; 0 where unknown. */
double profile_minutes(const Tags *tags);

NodeRule profile_node(const Tags *tags, Profile profile);
TurnRule profile_turn(const Tags *tags, Profile profile);

#endif
