/* The two halves of a step of the search. */
#ifndef SCHEDULE_MOVES_H
#define SCHEDULE_MOVES_H

#include "schedule/agenda.h"

/* Takes some visits out, or rearranges some and drops what then does not fit. Days may be stale
 * before, and none is after. */
void agenda_ruin(Agenda *agenda);

/* Puts in as many sites as fit, the required ones first. With `strict`, gives up and is false as
 * soon as a required one does not. */
bool agenda_recreate(Agenda *agenda, bool strict);

#endif
