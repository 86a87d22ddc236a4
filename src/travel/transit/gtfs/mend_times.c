#include <stdlib.h>

#include "travel/transit/gtfs/stop_times.h"

static int compare_rows(const void *a, const void *b) {
    const StopTime *first = a;
    const StopTime *second = b;
    return first->sequence != second->sequence ? compare_numbers(first->sequence, second->sequence)
                                               : compare_numbers(first->line, second->line);
}

static void sort_rows(StopTime *rows, size_t count) {
    for (size_t i = 1; i < count; i++) {
        if (rows[i].sequence < rows[i - 1].sequence) {
            qsort(rows, count, sizeof *rows, compare_rows);
            return;
        }
    }
}

/* Leaves out repeated rows, and those before the first time or after the last. */
static size_t drop_rows(Loader *loader, StopTime *rows, size_t count) {
    static const char *const UNTIMED =
        "a trip's first or last stop has no time, so the stop is left out";
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        if (kept == 0 && rows[i].arrival == NO_TIME) {
            loader_flaw_at(loader, rows[i].line, UNTIMED);
        } else if (kept > 0 && rows[i].sequence == rows[kept - 1].sequence) {
            loader_flaw_at(loader, rows[i].line,
                           "a second row for a trip's stop_sequence, which is left out");
        } else {
            rows[kept++] = rows[i];
        }
    }
    while (kept > 0 && rows[kept - 1].arrival == NO_TIME) {
        loader_flaw_at(loader, rows[--kept].line, UNTIMED);
    }
    return kept;
}

/* Some feeds write 00:05 after 23:55, where they should write 24:05. */
static bool advance(Seconds *latest, Seconds *time) {
    if (*time < *latest - SECONDS_PER_DAY / 2) {
        *time += SECONDS_PER_DAY;
    }
    bool is_later = *time >= *latest;
    *latest = *time;
    return is_later;
}

static bool check_times(Loader *loader, StopTime *rows, size_t count) {
    Seconds latest = 0;
    for (StopTime *row = rows; row < rows + count; row++) {
        if (row->arrival != NO_TIME &&
            (!advance(&latest, &row->arrival) || !advance(&latest, &row->departure))) {
            loader_flaw_at(loader, row->line, "the time goes backwards, so the trip is left out");
            return false;
        }
    }
    return true;
}

static double hop_length(const Feeds *feeds, const StopTime *row, bool by_shape) {
    return by_shape ? (double)row[1].distance - row[0].distance
                    : earth_metres(feeds->stops.items[row[0].stop].at,
                                   feeds->stops.items[row[1].stop].at);
}

/* Times the rows between two that have times, at a steady speed. */
static void interpolate(const Feeds *feeds, StopTime *first, const StopTime *last) {
    bool by_shape = first->distance >= 0 && last->distance > first->distance;
    for (const StopTime *row = first; row < last; row++) {
        by_shape = by_shape && row[1].distance >= row[0].distance;
    }
    double total = 0;
    for (const StopTime *row = first; row < last; row++) {
        total += hop_length(feeds, row, by_shape);
    }
    double covered = 0;
    for (StopTime *row = first; row + 1 < last; row++) {
        covered += hop_length(feeds, row, by_shape);
        double share = total > 0 ? covered / total : 0;
        row[1].arrival = row[1].departure =
            first->departure + (Seconds)(share * (last->arrival - first->departure) + 0.5);
    }
}

size_t stop_times_mend(Loader *loader, StopTime *rows, size_t count) {
    sort_rows(rows, count);
    count = drop_rows(loader, rows, count);
    if (count == 1) {
        loader_flaw_at(loader, rows->line, "a trip with only one stop, which is left out");
    }
    if (count < 2 || !check_times(loader, rows, count)) {
        return 0;
    }
    for (StopTime *timed = rows, *row = rows + 1; row < rows + count; row++) {
        if (row->arrival != NO_TIME) {
            if (row > timed + 1) {
                interpolate(loader->feeds, timed, row);
            }
            timed = row;
        }
    }
    return count;
}
