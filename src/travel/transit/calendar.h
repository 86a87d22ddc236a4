/* On which days vehicles run. */
#ifndef TRAVEL_TRANSIT_CALENDAR_H
#define TRAVEL_TRANSIT_CALENDAR_H

#include "travel/transit/feeds.h"

bool service_runs(const Service *service, Date date);

/* Widens the span from `first` to `last` to take in every day on which the service runs. */
void service_span(const Service *service, Date *first, Date *last);

/* Fails, giving the valid dates, if nothing runs on one of the request's days. A feed that is idle
 * while another runs gets a note. */
bool calendar_check(const Feeds *feeds, const TravelRequest *request, Error *error);

#endif
