/* calendar.txt and calendar_dates.txt. A feed needs only one of them. */
#include <stdlib.h>

#include "travel/transit/gtfs/loader.h"

enum { ID, FIRST_DATE, LAST_DATE, MONDAY, WEEK_END = MONDAY + 7 };
enum { DATE = 1, EXCEPTION_TYPE };

typedef LIST(Exception) Exceptions;

static bool read_week(Loader *loader) {
    Service service = {0};
    for (int32_t column = MONDAY; column < WEEK_END; column++) {
        int64_t runs = 0;
        if (!cell_integer(loader, column, 1, &runs)) {
            return false;
        }
        service.weekdays |= (uint8_t)(runs << (column - MONDAY));
    }
    int32_t number;
    bool is_new;
    if (!cell_date(loader, FIRST_DATE, &service.first) ||
        !cell_date(loader, LAST_DATE, &service.last) ||
        !ids_add(loader, &loader->services, ID, &number, &is_new)) {
        return false;
    }
    if (service.last < service.first) {
        loader_flaw(loader, "end_date is before start_date, so the row gives no service");
    }
    if (is_new) {
        return KEEP(loader, services, service);
    }
    const Service *known = &loader->feeds->services.items[number];
    return (known->weekdays == service.weekdays && known->first == service.first &&
            known->last == service.last) ||
           loader_flaw(loader, "a second, different row for a service_id, which is left out");
}

static bool read_exception(Loader *loader) {
    Exception exception = {0};
    int64_t type = 0;
    bool is_new;
    if (!cell_integer(loader, EXCEPTION_TYPE, 2, &type) || type == 0) {
        return cell_refuse(loader, EXCEPTION_TYPE, "1 (added) or 2 (removed)");
    }
    exception.runs = type == 1;
    Exceptions *exceptions = loader->state;
    return cell_date(loader, DATE, &exception.date) &&
           ids_add(loader, &loader->services, ID, &exception.service, &is_new) &&
           (!is_new || KEEP(loader, services, (Service){0})) &&
           (LIST_PUSH(loader->arena, exceptions, exception) || FAIL_MEMORY(loader->error));
}

static int compare_exceptions(const void *a, const void *b) {
    const Exception *first = a;
    const Exception *second = b;
    return first->service != second->service ? compare_numbers(first->service, second->service)
           : first->date != second->date     ? compare_numbers(first->date, second->date)
                                             : compare_numbers(first->runs, second->runs);
}

/* A date that is both added and removed counts as removed: no bus is promised that may not come. */
static bool share_exceptions(Loader *loader) {
    Exceptions *exceptions = loader->state;
    if (exceptions->count > 0) {
        qsort(exceptions->items, exceptions->count, sizeof(Exception), compare_exceptions);
    }
    for (size_t i = 0, kept = 0; i < exceptions->count; i++) {
        Exception exception = exceptions->items[i];
        Service *service = &loader->feeds->services.items[exception.service];
        if (service->exception_count == 0) {
            service->exceptions = &exceptions->items[kept];
        } else if (exceptions->items[kept - 1].date == exception.date) {
            continue;
        }
        exceptions->items[kept++] = exception;
        service->exception_count++;
    }
    return loader->services.dictionary.keys.count > 0 ||
           FAIL_AT(loader->error, loader->files->path, 0,
                   "has no services: it needs rows in calendar.txt or calendar_dates.txt");
}

const Table CALENDAR_TABLE = {.file = "calendar.txt",
                              .titles = {"service_id", "start_date", "end_date", "monday",
                                         "tuesday", "wednesday", "thursday", "friday", "saturday",
                                         "sunday"},
                              .required_titles = WEEK_END,
                              .read_row = read_week};

const Table CALENDAR_DATES_TABLE = {.file = "calendar_dates.txt",
                                    .titles = {"service_id", "date", "exception_type"},
                                    .required_titles = 3,
                                    .state_size = sizeof(Exceptions),
                                    .read_row = read_exception,
                                    .finish = share_exceptions};
