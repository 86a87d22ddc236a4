"""`solve`, `score`, `compare` and `matrix`, as scripts rely on them."""

import csv
import io
import json
import os
import pty
import random
import signal
import subprocess

from harness import MACAO, PROGRAM, ProgramTest, main, read_matrix

SITES = MACAO / "sites.csv"
PATIENT = ("--time-limit", 250)
# matrix: best round trip, orders that tie, best from site 0 to any end
KNOWN = {
    "car-time": (78, 504, 69),
    "car-distance": (13.916, 2, 12.616),
    "bus-time": (117, 8, 86),
    "walk-time": (115, 108, 85),
    "walk-distance": (7.844, 2, 5.644),
}


class Solve(ProgramTest):
    def test_macao_is_proven_and_its_legs_add_up(self):
        for name, (total, ties, open_total) in KNOWN.items():
            costs = read_matrix(name)
            answer = self.json("solve", MACAO / f"{name}.csv", "--ties=3", *PATIENT)
            self.assertEqual(
                (answer["status"], answer["total"], answer["lower_bound"]),
                ("optimal", total, total),
            )
            self.assertEqual((answer["ties"]["count"], answer["ties"]["complete"]), (ties, True))
            self.assertEqual(sorted(map(int, answer["order"])), list(range(25)))
            self.assertEqual([leg["from"] for leg in answer["legs"]], answer["order"])
            for leg in answer["legs"]:
                self.assertEqual(leg["cost"], costs[int(leg["from"])][int(leg["to"])])
            one_way = self.json("solve", MACAO / f"{name}.csv", "--end", "any", *PATIENT)
            self.assertEqual(
                (one_way["total"], one_way["round_trip"], len(one_way["legs"])),
                (open_total, False, 24),
            )

    def test_straight_lines_have_eight_digits(self):
        answer = self.json("solve", SITES)
        self.assertEqual(answer["unit"], "km")
        self.assertAlmostEqual(answer["total"], 5.659722, places=6)
        self.assertAlmostEqual(
            self.json("solve", MACAO / "fictitious-12.csv")["total"], 2.55779639, places=7
        )
        timed = self.json("solve", SITES, "--minimize", "time", "--speed", 6)
        self.assertEqual(timed["unit"], "min")
        self.assertAlmostEqual(timed["total"], 56.59722, places=5)

    def test_ends_by_name_and_the_nearest_name(self):
        answer = self.json("solve", SITES, "--start", "largo do senado", "--end", "24")
        self.assertEqual((answer["order"][0], answer["order"][-1]), ("11", "24"))
        self.assertTrue(self.json("solve", SITES, "--start", "any")["round_trip"])
        self.assertIn("Largo do Senado", self.refusal("solve", SITES, "--start", "Largo do Senato"))

    def test_one_two_and_three_sites(self):
        for rows, total, legs in (
            ("0,0\n", 0, 0),
            ("0,0\n3,4\n", 10, 2),
            ("0,0\n3,4\n3,0\n", 12, 3),
        ):
            answer = self.json("solve", "-", stdin="x,y\n" + rows)
            self.assertEqual(
                (answer["status"], answer["total"], len(answer["legs"])), ("optimal", total, legs)
            )

    def test_large_and_small_costs_stay_exact(self):
        text = self.roteiro(
            "solve", "-", "--format", "json", stdin="0,1000000000000,\n,0,0.001\n999999999999,,0\n"
        ).stdout
        self.assertIn('"total": 1999999999999.001,', text)

    def test_sites_without_a_way_in_or_out_are_named(self):
        matrix = self.write("m.csv", ",A,B,C,D\nA,0,1,,1\nB,1,0,,1\nC,1,1,0,1\nD,,,,0\n")
        message = self.refusal("solve", matrix, status=1)
        self.assertIn('"C" cannot be reached', message)
        self.assertIn('"D" cannot be left', message)

    def test_text_for_a_traveller(self):
        text = self.roteiro("solve", SITES, "--matrix", MACAO / "bus-time.csv").stdout
        self.assertRegex(text, r"\n +2  Quartel dos Mouros +1 +4 +4  \* on foot\n")
        self.assertRegex(text, r"\nback  Templo de A-Ma +0 +\d+ +117")
        self.assertIn("117, proven best", text)

    def test_wide_characters_line_up_and_controls_are_dropped(self):
        text = self.roteiro(
            "solve", "-", stdin="name,x,y\n媽閣廟,0,0\nabcdef,0,1\nx\x1b[2Jy,0,2\n"
        ).stdout
        self.assertIn("媽閣廟  0", text)
        self.assertIn("abcdef  1", text)
        self.assertNotIn("\x1b", text)

    def test_csv_keeps_text_and_extra_columns_and_reads_back(self):
        table = 'name,x,y,note\n=1+1,0,0,"a, ""b"""\n@x,3,0,-5\n</script>,3,4,\n'
        written = self.roteiro("solve", "-", "--format", "csv", stdin=table).stdout
        rows = {row["id"]: row for row in csv.DictReader(io.StringIO(written))}
        self.assertEqual((rows["0"]["name"], rows["0"]["note"]), ("'=1+1", 'a, "b"'))
        self.assertEqual((rows["1"]["name"], rows["1"]["note"]), ("'@x", "-5"))
        again = self.json("solve", "-", stdin=written)
        self.assertEqual(again["total"], 12)
        self.assertEqual({site["name"] for site in again["sites"]}, {"=1+1", "@x", "</script>"})

    def test_then_picks_the_shortest_of_the_fastest(self):
        lengths = read_matrix("car-distance")
        orders = self.json("solve", MACAO / "car-time.csv", "--ties=504", *PATIENT)["ties"][
            "orders"
        ]
        shortest = min(
            sum(lengths[int(a)][int(b)] for a, b in zip(order, order[1:] + order[:1]))
            for order in orders
        )
        answer = self.json(
            "solve", MACAO / "car-time.csv", "--then", MACAO / "car-distance.csv", *PATIENT
        )
        self.assertEqual(answer["total"], 78)
        self.assertAlmostEqual(answer["then_total"], shortest)

    def test_a_target_below_the_best_is_noted(self):
        done = self.roteiro("solve", MACAO / "car-time.csv", "--target", "77.9", *PATIENT)
        self.assertIn("78, proven best", done.stdout)
        self.assertIn("below the best possible", done.stderr)

    def points(self, count):
        chance = random.Random(count)
        return self.write(
            "points.csv",
            "x,y\n"
            + "".join(
                f"{chance.randrange(10**6)},{chance.randrange(10**6)}\n" for _ in range(count)
            ),
        )

    def test_no_time_still_gives_an_order(self):
        answer = self.json("solve", self.points(2000), "--time-limit", 0)
        self.assertEqual((answer["status"], len(set(answer["order"]))), ("feasible", 2000))

    def test_progress_on_a_terminal_and_then_ctrl_c(self):
        screen, terminal = pty.openpty()
        process = subprocess.Popen(
            [
                PROGRAM,
                "solve",
                self.points(3000),
                "--time-limit",
                "500",
                "--format",
                "json",
                "--threads",
                "1",
            ],
            stdout=subprocess.PIPE,
            stderr=terminal,
        )
        os.close(terminal)
        shown = b""
        while b"best (Ctrl-C" not in shown:
            shown += os.read(screen, 1000)
        process.send_signal(signal.SIGINT)
        answer = json.loads(process.communicate()[0])
        os.close(screen)
        self.assertRegex(shown, rb"\r\d+ s: [\d.]+, ")
        self.assertEqual(
            (process.returncode, answer["status"], len(answer["order"])), (0, "feasible", 3000)
        )


