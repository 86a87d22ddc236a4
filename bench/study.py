"""Brute force, annealing and the count of ties on the Macao study's data. Whole processes."""

from statistics import median

from common import MACAO, Table, roteiro

MATRICES = ["car-time", "car-distance", "bus-time", "walk-time", "walk-distance"]
SEEDS = range(1, 11)
REPEATS = 5


def brute_force() -> None:
    table = Table("brute", "Brute force on 12 sites", ["trip", "orders", "seconds", "CPU seconds"])
    for name, end in (("round", "0"), ("any end", "any")):
        runs = [roteiro("solve", MACAO / "fictitious-12.csv", "--method", "brute", "--end", end)
                for _ in range(REPEATS)]
        table.add(name, runs[0].json()["evaluated"], median(run.seconds for run in runs),
                  median(run.cpu_seconds for run in runs))


def ties() -> dict[str, float]:
    """Also gives each matrix's best total."""
    table = Table("ties", "Counting the ties", ["matrix", "ties", "complete", "seconds"])
    totals = {}
    for matrix in MATRICES:
        runs = [roteiro("solve", MACAO / f"{matrix}.csv", "--ties") for _ in range(REPEATS)]
        result = runs[0].json()
        totals[matrix] = result["total"]
        table.add(matrix, result["ties"]["count"], result["ties"]["complete"],
                  median(run.seconds for run in runs))
    return totals


def annealing(totals: dict[str, float]) -> None:
    table = Table("anneal", "Annealing to the optimum as in the study: median of 10 seeds",
                  ["matrix", "reached", "seconds", "CPU seconds"])
    for matrix, total in totals.items():
        runs = [roteiro("solve", MACAO / f"{matrix}.csv", "--method", "anneal", "--target", total,
                        "--seed", seed) for seed in SEEDS]
        table.add(matrix, sum(run.json()["total"] <= total for run in runs),
                  median(run.seconds for run in runs), median(run.cpu_seconds for run in runs))


if __name__ == "__main__":
    brute_force()
    annealing(ties())
