/* Days that are found by a rule of the calendar. */
#ifndef HOURS_CALENDAR_H
#define HOURS_CALENDAR_H

#include "model/date.h"

/* Month 13 is the next year's first. Years are held within those that a Date has. */
Date month_begins(int32_t year, int32_t month);

/* The month's nth weekday, counted from its end if `nth` is negative. A fifth may lie outside it.
 */
Date nth_weekday(int32_t year, int32_t month, int32_t weekday, int32_t nth);

Date easter_sunday(int32_t year);

/* Its week by ISO 8601, from 1 to 53. */
int32_t iso_week(Date date);

#endif