class Score(ProgramTest):
    def test_the_saving(self):
        costs = read_matrix("car-time")
        total = sum(costs[site][(site + 1) % 25] for site in range(25))
        job = ("score", MACAO / "car-time.csv", "--order", ",".join(map(str, range(25))), *PATIENT)
        answer = self.json(*job)
        self.assertEqual(
            (answer["status"], answer["total"], answer["lower_bound"]), ("feasible", total, 78)
        )
        self.assertEqual(answer["best"]["saving"], total - 78)
        self.assertIn(f"would save {total - 78:.0f}", self.roteiro(*job).stdout)

    def test_a_saving_from_rounding_alone_is_not_offered(self):
        diagonal = self.write("line.csv", "x,y\n" + "".join(f"{i},{i}\n" for i in range(8)))
        text = self.roteiro("score", diagonal, "--order", "0,1,2,3,4,5,6,7").stdout
        self.assertNotIn("would save", text)
        self.assertIn("rounded", self.roteiro("solve", diagonal, "--ties").stderr)

    def test_a_written_tour_scores_as_best(self):
        self.roteiro("solve", MACAO / "walk-time.csv", "-o", "best.tour", *PATIENT)
        answer = self.json("score", MACAO / "walk-time.csv", "--order", "best.tour", *PATIENT)
        self.assertEqual((answer["status"], answer["total"]), ("optimal", 115))

    def test_an_open_order_starts_where_it_starts(self):
        matrix = self.write("m.csv", "0,1,5\n2,0,\n7,3,0\n")
        self.assertEqual(self.json("score", matrix, "--order", "2,1,0", "--end", "any")["total"], 5)
        self.assertIn("--end", self.refusal("score", matrix, "--order", "2,1,0", "--end", "1"))
        self.assertIn(
            'no leg from "1" to "2"', self.refusal("score", matrix, "--order", "0,1,2", status=1)
        )


