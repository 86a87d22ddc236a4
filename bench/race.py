"""Races `roteiro solve`, with default settings, against the peers that are on PATH.

With the default options the races take over an hour; see --help for a part of them."""

import argparse
import csv
import functools
import io
import math
import random
import statistics
import tempfile
from collections.abc import Callable, Sequence
from pathlib import Path

import peers
from common import (Instance, Run, Table, data, geometric_mean, median_over, roteiro, tsplib,
                    uniform_points, write_matrix)

Options = argparse.Namespace
Peer = Callable[[Path, int, int, float], peers.Outcome | None]

# Where sites are drawn from on each map: south, west, north, east.
BOXES = {"monaco": (43.730, 7.415, 43.745, 7.430), "helsinki": (60.165, 24.936, 60.178, 24.952),
         "sao-paulo": (-23.565, -46.660, -23.530, -46.620),
         "porto-alegre": (-30.070, -51.220, -30.020, -51.160)}
STREETS = [("helsinki", "car", 200), ("monaco", "car", 320), ("helsinki", "bike", 420),
           ("porto-alegre", "bike", 520), ("monaco", "bike", 640), ("sao-paulo", "bike", 760),
           ("porto-alegre", "car", 880), ("sao-paulo", "car", 1000)]
LARGE_FILES = ("usa13509", "pla33810", "pla85900")
MISSING_LEG = 10**6  # in seconds, for LKH, which has no missing legs


def chosen(instances: Sequence[Instance], options: Options) -> list[Instance]:
    named = [each for each in instances if not options.files or each.name in options.files]
    return named[::options.every]


def seeds(options: Options) -> range:
    return range(1, options.seeds + 1)


def own_time(instance: Instance, options: Options, *flags: object) -> float:
    def measure(seed: int) -> float:
        run = roteiro("solve", instance.path, "--target", instance.optimum, "--seed", seed,
                      "--time-limit", options.limit, *flags)
        return run.seconds if run.json()["total"] <= instance.optimum else math.inf

    return median_over(seeds(options), measure, options.limit)


def race_to_optimum(name: str, title: str, instances: Sequence[Instance], options: Options) -> None:
    table = Table(f"race-{name}", title, ["file", "sites", "roteiro s", "1 thread s", "LKH s",
                                          "EAX s", "speed-up", "1 thread speed-up"])
    ratios = []
    for instance in instances:
        own = own_time(instance, options), own_time(instance, options, "--threads", 1)
        task = instance.path, instance.optimum, seeds(options)
        eax = peers.time_to_goal(peers.eax, *task, options.limit)
        lkh_limit = eax if options.hurry and eax is not None else options.limit
        lkh = peers.time_to_goal(peers.lkh, *task, lkh_limit)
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
    return write_matrix(Path(folder, f"{name}-{mode}-{count}.atsp"), "ATSP", rows)


def streets(options: Options) -> None:
    """No optimum is published, so the goal comes from a run with a seed of its own."""
    with tempfile.TemporaryDirectory() as folder:
        instances = []
        for name, mode, count in STREETS[::options.every]:
            path = street_matrix(folder, name, mode, count, BOXES[name])
            answer = roteiro("solve", path, "--time-limit", options.limit, "--seed", 1000).json()
            print(f"{path.stem}: the goal is {answer['total']} ({answer['status']})")
            instances.append(Instance(path, count, answer["total"]))
        race_to_optimum("streets", "Time to the goal, street matrices (target: 3 times LKH)",
                        instances, options)


def peer_total(solver: Peer, path: Path, options: Options) -> float | None:
    """The median after the time limit; None if most runs have no tour by then."""
    def measure(seed: int) -> float:
        outcome = solver(path, 0, seed, options.limit)
        return math.inf if outcome is None or outcome.total is None else outcome.total

    total = median_over(seeds(options), measure, math.inf)
    return total if total < math.inf else None


def own_runs(path: Path, limit: float, options: Options) -> list[list[Run]]:
    """On all threads with each seed, and on one thread with the first."""
    flags = ("solve", path, "--time-limit", limit, "--seed")
    return [[roteiro(*flags, seed) for seed in seeds(options)],
            [roteiro(*flags, 1, "--threads", 1)]]


def median_of(runs: Sequence[Run], field: str) -> float | None:
    values = [run.json()[field] for run in runs]
    return None if None in values else statistics.median(values)


def quality(options: Options) -> None:
    table = Table("race-quality", f"Gap in % after {options.limit:g} s (target: below both peers)",
                  ["file", "roteiro", "1 thread", "LKH POPMUSIC", "linkern", "our bound"])
    for instance in chosen([each for each in tsplib() if each.name in LARGE_FILES], options):
        own = own_runs(instance.path, options.limit, options)
        totals = [*(median_of(runs, "total") for runs in own),
                  peer_total(functools.partial(peers.lkh, popmusic=True), instance.path, options),
                  peer_total(peers.linkern, instance.path, options),
                  median_of(own[0], "lower_bound")]
        table.add(instance.name, *(total and 100 * (total / instance.optimum - 1)
                                   for total in totals))


def scale(options: Options) -> None:
    table = Table("race-scale", "A million uniform points (target: a first order in 5 s, under "
                  "1 GB, shorter than linkern's)",
                  ["run of the program", "total", "bound", "seconds", "MB"])
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "million.tsp")
        peers.write_points(path, uniform_points(10**6), "EUC_2D")
        for label, limit in [("first order", 0), ("roteiro", options.limit)]:
            for runs, suffix in zip(own_runs(path, limit, options), ["", ", 1 thread"]):
                table.add(label + suffix, median_of(runs, "total"), median_of(runs, "lower_bound"),
                          statistics.median(run.seconds for run in runs),
                          max(run.megabytes for run in runs))
        table.add("linkern", peer_total(peers.linkern, path, options), None, options.limit, None)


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
