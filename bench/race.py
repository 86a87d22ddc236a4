"""Races `roteiro solve`, with default settings, against the peers that are on PATH.

With the default options the races take hours; see --help for a part of them."""

import argparse
import csv
import io
import random
import statistics
import tempfile
from collections.abc import Callable, Sequence
from pathlib import Path

import peers
from common import Instance, Table, data, geometric_mean, roteiro, tsplib

Options = argparse.Namespace
Peer = Callable[[Path, int, int, float], peers.Outcome | None]

# A map, a mode, how many sites, and the box that they are drawn from: south, west, north, east.
STREETS = [("monaco", "car", 200, (43.730, 7.415, 43.745, 7.430)),
           ("helsinki", "bike", 400, (60.165, 24.936, 60.178, 24.952)),
           ("sao-paulo", "car", 700, (-23.565, -46.660, -23.530, -46.620)),
           ("porto-alegre", "car", 1000, (-30.070, -51.220, -30.020, -51.160))]
LARGE_FILES = ("usa13509", "pla33810", "pla85900")
THREAD_FLAGS: list[tuple[str, ...]] = [(), ("--threads", "1")]
MISSING_LEG = 10**6  # in seconds, for LKH, which has no missing legs


def chosen(instances: Sequence[Instance], options: Options) -> list[Instance]:
    named = [each for each in instances if not options.files or each.name in options.files]
    return named[::options.every]


def seeds(options: Options) -> range:
    return range(1, options.seeds + 1)


def own_time(instance: Instance, options: Options, *flags: object) -> float:
    times: list[float] = []
    for seed in seeds(options):
        run = roteiro("solve", instance.path, "--target", instance.optimum, "--seed", seed,
                      "--time-limit", options.limit, *flags)
        times.append(run.seconds if run.json()["total"] <= instance.optimum else options.limit)
    return statistics.median(times)


def peer_time(peer: Peer, instance: Instance, options: Options, limit: float) -> float | None:
    """A miss counts as `limit`."""
    times = []
    for seed in seeds(options):
        outcome = peer(instance.path, instance.optimum, seed, limit)
        if outcome is None:
            return None
        reached = outcome.total is not None and outcome.total <= instance.optimum
        times.append(outcome.seconds if reached else limit)
    return statistics.median(times)


def race_to_optimum(name: str, title: str, instances: Sequence[Instance], options: Options) -> None:
    table = Table(f"race-{name}", title, ["file", "sites", "roteiro s", "1 thread s", "LKH s",
                                          "EAX s", "speed-up", "1 thread speed-up"])
    ratios = []
    for instance in instances:
        own = own_time(instance, options), own_time(instance, options, "--threads", 1)
        eax = peer_time(peers.eax, instance, options, options.limit)
        lkh_limit = eax if options.hurry and eax is not None else options.limit
        lkh = peer_time(peers.lkh, instance, options, lkh_limit)
        best = min((each for each in (lkh, eax) if each is not None), default=None)
        ratio = [None if best is None else best / seconds for seconds in own]
        if best is not None:
            ratios.append((best / own[0], best / own[1]))
        table.add(instance.name, instance.sites, *own,
                  "slower" if lkh == lkh_limit < options.limit else lkh, eax, *ratio)
    if ratios:
        table.add("geometric mean", *[None] * 5, *map(geometric_mean, zip(*ratios)))


def symmetric(options: Options) -> None:
    files = [each for each in tsplib() if each.symmetric and 500 <= each.sites <= 5000]
    race_to_optimum("symmetric", "Time to the optimum, symmetric (target: 2 times the better peer)",
                    chosen(files, options), options)


def asymmetric(options: Options) -> None:
    race_to_optimum("asymmetric", "Time to the optimum, asymmetric (target: 3 times LKH)",
                    chosen([each for each in tsplib() if not each.symmetric], options), options)


