#include "hours/calendar.h"

enum { LAST_YEAR = 9999, THURSDAY = 3 };

Date month_begins(int32_t year, int32_t month) {
    year += month > 12;
    year = year < 1 ? 1 : year > LAST_YEAR ? LAST_YEAR : year;
    Date date = 0;
    date_from_parts((DateParts){year, month > 12 ? 1 : month, 1}, &date);
    return date;
}

Date nth_weekday(int32_t year, int32_t month, int32_t weekday, int32_t nth) {
    Date first = month_begins(year, month + (nth < 0));
    return first + (weekday - date_weekday(first) + 7) % 7 + 7 * (nth < 0 ? nth : nth - 1);
}

/* The Sunday after the paschal full moon, which follows from the year's epact (Lilius and Clavius).
 */
Date easter_sunday(int32_t year) {
    int32_t golden = year % 19 + 1;
    int32_t century = year / 100 + 1;
    int32_t dropped_leap_days = 3 * century / 4 - 12;
    int32_t moon_drift = (8 * century + 5) / 25 - 5;
    int32_t epact = ((11 * golden + 20 + moon_drift - dropped_leap_days) % 30 + 30) % 30;
    epact += epact == 24 || (epact == 25 && golden > 11);
    int32_t day_of_march = 44 - epact + (epact > 23 ? 30 : 0);
    Date moon = month_begins(year, 3) + day_of_march - 1;
    return moon + 7 - (date_weekday(moon) + 1) % 7;
}

int32_t iso_week(Date date) {
    Date thursday = date - date_weekday(date) + THURSDAY;
    return (thursday - month_begins(date_parts(thursday).year, 1)) / 7 + 1;
}
