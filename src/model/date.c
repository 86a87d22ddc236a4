#include "model/date.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { THURSDAY = 3, TM_YEAR_ZERO = 1900, LAST_YEAR = 9999 };

static DateParts parts_of(const struct tm *time) {
    return (DateParts){time->tm_year + TM_YEAR_ZERO, time->tm_mon + 1, time->tm_mday};
}

bool date_from_parts(DateParts parts, Date *date) {
    if (parts.year < 1 || parts.year > LAST_YEAR || parts.month < 1 || parts.month > 12) {
        return false;
    }
    struct tm time = {
        .tm_year = parts.year - TM_YEAR_ZERO, .tm_mon = parts.month - 1, .tm_mday = parts.day};
    *date = (Date)(timegm(&time) / SECONDS_PER_DAY);
    return time.tm_mday == parts.day; /* timegm turns 30 February into a day of March */
}

DateParts date_parts(Date date) {
    time_t seconds = (time_t)date * SECONDS_PER_DAY;
    struct tm time = {0};
    gmtime_r(&seconds, &time);
    return parts_of(&time);
}

int32_t date_weekday(Date date) {
    return (date % 7 + 7 + THURSDAY) % 7;
}

const char *weekday_name(Date date) {
    static const char *const NAMES[] = {"Monday", "Tuesday",  "Wednesday", "Thursday",
                                        "Friday", "Saturday", "Sunday"};
    return NAMES[date_weekday(date)];
}

bool date_parse(const char *text, Date *date) {
    static const char SHAPE[] = "0000-00-00";
    for (size_t i = 0; i < sizeof SHAPE; i++) {
        if (SHAPE[i] == '0' ? !isdigit((unsigned char)text[i]) : text[i] != SHAPE[i]) {
            return false;
        }
    }
    DateParts parts = {(int32_t)strtol(text, NULL, 10), (int32_t)strtol(text + 5, NULL, 10),
                       (int32_t)strtol(text + 8, NULL, 10)};
    return date_from_parts(parts, date);
}

DateText date_text(Date date) {
    DateParts parts = date_parts(date);
    DateText result;
    snprintf(result.text, sizeof result.text, "%04d-%02d-%02d", parts.year, parts.month, parts.day);
    return result;
}

Date date_today(void) {
    time_t now = time(NULL);
    struct tm local = {0};
    localtime_r(&now, &local);
    Date today = 0;
    date_from_parts(parts_of(&local), &today);
    return today;
}
