"""How long files take to read, how that grows with their size, and how soon bad ones are refused.

Each run names a start that does not exist, so that the program ends once it has read the file.
"""

import random
import statistics
import sys
import tempfile
import zipfile
from collections.abc import Callable, Iterator
from pathlib import Path

from common import Table, roteiro

ROUNDS = 3
Lines = Iterator[str]


def rows(count: int, cell: Callable[[], str], delimiter: str) -> Lines:
    cells = [cell() for _ in range(2 * count)]
    for row in range(count):
        start = random.randrange(count)
        costs = cells[start:start + count]
        costs[row] = "0"
        yield delimiter.join(costs)


def whole() -> str:
    return str(random.randrange(1, 10000))


def integers(count: int) -> Lines:
    return rows(count, whole, ",")


def labelled_decimals(count: int) -> Lines:
    yield "from/to;" + ";".join(f"site {site}" for site in range(count))
    costs = rows(count, lambda: f"{random.uniform(0, 99):.3f}".replace(".", ","), ";")
    for site, row in enumerate(costs):
        yield f"site {site};{row}"


def json_matrix(count: int) -> Lines:
    for site, row in enumerate(integers(count)):
        yield f'{"," if site else "["}[{row}]'
    yield "]"


def tsplib_matrix(count: int) -> Lines:
    yield f"DIMENSION: {count}\nEDGE_WEIGHT_FORMAT: FULL_MATRIX\nEDGE_WEIGHT_SECTION"
    yield from rows(count, whole, " ")


def tsplib_points(count: int) -> Lines:
    yield f"DIMENSION: {count}\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION"
    for site in range(count):
        yield f"{site + 1} {random.randrange(10**6)} {random.randrange(10**6)}"


def sites(count: int) -> Lines:
    yield "latitude,longitude"
    for _ in range(count):
        yield f"{random.uniform(22, 23):.6f},{random.uniform(113, 114):.6f}"


def measure(path: Path, message: str) -> tuple[float, float, float]:
    runs = [roteiro("solve", path, "--start", "nowhere") for _ in range(ROUNDS)]
    if runs[0].status != 2 or message not in runs[0].stderr:
        sys.exit(f"unexpected end: {runs[0].stderr}")
    return (statistics.median(run.seconds for run in runs),
            statistics.median(run.cpu_seconds for run in runs), runs[0].megabytes)


def reading(path: Path) -> None:
    table = Table("input", "Reading", ["form", "sites", "file MB", "seconds", "CPU seconds", "MB"])
    matrices, points = [2500, 5000], [250_000, 1_000_000]
    for form, counts in [(integers, matrices), (labelled_decimals, matrices),
                         (json_matrix, matrices), (tsplib_matrix, matrices),
                         (tsplib_points, points), (sites, points)]:
        for count in counts:
            with path.open("w") as file:
                file.writelines(f"{line}\n" for line in form(count))
            table.add(form.__name__.replace("_", " "), count, path.stat().st_size / 1e6,
                      *measure(path, "nowhere"))


def refusing(path: Path) -> None:
    table = Table("refusals", "Refusing", ["file", "seconds", "CPU seconds", "MB"])
    entities = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(9))
    for label, text, message in [
            ("DIMENSION of two billion", "DIMENSION: 2000000000\n", "limit"),
            ("XML entities", f'<!DOCTYPE gpx [<!ENTITY e0 "a">{entities}]><gpx>&e9;</gpx>',
             "entities"),
            ("JSON a million deep", "[" * 10**6, "limit"),
            ("a line of 20 MB", "1," * 10**7, "limit")]:
        path.write_text(text)
        table.add(label, *measure(path, message))
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        with archive.open("doc.kml", "w") as entry:
            for _ in range(200):
                entry.write(b" " * 10**6)
    table.add("zip bomb", *measure(path, "limit"))


if __name__ == "__main__":
    random.seed(1)
    with tempfile.TemporaryDirectory() as folder:
        reading(Path(folder) / "file")
        refusing(Path(folder) / "file")
