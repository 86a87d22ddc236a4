/* From an order of visits to their times. */
#ifndef SCHEDULE_TIMETABLE_H
#define SCHEDULE_TIMETABLE_H

#include "schedule/model.h"

typedef struct {
    LIST(roteiro_step) steps;
    int64_t total; /* of the objective */
    int64_t travel;
} Timetable;

/* For a draft with no faults. The timetable lives in the arena. */
bool draft_timetable(Timetable *timetable, const Model *model, const Draft *draft, Arena *arena,
                     Error *error);

#endif
