/* Days of the Gregorian calendar. */
#ifndef MODEL_DATE_H
#define MODEL_DATE_H

#include <stdbool.h>
#include <stdint.h>

enum { HOURS_PER_DAY = 24, MINUTES_PER_DAY = 1440, SECONDS_PER_DAY = 86400 };

typedef int32_t Date; /* days after 1970-01-01 */

typedef struct {
    int32_t year;
    int32_t month; /* 1 to 12 */
    int32_t day;   /* 1 to 31 */
} DateParts;

typedef struct {
    char text[40];
} DateText;

/* False for a day that does not exist, or a year outside 1 to 9999. */
bool date_from_parts(DateParts parts, Date *date);
DateParts date_parts(Date date);

/* 0 for Monday to 6 for Sunday. */
int32_t date_weekday(Date date);
const char *weekday_name(Date date);

/* YYYY-MM-DD, both ways. */
bool date_parse(const char *text, Date *date);
DateText date_text(Date date);

/* In the machine's time zone. */
Date date_today(void);

#endif
