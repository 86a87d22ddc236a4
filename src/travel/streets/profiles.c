/* The tables follow the OpenStreetMap wiki: "OSM tags for routing/Access restrictions" (the
 * worldwide defaults), "Key:access", "Key:oneway", "Key:barrier" and "Relation:restriction". The
 * speeds are our own, for empty streets. */
#include "travel/streets/profiles.h"

#include <math.h>
#include <string.h>

#include "base/arena.h"
#include "travel/streets/osm/measures.h"

/* clang-format off */

/* Typical km/h. A negative one applies only where a tag for that mode opens the way; 0 is never. */
typedef struct {
    const char *values;
    StreetKind kind;
    double kmh[PROFILE_COUNT];
} WayClass;

static const WayClass HIGHWAYS[] = {
    /* highway=                                    drawn as      walk  bike  car */
    {"residential",                                STREET_MINOR, {5,    18,   35}},
    {"service",                                    STREET_MINOR, {5,    16,   20}},
    {"footway;pedestrian;platform",                STREET_PATH,  {5,   -10,  -10}},
    {"path",                                       STREET_PATH,  {5,    12,  -10}},
    {"track",                                      STREET_PATH,  {5,    12,   12}},
    {"unclassified;road",                          STREET_MINOR, {5,    18,   40}},
    {"tertiary;tertiary_link",                     STREET_MAJOR, {5,    18,   50}},
    {"secondary;secondary_link",                   STREET_MAJOR, {5,    18,   60}},
    {"primary;primary_link",                       STREET_MAJOR, {5,    18,   70}},
    {"trunk",                                      STREET_MAJOR, {5,    18,   90}},
    {"trunk_link",                                 STREET_MAJOR, {5,    18,   60}},
    {"motorway",                                   STREET_MAJOR, {-5,  -18,  110}},
    {"motorway_link",                              STREET_MAJOR, {-5,  -18,   60}},
    {"living_street",                              STREET_MINOR, {5,    15,   15}},
    {"cycleway",                                   STREET_PATH,  {-5,   18,  -10}},
    {"bridleway",                                  STREET_PATH,  {-5,  -10,    0}},
    {"busway",                                     STREET_MINOR, {-5,  -18,  -30}},
    {"corridor",                                   STREET_PATH,  {5,   -5,     0}},
    {"steps",                                      STREET_PATH,  {2.5, -1.5,   0}},
    {"elevator",                                   STREET_PATH,  {3,   -3,     0}},
};
static const WayClass FERRY   = {"route=ferry",    STREET_FERRY, {15,   15,  -15}};
static const WayClass WALKWAY = {"pier, platform", STREET_PATH,  {5,   -5,   -10}};

/* The keys that give access, the most specific first. The last one speaks for all modes. */
static const Key ACCESS_KEYS[PROFILE_COUNT][5] = {
    [WALK] = {KEY_FOOT, KEY_ACCESS},
    [BIKE] = {KEY_BICYCLE, KEY_VEHICLE, KEY_ACCESS},
    [CAR]  = {KEY_MOTORCAR, KEY_MOTOR_VEHICLE, KEY_VEHICLE, KEY_ACCESS},
};
static const Key DIRECTION_KEYS[PROFILE_COUNT][2][4] = {
    [WALK] = {{KEY_FOOT_FORWARD}, {KEY_FOOT_BACKWARD}},
    [BIKE] = {{KEY_BICYCLE_FORWARD, KEY_VEHICLE_FORWARD},
              {KEY_BICYCLE_BACKWARD, KEY_VEHICLE_BACKWARD}},
    [CAR]  = {{KEY_MOTORCAR_FORWARD, KEY_MOTOR_VEHICLE_FORWARD, KEY_VEHICLE_FORWARD},
              {KEY_MOTORCAR_BACKWARD, KEY_MOTOR_VEHICLE_BACKWARD, KEY_VEHICLE_BACKWARD}},
};
static const Key ONE_WAY_KEYS[PROFILE_COUNT][4] = {
    [WALK] = {KEY_ONEWAY_FOOT},
    [BIKE] = {KEY_ONEWAY_BICYCLE, KEY_ONEWAY},
    [CAR]  = {KEY_ONEWAY_MOTORCAR, KEY_ONEWAY_MOTOR_VEHICLE, KEY_ONEWAY},
};
static const Key TURN_KEYS[PROFILE_COUNT][4] = {
    [BIKE] = {KEY_RESTRICTION_BICYCLE, KEY_RESTRICTION},
    [CAR]  = {KEY_RESTRICTION_MOTORCAR, KEY_RESTRICTION_MOTOR_VEHICLE, KEY_RESTRICTION},
};
static const char *const TURN_EXCEPTIONS[PROFILE_COUNT][2] = {
    [BIKE] = {"bicycle"},
    [CAR]  = {"motorcar", "motor_vehicle"},
};

