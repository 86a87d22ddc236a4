/* Threads that share out loops. They start at the first loop that needs them. */
#ifndef BASE_TEAM_H
#define BASE_TEAM_H

#include <stdint.h>

enum { TEAM_MAX_SIZE = 256 };

typedef struct Team Team;

/* `worker` is below team_size(), and no two tasks run with the same one at once: it picks scratch
 * space. For repeatable results, let a task's outcome depend on `index` alone. */
typedef void (*TeamTask)(void *context, int32_t index, int32_t worker);

/* The cores that this process may use. */
int32_t team_cores(void);

/* `size` counts the caller; 0 means all cores. NULL when memory runs out. */
Team *team_create(int32_t size);

/* A NULL team is the caller alone, here and below. */
int32_t team_size(const Team *team);

/* Runs task(0) to task(count - 1), begun in that order, and returns when all have ended. Tasks must
 * not wait for later ones, for the system may refuse threads; nor may they call team_for on the
 * same team. */
void team_for(Team *team, int32_t count, TeamTask task, void *context);

void team_free(Team *team);

#endif