class Compare(ProgramTest):
    def test_matrices_side_by_side(self):
        matrices = [word for name in KNOWN for word in ("--matrix", MACAO / f"{name}.csv")]
        rows = self.json("compare", SITES, *matrices, *PATIENT)
        self.assertEqual(
            {row["label"]: (row["total"], row["ties"]["count"]) for row in rows},
            {name: known[:2] for name, known in KNOWN.items()},
        )
        self.assertTrue(all(row["seconds"] > 0 for row in rows))

    def test_methods_by_size(self):
        rows = self.json(
            "compare",
            MACAO / "fictitious-12.csv",
            "--method",
            "brute,anneal",
            "--sizes",
            "4-6",
            *PATIENT,
        )
        self.assertEqual(
            [(row["label"], len(row["order"]), row["status"]) for row in rows],
            [
                (method, size, status)
                for size in (4, 5, 6)
                for method, status in (("brute", "optimal"), ("anneal", "feasible"))
            ],
        )
        self.assertEqual([row["evaluated"] for row in rows[::2]], [3, 12, 60])
        for row, total in zip(rows[1::2], (1.22278990, 1.36353451, 1.55080373)):
            self.assertAlmostEqual(row["total"], total, places=6)

    def test_a_row_without_an_order_keeps_its_reason(self):
        brute, exact = self.json("compare", SITES, "--method", "brute,exact", *PATIENT)
        self.assertEqual(
            (brute["status"], brute["total"], exact["status"]), ("none", None, "optimal")
        )
        self.assertIn("orders", brute["error"])


class Matrix(ProgramTest):
    def test_it_reads_back_with_its_unit_and_marks(self):
        for source in ((SITES,), (SITES, "--matrix", MACAO / "bus-time.csv")):
            direct = self.json("solve", *source)
            for kind in ("csv", "json"):
                self.roteiro("matrix", *source, "-o", f"m.{kind}")
                again = self.json("solve", f"m.{kind}")
                self.assertEqual((again["total"], again["unit"]), (direct["total"], direct["unit"]))
                self.assertEqual(any("on_foot" in leg for leg in again["legs"]), len(source) > 1)