typedef enum { ACCESS_UNSAID, ACCESS_YES, ACCESS_LOCAL, ACCESS_PUSH, ACCESS_NO } Access;

static const char *const ACCESS_VALUES[] = {
    [ACCESS_YES]   = "yes;designated;permissive;official;public;discouraged;optional_sidepath",
    [ACCESS_LOCAL] = "destination;customers",
    [ACCESS_PUSH]  = "dismount",
    [ACCESS_NO]    = ("no;private;permit;delivery;agricultural;forestry;military;emergency;"
                      "use_sidepath;residents;restricted;psv;bus;taxi;employees;staff"),
};

/* Seconds lost at a barrier, or STOP. Its own access tags override this. */
enum { STOP = -1 };
static const struct {
    const char *values;
    int seconds[PROFILE_COUNT];
    bool is_step;
} BARRIERS[] = {
    /* barrier=                                                         walk  bike  car    step */
    {"no;entrance;cattle_grid;height_restrictor;arch;sally_port;kerb",  {0,    0,    0},    false},
    {"gate;lift_gate;swing_gate;sliding_gate;hampshire_gate;bump_gate", {0,    5,    15},   false},
    {"toll_booth",                                                      {0,    0,    30},   false},
    {"border_control",                                                  {120,  120,  120},  false},
    {"cycle_barrier;motorcycle_barrier;wicket_gate",                    {0,    10,   STOP}, false},
    {"stile;turnstile;full-height_turnstile;kissing_gate;horse_stile",  {5,    STOP, STOP}, true},
    {"wall;fence;hedge;retaining_wall;city_wall;ditch;wire_fence",      {STOP, STOP, STOP}, false},
    {NULL /* any other: bollard, block, chain, bus_trap... */,          {0,    0,    STOP}, false},
};
static const int LIFT_SECONDS[PROFILE_COUNT]   = {40, 60, STOP};
static const int SIGNAL_SECONDS[PROFILE_COUNT] = {0,  8,  8};

/* The most that a surface allows, in km/h. */
static const struct {
    const char *values;
    double kmh[PROFILE_COUNT];
} SURFACES[] = {
    /* surface=                                                 walk bike car */
    {"sett;cobblestone;unhewn_cobblestone",                     {5,  11,  30}},
    {"compacted;fine_gravel",                                   {5,  14,  50}},
    {"unpaved;gravel;pebblestone;ground;dirt;earth;grass;rock", {5,  10,  30}},
    {"sand;mud",                                                {4,  5,   15}},
};

static const char TOO_STEEP[] = "demanding_mountain_hiking;alpine_hiking;demanding_alpine_hiking;"
                                "difficult_alpine_hiking";

/* clang-format on */

/* A car keeps to the speed limit, but goes at most this much faster than is typical of the road. */
static const double MOST_OVER_TYPICAL = 1.5;

static Access access_of(const char *value) {
    if (value == NULL) {
        return ACCESS_UNSAID;
    }
    for (Access access = ACCESS_YES; access <= ACCESS_NO; access++) {
        if (list_holds(ACCESS_VALUES[access], value)) {
            return access;
        }
    }
    /* Of a list such as "delivery;destination", the most open word counts. */
    if (list_holds(value, "destination") || list_holds(value, "customers")) {
        return ACCESS_LOCAL;
    }
    size_t length = strcspn(value, ";");
    char first[32] = "";
    memcpy(first, value, length < sizeof first ? length : 0);
    return list_holds(ACCESS_VALUES[ACCESS_NO], first) ? ACCESS_NO : ACCESS_UNSAID;
}

/* `key` tells which tag decided. */
static Access access_for(const Tags *tags, Profile profile, Key *key) {
    for (const Key *keys = ACCESS_KEYS[profile]; (*key = *keys) != KEY_NONE; keys++) {
        Access access = access_of(tags->values[*key]);
        if (access != ACCESS_UNSAID) {
            return access;
        }
    }
    return ACCESS_UNSAID;
}

static const WayClass *class_of(const Tags *tags) {
    for (size_t i = 0; tags->values[KEY_HIGHWAY] != NULL && i < COUNT_OF(HIGHWAYS); i++) {
        if (tag_in(tags, KEY_HIGHWAY, HIGHWAYS[i].values)) {
            return &HIGHWAYS[i];
        }
    }
    if (tag_in(tags, KEY_ROUTE, "ferry;shuttle_train")) {
        return &FERRY;
    }
    bool is_walkway = tag_is(tags, KEY_MAN_MADE, "pier") || tag_is(tags, KEY_RAILWAY, "platform") ||
                      tag_is(tags, KEY_PUBLIC_TRANSPORT, "platform");
    return is_walkway ? &WALKWAY : NULL;
}

