"""Earliest arrivals by Dijkstra's algorithm on the time-expanded graph of real GTFS feeds.

It shares nothing with the router. It knows what the real feeds use: calendars, stops with no times
and frequencies. Walks are straight lines, and the options are the defaults."""

import bisect
import csv
import heapq
import io
import itertools
import math
import zipfile
from collections import defaultdict

SECONDS_PER_METRE = 1.3 / (5 / 3.6)
STOP_WALK, CHANGE_WALK, CHANGE_TIME, MOST_CHANGES = 1200, 600, 60, 4


def metres(a, b):
    (lat_a, lon_a), (lat_b, lon_b) = map(math.radians, a), map(math.radians, b)
    return 2 * 6371000 * math.asin(math.sqrt(
        math.sin((lat_b - lat_a) / 2) ** 2
        + math.cos(lat_a) * math.cos(lat_b) * math.sin((lon_b - lon_a) / 2) ** 2))


def rows(feed, name):
    if name not in feed.namelist():
        return []
    return csv.DictReader(io.TextIOWrapper(feed.open(name), "utf-8-sig"))


def seconds(text):
    return sum(int(part) * unit for part, unit in zip(text.split(":"), (3600, 60, 1)))


def services_on(feed, date):
    day = date.strftime("%Y%m%d")
    weekday = "monday tuesday wednesday thursday friday saturday sunday".split()[date.weekday()]
    running = {row["service_id"] for row in rows(feed, "calendar.txt")
               if row[weekday] == "1" and row["start_date"] <= day <= row["end_date"]}
    for row in rows(feed, "calendar_dates.txt"):
        if row["date"] == day:
            (running.add if row["exception_type"] == "1" else running.discard)(row["service_id"])
    return running


def timed_calls(trip, places):
    """(place, arrival, departure) for each row, at a steady speed where the feed gives no time."""
    calls = [[places[stop], arrival and seconds(arrival), departure and seconds(departure)]
             for _, stop, arrival, departure in sorted(trip)]
    timed = [i for i, call in enumerate(calls) if call[1] != ""]
    for first, last in zip(timed, timed[1:]):
        covered = list(itertools.accumulate(
            metres(calls[i][0], calls[i + 1][0]) for i in range(first, last)))
        start, end = calls[first][2], calls[last][1]
        for call, distance in zip(calls[first + 1:last], covered):
            call[1] = call[2] = start + int(distance / covered[-1] * (end - start) + 0.5)
    return calls


def read_runs(path, date):
    with zipfile.ZipFile(path) as feed:
        running = services_on(feed, date)
        places = {row["stop_id"]: (float(row["stop_lat"]), float(row["stop_lon"]))
                  for row in rows(feed, "stops.txt")}
        trips = {row["trip_id"]: [] for row in rows(feed, "trips.txt")
                 if row["service_id"] in running}
        for row in rows(feed, "stop_times.txt"):
            trips.get(row["trip_id"], []).append((int(row["stop_sequence"]), row["stop_id"],
                                                  row["arrival_time"], row["departure_time"]))
        starts = defaultdict(list)
        for row in rows(feed, "frequencies.txt"):
            starts[row["trip_id"]] += range(seconds(row["start_time"]), seconds(row["end_time"]),
                                            int(row["headway_secs"]))
    for name, trip in trips.items():
        calls = timed_calls(trip, places)
        for start in starts.get(name, [calls[0][2]]):
            yield start - calls[0][2], calls


class Graph:
    """Nodes are ("off", run, call) for an arrival, and ("wait", place, n) for the moment of a
    place's nth departure; each comes once for every number of changes."""

    def __init__(self, paths, date, earliest, latest):
        self.runs = [(shift, calls) for path in paths for shift, calls in read_runs(path, date)
                     if shift + calls[-1][1] >= earliest and shift + calls[0][2] <= latest]
        self.departures = defaultdict(list)
        for run, (shift, calls) in enumerate(self.runs):
            for call, (place, _, departure) in enumerate(calls[:-1]):
                self.departures[place].append((shift + departure, run, call))
        for departures in self.departures.values():
            departures.sort()
        self.places = sorted({call[0] for _, calls in self.runs for call in calls})
        self.walks = {}

    def near(self, place, limit):
        if (place, limit) not in self.walks:
            reach = limit / 80000  # degrees, generously
            band = self.places[bisect.bisect(self.places, (place[0] - reach,)):
                               bisect.bisect(self.places, (place[0] + reach,))]
            walks = [(other, metres(place, other) * SECONDS_PER_METRE) for other in band
                     if abs(other[1] - place[1]) < reach]
            self.walks[place, limit] = {other: math.ceil(walk) for other, walk in walks
                                        if walk <= limit}
        return self.walks[place, limit]

    def arrivals(self, origin, leave, sites):
        best = [leave + metres(origin, site) * SECONDS_PER_METRE for site in sites]
        exits = [self.near(site, STOP_WALK) for site in sites]
        heap, fewest = [], {}

        def reach(time, changes, *node):
            if changes < fewest.get(node, MOST_CHANGES + 1):
                fewest[node] = changes
                heapq.heappush(heap, (time, changes, node))

        def wait(place, time, changes, index=None):
            departures = self.departures[place]
            index = bisect.bisect(departures, (time,)) if index is None else index
            if index < len(departures):
                reach(departures[index][0], changes, "wait", place, index)

        def ride(run, call, changes):
            shift, calls = self.runs[run]
            if call + 1 < len(calls):
                reach(shift + calls[call + 1][1], changes, "off", run, call + 1)

        for place, walk in self.near(origin, STOP_WALK).items():
            wait(place, leave + walk, 0)
        while heap and heap[0][0] < max(best):
            time, changes, (kind, where, index) = heapq.heappop(heap)
            if kind == "wait":
                wait(where, time, changes, index + 1)
                ride(*self.departures[where][index][1:], changes)
                continue
            ride(where, index, changes)
            place = self.runs[where][1][index][0]
            best = [min(known, time + walks.get(place, math.inf))
                    for known, walks in zip(best, exits)]
            for other, walk in self.near(place, CHANGE_WALK).items():
                wait(other, time + walk + CHANGE_TIME, changes + 1)
        return best
