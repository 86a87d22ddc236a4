"""GPX, KML and GeoJSON, as gpsbabel and GDAL read them back."""

import csv
import io
import json
import math
import shutil
import subprocess
import xml.etree.ElementTree as ElementTree

from harness import MACAO, ProgramTest, main, shared

NAMES = ["</script>", "A & B", "=1+1", "]]> \"大三巴\" 'x'", "<b>bold</b>"]
GPX = {"": "http://www.topografix.com/GPX/1/1"}
KML = {"": "http://www.opengis.net/kml/2.2"}
FILES = ["-o", "trip.gpx", "-o", "trip.kml", "-o", "trip.geojson"]


def length_km(line):
    total = 0
    for (x1, y1), (x2, y2) in zip(line, line[1:]):
        total += math.hypot((x2 - x1) * math.cos(math.radians(y1)), y2 - y1) * 111.195
    return total


class GeoTest(ProgramTest):
    def tool(self, *arguments):
        if shutil.which(arguments[0]) is None:
            self.skipTest(f"{arguments[0]} is not installed")
        return subprocess.run(arguments, cwd=self.folder, capture_output=True, encoding="utf-8",
                              check=True).stdout

    def load(self, name):
        return (self.folder / name).read_text(encoding="utf-8")

    def features(self, kind):
        features = json.loads(self.load("trip.geojson"))["features"]
        return [feature for feature in features if feature["geometry"]["type"] == kind]

    def tracks(self, gpx):
        return {track.findtext("name", namespaces=GPX):
                [(float(point.get("lon")), float(point.get("lat")))
                 for point in track.iterfind("trkseg/trkpt", GPX)]
                for track in ElementTree.fromstring(gpx).iterfind("trk", GPX)}

    def solve_hostile(self):
        table = io.StringIO()
        csv.writer(table).writerows(
            [["name", "latitude", "longitude", "stop"]] +
            [[name, -30 - i / 100, -51 - i / 50, f"{name}\x01"] for i, name in enumerate(NAMES)])
        self.roteiro("solve", self.write("a&b.csv", table.getvalue()), "--end", "any", *FILES)

    def test_gpsbabel_reads_names_places_and_the_track(self):
        self.solve_hostile()
        places = [(round(-51 - i / 50, 2), round(-30 - i / 100, 2)) for i in range(len(NAMES))]
        for kind in ["gpx", "kml", "geojson"]:
            with self.subTest(kind):
                gpx = self.tool("gpsbabel", "-i", kind, "-f", f"trip.{kind}",
                                "-o", "gpx,gpxver=1.1", "-F", "-")
                points = ElementTree.fromstring(gpx).findall("wpt", GPX)
                self.assertEqual([(float(p.get("lon")), float(p.get("lat"))) for p in points],
                                 places)
                self.assertEqual(
                    [point.findtext("name", namespaces=GPX) for point in points],
                    NAMES if kind == "geojson" else [f"{i}. {n}" for i, n in enumerate(NAMES, 1)])
                if kind != "geojson":
                    self.assertEqual(self.tracks(gpx), {"a&b": places})

    def test_ogrinfo_reads_names_points_and_lines(self):
        self.solve_hostile()
        for kind in ["gpx", "kml", "geojson"]:
            with self.subTest(kind):
                listing = self.tool("ogrinfo", "-ro", "-al", f"trip.{kind}")
                for part in [*(f" {name}\n" for name in NAMES), "POINT (-51.08 -30.04)",
                             "(-51 -30,-51.02 -30.01"]:
                    self.assertIn(part, listing)

    def test_other_columns_stay_text_and_replace_nothing(self):
        self.solve_hostile()
        last = self.features("Point")[-1]["properties"]
        self.assertEqual((last["stop"], last["_stop"][:11]), (5, "<b>bold</b>"))
        descriptions = ElementTree.fromstring(self.load("trip.kml")).findall(
            ".//Placemark/description", KML)
        self.assertEqual(descriptions[4].text.strip(), "stop: &lt;b&gt;bold&lt;/b&gt;")

    def test_legs_carry_their_costs(self):
        answer = self.json("solve", MACAO / "sites.csv", "--matrix", MACAO / "bus-time.csv", *FILES)
        legs = [feature["properties"] for feature in self.features("LineString")]
        self.assertEqual(
            [(leg["from"], leg["to"], leg["cost"], leg.get("mode") == "walk") for leg in legs],
            [(leg["from"], leg["to"], leg["cost"], "on_foot" in leg) for leg in answer["legs"]])
        self.assertEqual([point["properties"]["id"] for point in self.features("Point")],
                         answer["order"])

    def test_a_comparison_has_a_track_for_each_row(self):
        rows = self.json("compare", MACAO / "sites.csv", "--matrix", MACAO / "car-time.csv",
                         "--matrix", MACAO / "walk-time.csv", *FILES)
        self.assertEqual(list(self.tracks(self.load("trip.gpx"))), [row["label"] for row in rows])

    def test_a_plan_has_a_track_a_day(self):
        sights = self.write("sights.csv", "name,latitude,longitude,opening_hours\nHotel,1,1,\n"
                            "Fort,1.01,1,Mo 10:00-10:30\nTemple,1,1.01,We 11:00-11:30\n"
                            "Market,1.01,1.01,Su 10:00-12:00\n")
        self.roteiro("plan", sights, "--days", 3, "--date", "2027-03-01", *FILES)
        self.assertEqual(self.tracks(self.load("trip.gpx")),
                         {"Day 1": [(1, 1), (1, 1.01), (1, 1)],
                          "Day 3": [(1, 1), (1.01, 1), (1, 1)]})
        points = ElementTree.fromstring(self.load("trip.gpx")).findall("wpt", GPX)
        self.assertEqual([point.findtext("name", namespaces=GPX) for point in points],
                         ["Hotel", "1.1 Fort", "3.1 Temple"])
        self.assertIn("2027-03-03 11:00-11:30", points[2].findtext("desc", namespaces=GPX))

    def test_sites_on_one_spot_and_on_the_date_line_make_valid_files(self):
        self.roteiro("solve", self.write("s.csv", "latitude,longitude\n-16,180\n-16,180\n"), *FILES)
        self.assertEqual(self.tracks(self.load("trip.gpx")), {"s": [(-180, -16)] * 2})
        self.assertEqual([len(leg["geometry"]["coordinates"])
                          for leg in self.features("LineString")], [2, 2])

    def test_places_that_are_not_on_earth_are_refused(self):
        for source in ["fictitious-12.csv", "car-time.csv"]:
            for kind in ["gpx", "kml", "geojson"]:
                self.assertIn("latitude", self.refusal("solve", MACAO / source, "--format", kind))

    def test_tracks_follow_the_streets_and_credit_them(self):
        answer = self.json("solve", shared("maps/monaco-sites.csv"), "--minimize", "distance",
                           "--map", shared("maps/monaco.osm.pbf"), *FILES)
        [track] = self.tracks(self.load("trip.gpx")).values()
        self.assertGreater(len(track), 200)
        # The line also has the steps from each site to its street.
        self.assertTrue(0.99 < length_km(track) / answer["total"] < 1.2)
        for kind in ["gpx", "kml", "geojson"]:
            self.assertIn("OpenStreetMap contributors", self.load(f"trip.{kind}"))


if __name__ == "__main__":
    main()