static bool is_open_by_default(const Tags *tags, const WayClass *class, Profile profile) {
    if (profile == CAR) {
        return class->kmh[CAR] > 0 && !tag_is(tags, KEY_SERVICE, "emergency_access");
    }
    return class->kmh[profile] > 0 && !tag_is(tags, KEY_MOTORROAD, "yes") &&
           !tag_in(tags, KEY_SAC_SCALE, TOO_STEEP) &&
           !(profile == BIKE && tag_is(tags, KEY_SAC_SCALE, "mountain_hiking"));
}

static bool has_contraflow(const Tags *tags) {
    static const Key LANES[] = {KEY_CYCLEWAY, KEY_CYCLEWAY_LEFT, KEY_CYCLEWAY_RIGHT,
                                KEY_CYCLEWAY_BOTH};
    for (size_t i = 0; i < COUNT_OF(LANES); i++) {
        if (tag_in(tags, LANES[i], "opposite;opposite_lane;opposite_track;opposite_share_busway")) {
            return true;
        }
    }
    return tag_in(tags, KEY_CYCLEWAY_LEFT_ONEWAY, "-1;no") ||
           tag_in(tags, KEY_CYCLEWAY_RIGHT_ONEWAY, "-1;no");
}

/* The value that `oneway` has, or is implied to have, for this mode. */
static const char *one_way(const Tags *tags, Profile profile) {
    const char *value = tags_first(tags, ONE_WAY_KEYS[profile]);
    if (profile == WALK) {
        if (value != NULL) {
            return value;
        }
        return tag_is(tags, KEY_CONVEYING, "forward")    ? "yes"
               : tag_is(tags, KEY_CONVEYING, "backward") ? "-1"
                                                         : NULL;
    }
    if (profile == BIKE && tags->values[KEY_ONEWAY_BICYCLE] == NULL && has_contraflow(tags)) {
        return NULL;
    }
    bool is_implied =
        tag_in(tags, KEY_JUNCTION, "roundabout;circular") || tag_is(tags, KEY_HIGHWAY, "motorway");
    return value == NULL && is_implied ? "yes" : value;
}

static bool allows_direction(const Tags *tags, Profile profile, int direction, const char *oneway) {
    Access access = access_of(tags_first(tags, DIRECTION_KEYS[profile][direction]));
    if (access != ACCESS_UNSAID) {
        return access != ACCESS_NO;
    }
    return !list_holds(direction == FORWARD ? "-1;reverse;reversible" : "yes;true;1;reversible",
                       oneway);
}

static double speed_on(const Tags *tags, Profile profile, int direction, double typical) {
    const Key limits[] = {direction == FORWARD ? KEY_MAXSPEED_FORWARD : KEY_MAXSPEED_BACKWARD,
                          KEY_MAXSPEED, KEY_NONE};
    double limit = profile == WALK ? 0 : osm_speed(tags_first(tags, limits));
    double kmh = typical;
    if (limit > 0) {
        kmh = fmin(limit, profile == CAR ? typical * MOST_OVER_TYPICAL : typical);
    }
    for (size_t i = 0; tags->values[KEY_SURFACE] != NULL && i < COUNT_OF(SURFACES); i++) {
        if (tag_in(tags, KEY_SURFACE, SURFACES[i].values)) {
            return fmin(kmh, SURFACES[i].kmh[profile]);
        }
    }
    return kmh;
}

static uint8_t flags_of(const Tags *tags, const WayClass *class) {
    bool has_steps = tag_is(tags, KEY_HIGHWAY, "steps") && !tag_is(tags, KEY_WHEELCHAIR, "yes") &&
                     !tag_is(tags, KEY_RAMP_WHEELCHAIR, "yes");
    bool is_shut_in = tag_is(tags, KEY_TUNNEL, "yes") ||
                      tag_in(tags, KEY_HIGHWAY, "motorway;motorway_link;elevator");
    return (uint8_t)((has_steps || tag_is(tags, KEY_WHEELCHAIR, "no") ? WAY_STEPS : 0) |
                     (is_shut_in ? WAY_SHUT_IN : 0) |
                     (tag_is(tags, KEY_HIGHWAY, "elevator") ? WAY_OWN_PACE : 0) |
                     (class == &FERRY ? WAY_FERRY | WAY_OWN_PACE | WAY_SHUT_IN : 0));
}

