"""Public transport, from raw files to a proven order: two real cities and a generated one."""

import random
import tempfile
import zipfile
from collections.abc import Iterator
from pathlib import Path

from common import Table, data, roteiro

SIDE = 140  # stops along each side of the generated city
SPACING = 0.0027  # degrees between them: 300 m
LINES, STOPS, TRIPS = 500, 50, 100  # each line runs both ways: five million stop times
CLOCK = [f"{t // 3600:02}:{t // 60 % 60:02}:{t % 60:02}" for t in range(0, 27 * 3600, 10)]


def make_line(chance: random.Random) -> list[int]:
    """Stops along a staircase across the grid."""
    across = chance.randrange(STOPS)
    steps = [1] * across + [chance.choice([SIDE, -SIDE])] * (STOPS - 1 - across)
    rise = sum(step // SIDE for step in steps if step != 1)
    chance.shuffle(steps)
    row = chance.randrange(max(0, -rise), SIDE - max(0, rise))
    stops = [row * SIDE + chance.randrange(SIDE - across)]
    for step in steps:
        stops.append(stops[-1] + step)
    return stops


def stop_times(chance: random.Random) -> Iterator[str]:
    """Every 11 minutes from 05:00. Trips of a line differ in speed, so some overtake."""
    yield "trip_id,arrival_time,departure_time,stop_id,stop_sequence\n"
    for line in range(LINES):
        path = make_line(chance)
        for way, stops in enumerate((path, path[::-1])):
            ends = [f",s{stop},{i}\n" for i, stop in enumerate(stops)]
            first = 1800 + chance.randrange(66)
            for trip in range(TRIPS):
                times = CLOCK[first + 66 * trip::chance.choice([5, 6, 6, 7])][:STOPS]
                name = f"t{line}-{way}-{trip}"
                yield "".join([f"{name},{time},{time}{end}" for time, end in zip(times, ends)])


def write_feed(path: Path) -> None:
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as feed:
        feed.writestr("calendar.txt", "service_id,monday,tuesday,wednesday,thursday,friday,"
                      "saturday,sunday,start_date,end_date\nall,1,1,1,1,1,1,1,20190101,20191231\n")
        feed.writestr("routes.txt", "route_id,route_type\n" + "".join(
            f"r{line},3\n" for line in range(LINES)))
        feed.writestr("stops.txt", "stop_id,stop_lat,stop_lon\n" + "".join(
            f"s{stop},{stop // SIDE * SPACING:.5f},{10 + stop % SIDE * SPACING:.5f}\n"
            for stop in range(SIDE * SIDE)))
        feed.writestr("trips.txt", "route_id,service_id,trip_id\n" + "".join(
            f"r{line},all,t{line}-{way}-{trip}\n"
            for line in range(LINES) for way in range(2) for trip in range(TRIPS)))
        with feed.open("stop_times.txt", "w") as file:
            for text in stop_times(random.Random(1)):
                file.write(text.encode())


def write_sites(path: Path, count: int, south: float, west: float, side: float) -> Path:
    chance = random.Random(2)
    path.write_text("latitude,longitude\n" + "".join(
        f"{south + side * chance.random():.5f},{west + side * chance.random():.5f}\n"
        for _ in range(count)))
    return path


def main() -> None:
    table = Table("transit", "Public transport, whole command",
                  ["case" + " " * 48, "seconds", "CPU seconds", "MB", "status"])

    def measure(case: str, *arguments: object) -> None:
        done = roteiro(*arguments, "--mode", "transit", "--date", "2019-05-13")
        table.add(case, done.seconds, done.cpu_seconds, done.megabytes, done.json()["status"])

    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        city = [data("transit/porto-alegre-sites.csv"),
                "--gtfs", data("transit/porto-alegre-bus.zip"),
                "--gtfs", data("transit/porto-alegre-rail.zip"),
                "--map", data("maps/porto-alegre.osm.pbf")]
        measure("Porto Alegre, 15 sites, at 13:00", "solve", *city, "--depart", "13:00")
        measure("Porto Alegre, 15 sites, 13:00-15:00", "solve", *city, "--depart", "13:00-15:00")
        measure("Porto Alegre, two-day plan", "plan", *city, "--days", 2, "--day", "12:00-16:00")
        measure("São Paulo, 15 sites, 09:00-17:00", "solve",
                write_sites(folder / "paulo.csv", 15, -23.565, -46.66, 0.04),
                "--gtfs", data("transit/sao-paulo.zip"), "--map", data("maps/sao-paulo.osm.pbf"))

        feed = folder / "feed.zip"
        write_feed(feed)
        near = write_sites(folder / "near.csv", 15, 0.14, 10.14, 0.1)
        far = write_sites(folder / "far.csv", 15, 0.04, 10.04, 0.3)
        for case, sites, depart in (("11 km, at 13:00", near, "13:00"),
                                    ("11 km, 09:00-17:00", near, "09:00-17:00"),
                                    ("33 km, 09:00-17:00", far, "09:00-17:00")):
            measure(f"5M stop times, 15 sites over {case}", "solve", sites, "--gtfs", feed,
                    "--depart", depart)


if __name__ == "__main__":
    main()