def street_matrix(folder: str, name: str, mode: str, count: int, box: Sequence[float]) -> Path:
    """An ATSP file of the seconds between random sites."""
    draw = random.Random(count)
    sites = Path(folder, "sites.csv")
    sites.write_text("latitude,longitude\n" + "".join(
        f"{draw.uniform(box[0], box[2]):.6f},{draw.uniform(box[1], box[3]):.6f}\n"
        for _ in range(count)))
    run = roteiro("matrix", sites, "--map", data(f"maps/{name}.osm.pbf"), "--mode", mode,
                  "--format", "csv")
    if run.status != 0:
        raise SystemExit(run.stderr)
    rows = [[round(60 * float(cell.rstrip("*"))) if cell[:1].isdigit() else MISSING_LEG
             for cell in row[1:]] for row in list(csv.reader(io.StringIO(run.stdout)))[1:]]
    path = Path(folder, f"{name}-{mode}.atsp")
    path.write_text(f"NAME : {path.stem}\nTYPE : ATSP\nDIMENSION : {count}\n"
                    "EDGE_WEIGHT_TYPE : EXPLICIT\nEDGE_WEIGHT_FORMAT : FULL_MATRIX\n"
                    "EDGE_WEIGHT_SECTION\n"
                    + "".join(" ".join(map(str, row)) + "\n" for row in rows) + "EOF\n")
    return path


def streets(options: Options) -> None:
    """No optimum is published, so the goal is the best of a long run with a seed of its own."""
    with tempfile.TemporaryDirectory() as folder:
        instances = []
        for name, mode, count, box in STREETS[::options.every]:
            path = street_matrix(folder, name, mode, count, box)
            answer = roteiro("solve", path, "--time-limit", options.limit, "--seed", 1000).json()
            print(f"{path.stem}: the goal is {answer['total']} ({answer['status']})")
            instances.append(Instance(path, count, answer["total"]))
        race_to_optimum("streets", "Time to the goal, street matrices (target: 3 times LKH)",
                        instances, options)


def peer_total(outcome: peers.Outcome | None) -> int | None:
    return None if outcome is None else outcome.total


def quality(options: Options) -> None:
    table = Table("race-quality", f"Gap in % after {options.limit:g} s (target: below both peers)",
                  ["file", "roteiro", "1 thread", "LKH POPMUSIC", "linkern"])
    for instance in chosen([each for each in tsplib() if each.name in LARGE_FILES], options):
        path, goal, limit = instance.path, instance.optimum, options.limit
        totals = [[*(roteiro("solve", path, "--time-limit", limit, "--seed", seed, *flags)
                     .json()["total"] for flags in THREAD_FLAGS),
                   peer_total(peers.lkh(path, goal, seed, limit, popmusic=True)),
                   peer_total(peers.linkern(path, goal, seed, limit))] for seed in seeds(options)]
        table.add(instance.name, *(None if None in column
                                   else 100 * (statistics.median(column) - goal) / goal
                                   for column in zip(*totals)))


def scale(options: Options) -> None:
    table = Table("race-scale", "A million uniform points (target: a first order in 5 s, under "
                  "1 GB, shorter than linkern's)", ["run of the program", "total", "seconds", "MB"])
    draw = random.Random(1)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "million.tsp")
        peers.write_points(path, [(draw.randrange(10**6), draw.randrange(10**6))
                                  for _ in range(10**6)], "EUC_2D")
        for label, limit, flags in zip(["first order", "roteiro", "1 thread"],
                                       [0.001, options.limit, options.limit], [(), *THREAD_FLAGS]):
            run = roteiro("solve", path, "--time-limit", limit, *flags)
            table.add(label, run.json()["total"], run.seconds, run.megabytes)
        table.add("linkern", peer_total(peers.linkern(path, 0, 1, options.limit)), options.limit,
                  None)


RACES = {race.__name__: race for race in (symmetric, asymmetric, streets, quality, scale)}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--races", nargs="+", choices=list(RACES), default=list(RACES))
    parser.add_argument("--files", nargs="+", metavar="NAME", help="only these TSPLIB files")
    parser.add_argument("--every", type=int, default=1, metavar="N", help="take every Nth file")
    parser.add_argument("--seeds", type=int, default=3)
    parser.add_argument("--limit", type=float, default=60, help="seconds for each run")
    parser.add_argument("--hurry", action="store_true",
                        help="stop LKH once EAX has beaten it, which changes no speed-up")
    options = parser.parse_args()
    for name in options.races:
        RACES[name](options)


if __name__ == "__main__":
    main()
