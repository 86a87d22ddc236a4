#!/usr/bin/env python3
"""Redoes the Macao study with roteiro's commands, and writes a report that compares the two."""

import argparse
import csv
import io
import json
import shlex
import shutil
import statistics
import subprocess
import sys
from pathlib import Path
from typing import Any

import published
from report import Report

MACAO = Path(__file__).resolve().parents[1] / "examples" / "macao"
TOLERANCE = 2e-7  # the study's totals are good to 1e-7, and so are ours
ANNEAL = ["--method", "anneal", *(word for pair in published.SCHEDULE.items() for word in pair)]


def spell_seconds(seconds: float) -> str:
    return f"{seconds * 1000:.3g} ms" if seconds < 0.9995 else f"{seconds:,.2f} s"


def spell_published_seconds(seconds: float) -> str:
    return spell_seconds(seconds) if seconds else "about 0"


class Study:
    """Works in `folder`, on a copy of the data, so that its commands can be repeated there."""

    def __init__(self, program: Path, folder: Path, seeds: int, anneal_limit: float) -> None:
        self.program = program
        self.folder = folder
        self.seeds = range(1, seeds + 1)
        self.anneal_limit = anneal_limit
        self.commands: list[str] = []
        self.report = Report("The Macao study, redone")
        shutil.copytree(MACAO, folder, dirs_exist_ok=True)
        for transport in published.TRANSPORTS:  # a unit in the corner reaches the figures' axes
            path = folder / f"{transport.matrix}.csv"
            path.write_text(path.read_text().replace("from/to", f"from/to ({transport.unit})", 1))

    def run(self, *arguments: object, status: int = 0) -> subprocess.CompletedProcess[str]:
        words = [str(word) for word in arguments]
        self.commands.append(shlex.join(["roteiro", *words]))
        done = subprocess.run([str(self.program), *words], cwd=self.folder, capture_output=True,
                              encoding="utf-8")
        if done.returncode != status:
            sys.exit(f"{self.commands[-1]} ended with status {done.returncode}: {done.stderr}")
        return done

    def json(self, *arguments: object) -> Any:
        return json.loads(self.run(*arguments, "--format", "json").stdout)

    def rows(self, file: str) -> list[list[str]]:
        with (self.folder / file).open(newline="", encoding="utf-8") as opened:
            return list(csv.reader(opened))

    def show_data(self, caption: str, file: str) -> None:
        columns, *rows = self.rows(file)
        self.report.table(caption, columns, rows, folded=True)

    def expect(self, what: str, printed: float, computed: float) -> None:
        if abs(printed - computed) > TOLERANCE:
            self.report.differs(f"For {what} the study gives {printed}; we get {computed}.")

    def sites(self) -> None:
        self.report.say(f"After {published.AUTHORS}, “{published.TITLE}”. Every computed value "
                        "comes from a command listed at the end. Orange boxes mark differences.")
        self.report.heading("The sites")
        self.run("sites", "sites.csv", "-o", "sites.svg")
        self.report.figure("sites.svg", "The 25 World Heritage sites, with the study's ids.")
        self.show_data("Their coordinates", "sites.csv")
        for transport in published.TRANSPORTS:
            self.show_data(f"{transport.title} ({transport.unit}), from row to column",
                           f"{transport.matrix}.csv")

    def race(self) -> None:
        report = self.report
        report.heading("Brute force against annealing")
        report.table("The study's schedule, used for all annealing here", list(published.SCHEDULE),
                     [list(published.SCHEDULE.values())])
        self.show_data("The fictitious sites", "fictitious-12.csv")
        runs = [self.json("compare", "fictitious-12.csv", "--method", "brute,anneal", "--sizes",
                          "3-12", "--seed", seed, "--time-limit", 600, "-o", "time.svg")
                for seed in self.seeds]
        rows = []
        for place, race in enumerate(published.RACES):
            brute, anneal = ([run[2 * place + method] for run in runs] for method in (0, 1))
            for name, results in (("brute force", brute), ("annealing", anneal)):
                self.expect(f"{race.sites} sites by {name}", race.total,
                            max(result["total"] for result in results))
            if race.sites == 5:
                self.expect("the orders of 5 sites", published.ORDERS_OF_FIVE,
                            brute[0]["evaluated"])
            rows.append([race.sites, f"{brute[0]['evaluated']:,}", f"{race.total:.8f}",
                         f"{brute[0]['total']:.8f}", spell_published_seconds(race.brute_seconds),
                         spell_seconds(statistics.mean(one["seconds"] for one in brute)),
                         spell_published_seconds(race.anneal_seconds),
                         spell_seconds(statistics.mean(one["seconds"] for one in anneal))])
        report.table(f"The shortest round trip, and the mean time of {len(runs)} runs to find it",
                     ["Sites", "Orders", "Published total", "Computed", "Brute force, published",
                      "Measured", "Annealing, published", "Measured"], rows)
        report.figure("time.svg", "Time against the number of sites, in the last of those runs.")
        report.say(f"For all 25 sites the study counts {published.ORDERS_OF_ALL} orders. We get:")
        report.code(self.run("solve", "sites.csv", "--method", "brute", status=1).stderr)

    def straight_lines(self) -> None:
        report = self.report
        report.heading("Straight lines")
        best = self.json("solve", "sites.csv", "-o", "straight.svg")
        annealed = self.json("solve", "sites.csv", *ANNEAL, "--target", best["total"], "--trace",
                             "trace.csv", "--trace", "trace.svg", "--snapshots", "snapshots.svg",
                             "--animation", "animation.svg", "--time-limit", self.anneal_limit)
        report.table("The shortest round trip (km)", ["Published", "Annealing", "Proven bound"],
                     [[published.STRAIGHT_KM, annealed["total"], best["lower_bound"]]])
        if published.STRAIGHT_KM < best["lower_bound"]:
            _, *legs = csv.reader(io.StringIO(self.run("matrix", "sites.csv").stdout))
            apart = float(legs[0][-1])
            report.differs(f"The study's {published.STRAIGHT_KM} km by straight lines is "
                           f"impossible: sites 0 and 24 alone are {apart:.2f} km apart, and a "
                           f"round trip covers that twice. The best is {best['total']:.6f} km.")
        report.figure("trace.svg", "Total against iteration. Each jump is a restart.")
        report.figure("snapshots.svg", "Snapshots of the cooling that gave the result.")
        report.figure("animation.svg", "The same cooling, animated.")
        report.figure("straight.svg", "The shortest round trip by straight lines.")

    def anneal_to(self, matrix: str, target: float) -> list[str]:
        """How many seeds reach the target, and the median time; a miss counts as its limit."""
        runs = [self.json("compare", f"{matrix}.csv", *ANNEAL, "--target", target, "--seed", seed,
                          "--time-limit", self.anneal_limit)[0] for seed in self.seeds]
        reached = sum(run["total"] <= target for run in runs)
        median = spell_seconds(statistics.median(run["seconds"] for run in runs))
        return [median if 2 * reached > len(runs) else f"over {median}",
                f"{reached} of {len(runs)}"]

    def transports(self) -> None:
        report = self.report
        report.heading("By car, by bus and on foot")
        matrices = [word for transport in published.TRANSPORTS
                    for word in ("--matrix", f"{transport.matrix}.csv")]
        results = self.json("compare", "sites.csv", *matrices, "--ties", "--time-limit", 600,
                            "-o", "transports.svg")
        pairs = list(zip(published.TRANSPORTS, results))
        report.table(
            f"Best round trips. Each annealing run may take {self.anneal_limit:g} s",
            ["", "Published total", "Computed", "Routes published", "Orders that tie",
             "Published time (min:s)", "Annealing, median", "Runs that got there",
             "Proof and count"],
            [[one.title, f"{one.total} {one.unit}", f"{result['total']} {one.unit}", one.routes,
              result["ties"]["count"], one.computing_time,
              *self.anneal_to(one.matrix, result["total"]), spell_seconds(result["seconds"])]
             for one, result in pairs])
        for one, result in pairs:
            self.expect(one.title, one.total, result["total"])
            if one.routes == 1 and result["ties"]["count"] > 1:
                report.differs(f"{one.title}: the study finds a single best order, but "
                               f"{result['ties']['count']} tie.")
            if one.matrix == "car-distance":
                self.expect("the distance by car, in its abstract,", published.CAR_KM_IN_ABSTRACT,
                            result["total"])
        report.figure("transports.svg", "The five matrices side by side.")

    def score(self, matrix: str, order: list[str]) -> float:
        total: float = self.json("score", f"{matrix}.csv", "--order", ",".join(order))["total"]
        return total

    def routes(self) -> None:
        report = self.report
        report.heading("The published routes")
        rows, reversed_drives = [], []
        for matrix, total, route in self.rows("published-routes.csv")[1:]:
            order = route.split()[:-1]
            forwards, backwards = self.score(matrix, order), self.score(matrix, order[::-1])
            self.expect(f"the route {route}", float(total), forwards)
            rows.append([matrix, route, total, forwards, backwards])
            reversed_drives += [backwards] if matrix == "car-time" else []
        report.table("Each route, costed again in both directions",
                     ["Matrix", "Route", "Published", "Computed", "Reversed"], rows)
        if max(reversed_drives) > published.TRANSPORTS[0].total:
            report.differs("The study says that a best route is as good in reverse. Reversed, its "
                           f"fastest drives take {min(reversed_drives)} to {max(reversed_drives)} "
                           "minutes.")
        for one in published.TRANSPORTS:
            self.run("solve", "sites.csv", "--matrix", f"{one.matrix}.csv",
                     "-o", f"{one.matrix}.svg")
            report.figure(f"{one.matrix}.svg", f"{one.title}: one of the best orders.")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--program", type=Path, default=Path("build/roteiro"))
    parser.add_argument("--out", type=Path, default=Path("build/reproduce"))
    parser.add_argument("--seeds", type=int, default=5, help="runs for each timing")
    parser.add_argument("--anneal-limit", type=float, default=1.8, help="seconds for each run")
    options = parser.parse_args()
    if options.seeds < 1 or not options.program.is_file():
        parser.error("--seeds must be at least 1, and --program must be the built roteiro")
    study = Study(options.program.resolve(), options.out, options.seeds, options.anneal_limit)
    study.sites()
    study.race()
    study.straight_lines()
    study.transports()
    study.routes()
    study.report.heading("The commands")
    study.report.code("\n".join(study.commands))
    study.report.write(options.out / "index.html")
    print("Where the study and the computed values differ:")
    print(*(f"- {sentence}" for sentence in study.report.differences), sep="\n")
    print(f"The report is {options.out / 'index.html'}")


if __name__ == "__main__":
    main()
