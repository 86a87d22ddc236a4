"""The numbers that the study prints. Its routes are in examples/macao/published-routes.csv."""

from typing import NamedTuple

TITLE = ("Applications of Traveling Salesman Problem on the Optimal Sightseeing Orders of Macao "
         "World Heritage Sites with Real Time or Distance Values Between Every Pair of Sites")
AUTHORS = "Tong, Fong, Li, Cheng, Choi, Ye and Lee"

ORDERS_OF_FIVE = 12
ORDERS_OF_ALL = "3.102e23"
SCHEDULE = {"--tmax": 1.0, "--tmin": 0.01, "--tau": 1000.0}
STRAIGHT_KM = 4.29773
CAR_KM_IN_ABSTRACT = 13.918


class Transport(NamedTuple):
    matrix: str
    title: str
    unit: str
    total: float
    routes: int
    computing_time: str  # min:s


TRANSPORTS = [
    Transport("car-time", "Car, time", "min", 78, 5, "10:34"),
    Transport("car-distance", "Car, distance", "km", 13.916, 1, "74:25"),
    Transport("bus-time", "Bus, time", "min", 117, 1, "44:39"),
    Transport("walk-time", "On foot, time", "min", 115, 5, "5:19"),
    Transport("walk-distance", "On foot, distance", "km", 7.844, 1, "33:25"),
]


class Race(NamedTuple):
    sites: int
    total: float
    brute_seconds: float  # 0 where the study says "about 0"
    anneal_seconds: float


RACES = [
    Race(3, 0.84557967, 0, 0),
    Race(4, 1.22278990, 0, 0.25484419),
    Race(5, 1.36353451, 0, 0.25962210),
    Race(6, 1.55080373, 0.00199866, 0.23278880),
    Race(7, 1.67189785, 0.01299381, 0.76898718),
    Race(8, 1.67189945, 0.11329699, 0.61911297),
    Race(9, 1.70336830, 1.37156701, 0.81496930),
    Race(10, 2.06140792, 9.85908175, 0.64583468),
    Race(11, 2.55755845, 122.93096805, 0.93948197),
    Race(12, 2.55779639, 1632.98429966, 4.27968502),
]
