/* Time zones from the system's database, without the C library's one global zone. */
#ifndef HOURS_ZONE_H
#define HOURS_ZONE_H

#include "base/arena.h"

typedef struct Zone Zone;

/* A name such as "Asia/Macau", or an offset east of UTC such as "+08:00" or "UTC-3". The zone lives
 * in the arena. NULL, with the cause alone, on failure. */
const Zone *zone_load(const char *name, Arena *arena, Error *error);

/* From the bytes of a TZif file (RFC 8536), which must outlive it. */
const Zone *zone_read(const char *data, size_t length, Arena *arena, Error *error);

/* Seconds east of UTC, at a time in seconds since 1970 UTC. */
int32_t zone_offset(const Zone *zone, int64_t time);

#endif
