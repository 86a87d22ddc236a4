// An existing OSRM client, unchanged, against `roteiro serve`.
import assert from "node:assert/strict";
import { test } from "node:test";
import client from "osrm-rest-client";
import { serve } from "./support.mjs";

// A ring of twelve, listed out of turn: the best trip goes round it.
const TURNS = [0, 7, 2, 9, 4, 11, 6, 1, 8, 3, 10, 5];
const coordinates = TURNS.map((turn) => [
  7.42 + 0.01 * Math.cos((turn * Math.PI) / 6),
  43.73 + 0.01 * Math.sin((turn * Math.PI) / 6),
]);

test("osrm-rest-client gets a table and the best trip", async () => {
  const { url } = await serve();
  const osrm = client.OSRM({ osrm: new URL(url).origin, defaultProfile: "foot" });

  const table = await osrm.table({ coordinates, sources: [0, 1], annotations: "duration,distance" });
  assert.equal(table.code, "Ok");
  assert.deepEqual(table.durations.map((row) => row.length), [12, 12]);
  assert.ok(Math.abs(table.distances[0][6] - 1607) < 2);

  const trip = await osrm.trip({ coordinates, steps: true, geometries: "geojson" });
  const places = trip.waypoints.map((waypoint) => waypoint.waypoint_index);
  assert.deepEqual(places[7] === 1 ? places : places.map((place) => (12 - place) % 12), TURNS);
  assert.equal(trip.trips[0].geometry.coordinates.length, 13);
  assert.deepEqual(trip.trips[0].legs[0].steps.map((step) => step.maneuver.type), ["depart", "arrive"]);

  await assert.rejects(osrm.table({ coordinates, sources: [12] }),
    (error) => error.response.body.code === "InvalidOptions");
});