class Usage(ProgramTest):
    def test_bad_options_name_their_cause(self):
        for words, cause in (
            (["--time-limt", "3"], "did you mean --time-limit?"),
            (["--method", "fast"], "auto|exact|search|anneal|brute"),
            (["--threads", "0"], "from 1 to"),
            (["--time-limit", "nan"], "not a number"),
            (["--seed", "-1"], "whole number"),
            (["--target", "low"], "--target"),
            (["--start"], "needs a value"),
            (["--ties", "5"], "--ties=5"),
            (["--days", "2"], "not an option of `solve`"),
            (["--date", "2027-02-30"], "not a date"),
            (["--mode", "walk"], "--map"),
            (["--mode", "transit"], "--gtfs"),
            (["--mode", "walk,car"], "compare"),
            (["--format", "ics"], "text, json, csv"),
            (["-o", "trip.doc"], ".json"),
            (["--matrix", MACAO / "nothing.csv"], "nothing.csv"),
        ):
            with self.subTest(words=words):
                self.assertIn(cause, self.refusal("solve", SITES, *words))

    def test_an_option_without_effect_is_noted(self):
        self.assertIn("--tau has no effect", self.roteiro("solve", SITES, "--tau", 5).stderr)
        self.assertEqual(self.roteiro("solve", SITES, "--tau", 5, "--quiet").stderr, "")

    def test_nothing_that_was_asked_is_dropped_in_silence(self):
        km = self.write("km.csv", "from/to (km),a,b\na,0,1\nb,1,0\n")
        self.assertIn("is in km", self.refusal("solve", km, "--minimize", "time"))
        self.assertIn("--speed has no", self.roteiro("solve", km, "--speed", 3).stderr)
        self.assertIn("--avoid has no", self.roteiro("solve", SITES, "--avoid", "steps").stderr)
        both = self.write("both.json", json.dumps(
            {"sites": [{"x": 0, "y": 0}, {"x": 3, "y": 4}], "matrix": [[0, 9], [9, 0]]}))
        self.assertIn("replaces", self.roteiro("solve", both, "--mode", "straight").stderr)
        rows = self.json("compare", both, "--mode", "straight")
        self.assertEqual([row["total"] for row in rows], [18, 10])
        self.assertIn("rounded", rows[1]["notes"][0])

    def test_a_plan_points_out_likely_slips(self):
        table = self.write("t.csv", "id,x,y,required,earliest\nfort,0,0,yes,\nzoo,0,1,,14\n")
        notes = self.roteiro("plan", table, "--break", "12-14/60").stderr
        for part in ("write 12:00-14:00", "write 14:00", "its `required` is ignored"):
            self.assertIn(part, notes)

    def test_the_maps_own_hours_only_warn_when_they_come_back_in_a_table(self):
        lift = ('<tag k="name" v="Lift"/><tag k="highway" v="elevator"/>'
                '<tag k="tourism" v="attraction"/><tag k="opening_hours" v="in summer only"/>')
        self.write("m.osm", f'<osm><node id="1" lat="1" lon="1">{lift}</node>'
                   '<node id="2" lat="1.001" lon="1"/><way id="1"><nd ref="1"/><nd ref="2"/>'
                   '<tag k="highway" v="path"/></way></osm>')
        self.roteiro("sites", "--map", "m.osm", "-o", "s.csv")
        done = self.roteiro("plan", "s.csv", "--map", "m.osm", "--start", "any")
        self.assertIn("Lift: the map's opening hours", done.stderr)

    def test_help_lists_what_each_command_takes(self):
        self.assertIn("compare", self.roteiro("--help").stdout)
        self.assertIn("--break", self.roteiro("plan", "--help").stdout)
        self.assertNotIn("--break", self.roteiro("help", "solve").stdout)
        self.assertRegex(self.roteiro("--version").stdout, r"^roteiro \d+\.\d+\.\d+\n$")


if __name__ == "__main__":
    main()
