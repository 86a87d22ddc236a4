"""Routing on real maps: agreement with Valhalla, whole trips, and growth with the map's size."""

import csv
import math
import random
import statistics
import struct
import tempfile
import zlib
from pathlib import Path

from common import MACAO, Run, Table, data, roteiro

Matrix = list[list[float]]
STEP = 2000  # between the nodes of a generated map, in ten-millionths of a degree
WAY_STEPS = 50
COLUMN_STEPS = 5


def cells(text: str) -> Matrix:
    return [[float(cell or "inf") for cell in row[1:]]
            for row in list(csv.reader(text.splitlines()))[1:]]


def matrix(city: str, *flags: object) -> Matrix:
    sites = MACAO / "sites.csv" if city == "macao" else data(f"maps/{city}-sites.csv")
    return cells(roteiro("matrix", sites, "--map", data(f"maps/{city}.osm.pbf"), "--format", "csv",
                         *flags).stdout)


def difference(ours: Matrix, name: str) -> float:
    theirs = cells(data(f"maps/valhalla/{name}.csv").read_text())
    return 100 * statistics.median(abs(a / b - 1) for rows in zip(ours, theirs)
                                   for a, b in zip(*rows) if b)


def agreement() -> None:
    table = Table("streets-valhalla", "Median difference of a leg from Valhalla",
                  ["map and mode", "distance %", "time %"])
    for name in "monaco-walk", "monaco-bike", "monaco-car", "macao-walk", "macao-car":
        city, mode = name.split("-")
        table.add(name,
                  difference(matrix(city, "--mode", mode, "--minimize", "distance"), name + "-km"),
                  difference(matrix(city, "--mode", mode), name + "-min"))
    # Doubling a top speed that binds everywhere halves the drive and leaves the walk to the kerb.
    times = [matrix("macao", "--mode", "car", *flags)
             for flags in ((), ("--speed", 1), ("--speed", 2))]
    drives = [[whole - (2 * fast - slow) for whole, slow, fast in zip(*rows)]
              for rows in zip(*times)]
    table.add("macao-car, without the walk to the kerb", None, difference(drives, "macao-car-min"))


def best_of(rounds: int, *arguments: object) -> Run:
    return min((roteiro(*arguments) for _ in range(rounds)), key=lambda done: done.seconds)


def write_sites(path: Path, points: list[tuple[float, float]]) -> Path:
    path.write_text("latitude,longitude\n" + "".join(f"{y:.6f},{x:.6f}\n" for y, x in points))
    return path


def trips(folder: Path) -> None:
    table = Table("streets-trips", "From the raw map to an order and its page",
                  ["trip", "total", "status", "seconds", "MB"])
    monaco, sights = data("maps/monaco.osm.pbf"), data("maps/monaco-sites.csv")
    chance = random.Random(1)
    with sights.open(encoding="utf-8") as file:
        centres = [(float(row["latitude"]), float(row["longitude"]))
                   for row in csv.DictReader(file)]
    many = write_sites(folder / "many.csv", [(chance.gauss(y, 0.001), chance.gauss(x, 0.001))
                                             for y, x in chance.choices(centres, k=500)])
    for label, rounds, arguments in [
            ("Macao, 25 sites, km on foot", 3, [MACAO / "sites.csv", "--minimize", "distance",
                                                "--map", data("maps/macao.osm.pbf")]),
            ("Monaco, 25 sites", 3, [sights, "--map", monaco]),
            ("Monaco, 500 sites", 1, [many, "--map", monaco])]:
        done = best_of(rounds, "solve", *arguments, "-o", folder / "trip.html")
        table.add(label, str(done.json()["total"]), done.json()["status"], done.seconds,
                  done.megabytes)


def varint(number: int) -> bytes:
    return bytes([number]) if number < 128 else bytes([number & 127 | 128]) + varint(number >> 7)


def signed(number: int) -> bytes:
    return varint(2 * number if number >= 0 else -2 * number - 1)


def field(tag: int, value: int | bytes) -> bytes:
    if isinstance(value, int):
        return varint(tag << 3) + varint(value)
    return varint(tag << 3 | 2) + varint(len(value)) + value


def block(kind: bytes, content: bytes) -> bytes:
    blob = field(2, len(content)) + field(3, zlib.compress(content, 1))
    header = field(1, kind) + field(3, len(blob))
    return struct.pack(">I", len(header)) + header + blob


def generate(path: Path, side: int) -> None:
    """A wobbly lattice of side × side nodes, with a street along each row and each fifth column."""
    chance = random.Random(1)

    def wobble(step: int) -> bytes:
        places = [0] + [step * i + chance.randrange(STEP // 3) for i in range(side)]
        return b"".join(signed(b - a) for a, b in zip(places, places[1:]))

    def streets(first: int, stride: int) -> bytes:
        ways = b"".join(field(3, field(1, 2 * (first + at * stride) + (stride > 1))
                              + field(2, b"\1") + field(3, b"\2")
                              + field(8, signed(first + at * stride)
                                      + signed(stride) * min(WAY_STEPS, side - 1 - at)))
                        for at in range(0, side - 1, WAY_STEPS))
        return block(b"OSMData", strings + field(2, ways))

    strings = field(1, b"".join(field(1, text) for text in (b"", b"highway", b"residential")))
    shapes = [field(8, wobble(0)) + field(9, wobble(STEP)) for _ in range(16)]
    with path.open("wb") as file:
        file.write(block(b"OSMHeader", field(4, b"OsmSchema-V0.6") + field(4, b"DenseNodes")))
        for row in range(side):
            nodes = field(1, signed(row * side + 1) + signed(1) * (side - 1))
            nodes += chance.choice(shapes)
            file.write(block(b"OSMData", strings + field(2, field(2, nodes))
                             + field(19, row * STEP * 100)))
        file.writelines(streets(row * side + 1, 1) for row in range(side))
        file.writelines(streets(column + 1, side) for column in range(0, side, COLUMN_STEPS))


def growth(folder: Path) -> None:
    table = Table("streets-growth", "25 sites on foot, on generated maps that are all street",
                  ["nodes", "file MB", "sites within", "seconds", "MB", "µs/node", "bytes/node"])
    for nodes in 100_000, 1_000_000, 10_000_000:
        side = math.isqrt(nodes) + 1
        path = folder / "lattice.osm.pbf"
        generate(path, side)
        for label, degrees in ("5 km", 0.045), ("the whole map", side * STEP / 1e7):
            chance = random.Random(2)
            sites = write_sites(folder / "sites.csv", [
                (chance.uniform(0, degrees), chance.uniform(0, degrees)) for _ in range(25)])
            done = roteiro("solve", sites, "--map", path)
            done.json()
            table.add(nodes, path.stat().st_size / 1e6, label, done.seconds, done.megabytes,
                      done.seconds / nodes * 1e6, done.megabytes * 2**20 / nodes)


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        agreement()
        trips(Path(folder))
        growth(Path(folder))


if __name__ == "__main__":
    main()
