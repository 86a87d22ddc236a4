// From coordinates to the world, and from the world to the screen.

export const WORLD_SIZE = 256;
const POLYLINE_FACTOR = 1e6;
const POLAR_LIMIT = 85.05;

/**
 * Google's encoded polyline, as longitudes and latitudes.
 * @param {string} text
 * @returns {Pair[]}
 */
export function decodeLine(text) {
  let at = 0;
  const step = () => {
    let bits = 0;
    for (let shift = 0, chunk = 32; chunk >= 32; shift += 5) {
      chunk = text.charCodeAt(at++) - 63;
      bits |= (chunk & 31) << shift;
    }
    return bits & 1 ? ~(bits >>> 1) : bits >>> 1;
  };
  /** @type {Pair[]} */
  const pairs = [];
  for (let x = 0, y = 0; at < text.length;) {
    y += step();
    x += step();
    pairs.push([x / POLYLINE_FACTOR, y / POLYLINE_FACTOR]);
  }
  return pairs;
}

/**
 * @param {Pair} at Longitude and latitude.
 * @returns {Spot}
 */
export function mercator([longitude, latitude]) {
  const angle = Math.max(-POLAR_LIMIT, Math.min(POLAR_LIMIT, latitude)) * Math.PI / 180;
  return {
    x: WORLD_SIZE * (0.5 + longitude / 360),
    y: WORLD_SIZE * (0.5 - Math.asinh(Math.tan(angle)) / (2 * Math.PI)),
  };
}

/**
 * @param {Spot[]} spots
 * @returns {Box}
 */
export function boxAround(spots) {
  const box = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity };
  for (const { x, y } of spots) {
    box.left = Math.min(box.left, x);
    box.right = Math.max(box.right, x);
    box.top = Math.min(box.top, y);
    box.bottom = Math.max(box.bottom, y);
  }
  return box;
}

/**
 * How a view's coordinates become spots. A plane becomes a unit square in the world's middle; a
 * trip across the date line stays in one piece.
 * @param {Pick<View, "coords" | "sites">} view
 * @returns {(at: Pair) => Spot}
 */
export function projectionOf({ coords, sites }) {
  const spots = sites.flatMap(({ at }) => (at ? [{ x: at[0], y: at[1] }] : []));
  const { left, top, right, bottom } = boxAround(spots);
  if (coords === "plane") {
    const side = Math.max(right - left, bottom - top) || 1;
    const middle = WORLD_SIZE / 2;
    return ([x, y]) => ({ x: middle + (x - left) / side, y: middle - (y - top) / side });
  }
  const crosses = right - left > 180 && spots.every(({ x }) => Math.abs(x) > 90);
  return crosses ? ([x, y]) => mercator([x < 0 ? x + 360 : x, y]) : mercator;
}

/**
 * @param {Spot} spot
 * @param {Frame} frame
 * @returns {Spot}
 */
export function onScreen({ x, y }, { scale, left, top }) {
  return { x: x * scale - left, y: y * scale - top };
}

/**
 * @param {Spot} spot On the screen.
 * @param {Frame} frame
 */
export function inFrame({ x, y }, { width, height }) {
  return x >= 0 && y >= 0 && x <= width && y <= height;
}

/**
 * @template {{box: Box}} Item
 * @param {Item[]} items
 * @param {Frame} frame
 */
export function touchingFrame(items, { left, top, width, height, scale }) {
  return items.filter(({ box }) => (
    box.right * scale >= left && box.left * scale <= left + width
    && box.bottom * scale >= top && box.top * scale <= top + height));
}

/**
 * @param {Spot} a
 * @param {Spot} b
 */
export function gap(a, b) {
  return Math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2);
}

/** Pixels around a fitted scene, and the closest zoom at which one is fitted. */
const FIT_MARGIN = 34;
const FIT_ZOOM = 17.5;

/**
 * The frame of this size that shows all the spots.
 * @param {Spot[]} spots
 * @param {number} width
 * @param {number} height
 * @returns {Frame}
 */
export function frameAround(spots, width, height) {
  const { left, top, right, bottom } = boxAround(spots);
  const margin = Math.max(FIT_MARGIN, Math.min(width, height) / 14);
  const scale = Math.min(
    Math.max(1, width - 2 * margin) / (right - left),
    Math.max(1, height - 2 * margin) / (bottom - top),
    2 ** FIT_ZOOM);
  return {
    width, height, scale,
    left: (left + right) / 2 * scale - width / 2,
    top: (top + bottom) / 2 * scale - height / 2,
  };
}

/**
 * Calls `visit` every `spacing` pixels along those parts of a path that are in the frame.
 * @param {Spot[]} path On the screen.
 * @param {Frame} frame
 * @param {number} spacing
 * @param {number} next How far along the first call is.
 * @param {(spot: Spot, angle: number) => void} visit
 */
export function walkAlong(path, frame, spacing, next, visit) {
  const middle = { x: frame.width / 2, y: frame.height / 2 };
  const reach = Math.hypot(middle.x, middle.y);
  for (let i = 1; i < path.length; i++) {
    const [a, b] = [path[i - 1], path[i]];
    const length = gap(a, b);
    const [dx, dy] = [(b.x - a.x) / length, (b.y - a.y) / length];
    // Zoomed in, a leg may be millions of pixels long: skip to the part near the frame.
    const nearest = (middle.x - a.x) * dx + (middle.y - a.y) * dy;
    const skipped = Math.max(0, Math.floor((nearest - reach - next) / spacing)) * spacing;
    for (let at = next + skipped; at < Math.min(length, nearest + reach); at += spacing) {
      const spot = { x: a.x + dx * at, y: a.y + dy * at };
      if (inFrame(spot, frame)) visit(spot, Math.atan2(dy, dx));
    }
    next += Math.max(0, Math.ceil((length - next) / spacing)) * spacing - length;
  }
}
