// Each edit gives a new trip, and leaves the old one for undo.
import { siteLabel } from "../shared/words.js";

/** @type {Trip} */
export const EMPTY_TRIP = { version: 1, title: "", sites: [], matrices: [], settings: {} };

/**
 * @param {Place} site
 * @returns {Pair | undefined}
 */
export function positionOf({ longitude, latitude, x, y }) {
  if (typeof longitude === "number" && typeof latitude === "number") return [longitude, latitude];
  return typeof x === "number" && typeof y === "number" ? [x, y] : undefined;
}

/**
 * @param {Place[]} sites
 * @returns {View["coords"]}
 */
export function coordsOf(sites) {
  const located = sites.find(positionOf);
  return !located ? null : typeof located.latitude === "number" ? "earth" : "plane";
}

/** Whether places on the Earth can join the trip. @param {Trip} trip */
export function takesPlaces({ sites, matrices }) {
  return coordsOf(sites) === "earth" || (coordsOf(sites) === null && matrices.length === 0);
}

/** @param {Place} site */
function fingerprint(site) {
  return `${site.name} ${positionOf(site)?.map((degrees) => degrees.toFixed(5))}`;
}

/**
 * Leaves out what the trip has already. An id that is taken gives way to a new one, and `after`
 * follows it.
 * @param {Trip} trip
 * @param {Place[]} places
 * @returns {Trip}
 */
export function withSites(trip, places) {
  const known = new Map(trip.sites.map((site) => [fingerprint(site), site.id]));
  const taken = new Set([...trip.sites.map(({ id }) => id), ...trip.matrices.flatMap(({ ids }) => ids)]);
  let number = trip.sites.length;
  const newIds = new Map(places.map((place) => {
    let id = known.get(fingerprint(place));
    if (id !== undefined) return [place.id, id];
    for (id = place.id; id === "" || taken.has(id);) id = String(number++);
    taken.add(id);
    return [place.id, id];
  }));
  const added = places.filter((place) => !known.has(fingerprint(place))).map((place) => {
    const after = place.after ? { after: newIds.get(String(place.after)) ?? place.after } : {};
    return { ...place, ...after, id: newIds.get(place.id) ?? place.id };
  });
  return { ...trip, sites: [...trip.sites, ...added] };
}

/**
 * @param {Trip} trip
 * @param {string} id
 * @returns {Trip}
 */
export function withoutSite(trip, id) {
  const sites = trip.sites.filter((site) => site.id !== id)
    .map((site) => (site.after === id ? { ...site, after: "" } : site));
  const settings = Object.fromEntries(Object.entries(trip.settings).filter(
    ([name, value]) => value !== id || (name !== "start" && name !== "end")));
  return { ...trip, sites, settings, matrices: sites.length > 0 ? trip.matrices : [] };
}

/**
 * @param {Trip} trip
 * @param {string} id
 * @param {string} column
 * @param {string} value
 * @returns {Trip}
 */
export function withCell(trip, id, column, value) {
  return { ...trip, sites: trip.sites.map((site) => (site.id === id ? { ...site, [column]: value } : site)) };
}

/**
 * @param {Trip} trip
 * @param {string} name
 * @param {string} value
 * @returns {Trip}
 */
export function withSetting(trip, name, value) {
  return { ...trip, settings: { ...trip.settings, [name]: value } };
}

/** @param {string} name */
export function matrixKey(name) {
  return `matrix:${name}`;
}

/**
 * @param {Trip} trip
 * @param {Matrix} matrix
 */
export function withMatrix(trip, matrix) {
  const matrices = [...trip.matrices.filter(({ name }) => name !== matrix.name), matrix];
  return withSetting({ ...trip, matrices }, "mode", matrixKey(matrix.name));
}

/**
 * The trip's sites that a matrix's rows stand for: by id or name, or else by position.
 * @param {Place[]} labels
 * @param {Place[]} sites
 */
function matchRows(labels, sites) {
  if (labels.length !== sites.length) return undefined;
  for (const keyOf of [(/** @type {Place} */ site) => site.id, siteLabel]) {
    const ids = new Map(sites.map((site) => [keyOf(site), site.id]));
    const matched = labels.flatMap((label) => ids.get(keyOf(label)) ?? []);
    if (new Set(matched).size === sites.length) return { ids: matched, how: "by label" };
  }
  return { ids: sites.map(({ id }) => id), how: "by position" };
}

/**
 * A matrix joins the sites that it fits, and places join other places; all else is a new trip.
 * @param {Trip} trip
 * @param {string} name The file's, without its extension.
 * @param {FileContent} content
 * @returns {{trip: Trip, message: string}}
 */
export function withFile(trip, name, { sites, matrix: cells, unit = null }) {
  const fresh = { ...EMPTY_TRIP, title: name, sites };
  const opened = `Opened ${name}.`;
  if (cells) {
    const match = coordsOf(sites) === null && matchRows(sites, trip.sites);
    const ids = match ? match.ids : sites.map(({ id }) => id);
    const message = match ? `Matched the costs in ${name} to your sights ${match.how}.` : opened;
    return { trip: withMatrix(match ? trip : fresh, { name, unit, ids, cells }), message };
  }
  if (trip.sites.length === 0 || !takesPlaces(trip) || coordsOf(sites) === "plane") {
    return { trip: fresh, message: opened };
  }
  const joined = withSites(trip, sites);
  return { trip: joined, message: `Added ${joined.sites.length - trip.sites.length} from ${name}.` };
}
