"""The search alone reaches published optima."""

import csv

from harness import SANITIZED, ProgramTest, main, shared

FILES = ["gr24.tsp", "gr96.tsp", "brg180.tsp", "p43.atsp", "kro124p.atsp", "rbg323.atsp"]
LARGER_FILES = ["att532.tsp", "si535.tsp", "p654.tsp", "dsj1000.tsp", "ftv170.atsp"]


class Search(ProgramTest):
    def test_reaches_the_optimum(self):
        with shared("tsplib/optima.csv").open(newline="") as file:
            optima = {row["file"]: int(row["optimum"]) for row in csv.DictReader(file)}
        for name in FILES + ([] if SANITIZED else LARGER_FILES):
            with self.subTest(name):
                answer = self.json("solve", shared(f"tsplib/{name}"), "--method", "search",
                                   "--target", optima[name], "--time-limit", 200)
                self.assertEqual((answer["status"], answer["total"]), ("feasible", optima[name]))


if __name__ == "__main__":
    main()