static WayRule rule_for(const Tags *tags, const WayClass *class, Profile profile) {
    Key key = KEY_ACCESS;
    Access access = access_for(tags, profile, &key);
    bool is_for_motors =
        tag_is(tags, KEY_MOTORROAD, "yes") || tag_in(tags, KEY_HIGHWAY, "motorway;motorway_link");
    bool is_general = key == KEY_ACCESS || (key == KEY_VEHICLE && profile == BIKE && is_for_motors);
    bool is_opened = access != ACCESS_UNSAID && !is_general;
    WayRule rule = {.flags = access == ACCESS_LOCAL ? WAY_LOCAL : 0};
    if (access == ACCESS_NO || class->kmh[profile] == 0 ||
        !(is_opened || is_open_by_default(tags, class, profile))) {
        return rule;
    }
    bool is_pushed = access == ACCESS_PUSH && profile == BIKE && class != &FERRY;
    double typical = fmin(fabs(class->kmh[profile]), is_pushed ? WALK_KMH : INFINITY);
    const char *oneway = one_way(tags, is_pushed ? WALK : profile);
    for (int direction = FORWARD; direction <= BACKWARD; direction++) {
        if (allows_direction(tags, profile, direction, oneway)) {
            rule.speed[direction] =
                (uint16_t)ceil(speed_on(tags, profile, direction, typical) * SPEED_UNITS);
        }
    }
    rule.flags |= is_pushed ? WAY_OWN_PACE : 0;
    return rule;
}

bool profile_way(const Tags *tags, StreetKind *kind, WayRule rules[PROFILE_COUNT]) {
    const WayClass *class = class_of(tags);
    if (class == NULL) {
        return false;
    }
    *kind = class->kind;
    uint8_t flags = flags_of(tags, class);
    for (Profile profile = WALK; profile < PROFILE_COUNT; profile++) {
        rules[profile] = rule_for(tags, class, profile);
        rules[profile].flags |= flags;
    }
    return true;
}

bool profile_is_area(const Tags *tags) {
    return tag_is(tags, KEY_AREA, "yes") || tag_is(tags, KEY_TYPE, "multipolygon");
}

double profile_minutes(const Tags *tags) {
    return osm_minutes(tags->values[KEY_DURATION]);
}

static int barrier_seconds(const Tags *tags, Profile profile, bool *is_step) {
    size_t row = 0;
    while (BARRIERS[row].values != NULL && !tag_in(tags, KEY_BARRIER, BARRIERS[row].values)) {
        row++;
    }
    *is_step = BARRIERS[row].is_step ||
               (tag_is(tags, KEY_BARRIER, "kerb") && tag_is(tags, KEY_KERB, "raised"));
    return BARRIERS[row].seconds[profile];
}

NodeRule profile_node(const Tags *tags, Profile profile) {
    bool is_barrier = tags->values[KEY_BARRIER] != NULL;
    bool is_lift = tag_is(tags, KEY_HIGHWAY, "elevator");
    if (!is_barrier && !is_lift) {
        bool is_signal = tag_is(tags, KEY_HIGHWAY, "traffic_signals");
        return (NodeRule){.seconds = (uint8_t)(is_signal ? SIGNAL_SECONDS[profile] : 0)};
    }
    NodeRule rule = {0};
    int seconds = is_lift ? LIFT_SECONDS[profile] : barrier_seconds(tags, profile, &rule.is_step);
    Key key;
    Access access = access_for(tags, profile, &key);
    if (access == ACCESS_UNSAID) {
        rule.blocks = seconds == STOP || tag_is(tags, KEY_LOCKED, "yes");
    } else {
        /* access=yes on a bollard lets no car through; it takes a tag for cars to do that. */
        rule.blocks = access == ACCESS_NO ||
                      ((seconds == STOP || tag_is(tags, KEY_LOCKED, "yes")) && key == KEY_ACCESS);
    }
    rule.is_step = tag_is(tags, KEY_WHEELCHAIR, "no") ||
                   (rule.is_step && !tag_is(tags, KEY_WHEELCHAIR, "yes"));
    rule.seconds = (uint8_t)(seconds == STOP ? 0 : seconds);
    return rule;
}

TurnRule profile_turn(const Tags *tags, Profile profile) {
    const char *value = tags_first(tags, TURN_KEYS[profile]);
    const char *except = tags->values[KEY_EXCEPT];
    if (value == NULL || !tag_is(tags, KEY_TYPE, "restriction") ||
        list_holds(except, TURN_EXCEPTIONS[profile][0]) ||
        list_holds(except, TURN_EXCEPTIONS[profile][1]) || strstr(value, "_on_red") != NULL) {
        return TURN_FREE;
    }
    return strncmp(value, "no_", 3) == 0     ? TURN_BANNED
           : strncmp(value, "only_", 5) == 0 ? TURN_ONLY
                                             : TURN_FREE;
}
