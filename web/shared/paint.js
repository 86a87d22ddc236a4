// One painter draws the map for the screen and for paper.
import { ICONS } from "./dom.js";
import { gap, inFrame, onScreen, touchingFrame } from "./geometry.js";
import { dayColour } from "./outings.js";
import { paintLabel } from "./paint-labels.js";
import { paintDisc, paintPath, paintRoute, paintStopNames, paintThinRoute } from "./paint-route.js";
import { paintStreetNames, paintStreets } from "./paint-streets.js";
import { Room, spread, TAKEN } from "./room.js";

/** More pins than this, or than one for so many square pixels, become dots until one zooms in. */
const MOST_PINS = 160;
const PIXELS_PER_PIN = 2000;
const SMALL_MAP_PIXELS = 250000;
/** The zooms from which sights on offer are named: on a bare map, and beside a route. */
const SIGHT_NAME_ZOOMS = { bare: 13, routed: 15.5 };
const MOST_SIGHT_NAMES = 80;
const SMALL_RADIUS = 5.5;

/** @param {Placed} placed */
function isLarge({ pin }) {
  return pin.kind === "stop" || pin.kind === "base";
}

/**
 * @param {Brush} brush
 * @param {Pin} pin
 */
function pinInk({ colour }, { kind, outing }) {
  return colour(kind === "base" ? "--ink" : kind === "skipped" ? "--muted" : dayColour(outing));
}

/**
 * @param {Brush} brush
 * @param {Placed} placed
 * @param {number} radius
 */
function paintPin(brush, placed, radius) {
  const { pen, colour, font } = brush;
  const { kind, number } = placed.pin;
  const ink = pinInk(brush, placed.pin);
  if (kind === "skipped") {
    paintDisc(pen, placed, 4, colour("--rim"), ink);
    return;
  }
  paintDisc(pen, placed, isLarge(placed) ? radius : SMALL_RADIUS, ink, colour("--rim"));
  pen.fillStyle = pen.strokeStyle = colour("--on-day");
  if (kind === "base") {
    pen.save();
    pen.translate(placed.x - 8, placed.y - 8.5);
    pen.scale(2 / 3, 2 / 3);
    pen.lineWidth = 2.6;
    pen.stroke(new Path2D(ICONS.base));
    pen.restore();
  } else if (number > 0) {
    pen.font = `700 ${number < 100 ? radius + 1 : 10}px ${font}`;
    pen.fillText(String(number), placed.x, placed.y + 0.5, 2 * radius - 3);
  }
}

/**
 * @param {Brush} brush
 * @param {Placed[]} pins
 * @param {number} radius
 * @param {Focus} focus
 */
function paintPins(brush, pins, radius, { site, leg }) {
  const { pen, colour } = brush;
  for (const placed of pins) {
    if (gap(placed, placed.anchor) < radius / 2) continue;
    paintPath(pen, [placed, placed.anchor], colour("--ink"), 1);
    paintDisc(pen, placed.anchor, 2, colour("--ink"));
  }
  /** @param {Placed} placed */
  const chosen = ({ pin }) => [site, leg?.from, leg?.to].includes(pin.site);
  const ranked = [...pins].sort((a, b) => Number(chosen(b)) - Number(chosen(a)));
  for (const placed of [...ranked].reverse()) {
    if (placed.pin.site === site) {
      pen.globalAlpha = 0.3;
      paintDisc(pen, placed, radius + 8, pinInk(brush, placed.pin));
      pen.globalAlpha = 1;
    }
    paintPin(brush, placed, radius);
  }
  pen.font = `600 11px ${brush.font}`;
  for (const placed of ranked) {
    const { kind, name } = placed.pin;
    const ink = colour(kind === "skipped" ? "--muted" : "--ink");
    const clear = 5 + (isLarge(placed) ? radius : SMALL_RADIUS);
    paintLabel(brush, name, placed, { clear, ink, needed: chosen(placed), rivals: pins });
  }
}

/**
 * @param {Brush} brush
 * @param {Placed[]} pins
 */
function paintDots(brush, pins) {
  const side = pins.length > 3000 ? 1.5 : pins.length > 500 ? 3 : 4.5;
  brush.pen.fillStyle = brush.colour("--ink");
  for (const { x, y } of pins) brush.pen.fillRect(x - side / 2, y - side / 2, side, side);
}

/**
 * @param {Brush} brush
 * @param {Ground["sights"]} sights On the screen.
 * @param {Scene} scene
 */
function paintSightNames(brush, sights, { pins, strokes }) {
  const fromZoom = strokes.length > 0 ? SIGHT_NAME_ZOOMS.routed : SIGHT_NAME_ZOOMS.bare;
  if (sights.length === 0 || Math.log2(brush.frame.scale) < fromZoom) return;
  const taken = new Set(pins.map(({ name }) => name));
  brush.pen.font = `11px ${brush.font}`;
  for (const sight of sights) brush.room.cover(sight, 6, 6, TAKEN);
  for (const sight of sights.filter(({ name }) => !taken.has(name)).slice(0, MOST_SIGHT_NAMES)) {
    paintLabel(brush, sight.name, sight, { clear: 9, ink: brush.colour("--sight"), rivals: sights });
  }
}

/**
 * Sizes and clears the canvas. Colours come from the custom properties that apply to it.
 * @param {HTMLCanvasElement} canvas
 * @param {Frame} frame
 * @param {number} density Device pixels for each of the frame's.
 * @returns {Brush}
 */
export function brushFor(canvas, frame, density) {
  canvas.width = Math.round(frame.width * density);
  canvas.height = Math.round(frame.height * density);
  const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  pen.scale(density, density);
  pen.lineCap = pen.lineJoin = "round";
  pen.textAlign = "center";
  pen.textBaseline = "middle";
  const style = getComputedStyle(canvas);
  /** @type {Record<string, string>} */
  const known = {};
  /** @param {string} name */
  const colour = (name) => (known[name] ??= style.getPropertyValue(name));
  return { pen, frame, colour, font: style.fontFamily, room: new Room(frame) };
}

/**
 * @param {Brush} brush
 * @param {Ground} ground
 * @param {Scene} scene
 * @param {Focus} focus
 * @returns {Placed[]} Where the pins are.
 */
export function paintMap(brush, ground, scene, focus = {}) {
  const { pen, frame, colour, room } = brush;
  const area = frame.width * frame.height;
  const capacity = Math.min(MOST_PINS, area / PIXELS_PER_PIN);
  // While all fit, those out of sight keep pushing, so that pins hold still when the map is dragged.
  const pins = scene.pins
    .map((pin) => ({ pin, anchor: onScreen(pin, frame), ...onScreen(pin, frame) }))
    .filter((placed) => scene.pins.length <= capacity || inFrame(placed, frame));
  const crowded = pins.length > capacity;
  const numbered = !crowded ? pins : pins.filter(({ pin }) => (
    pin.kind === "base" || pin.number === 1 || pin.site === focus.site));
  const radius = scene.pins.length >= 1000 ? 14 : area < SMALL_MAP_PIXELS ? 9.5 : 11;
  spread(numbered.filter(isLarge), 2 * radius + 2);
  for (const placed of numbered) {
    const side = 1.6 * (isLarge(placed) ? radius : SMALL_RADIUS);
    room.cover(placed, side, side, TAKEN);
  }

  const streets = touchingFrame(ground.streets, frame);
  paintStreets(brush, streets);
  const sights = ground.sights
    .map((sight) => ({ name: sight.name, ...onScreen(sight, frame) }))
    .filter((sight) => inFrame(sight, frame));
  for (const sight of sights) paintDisc(pen, sight, 3, colour("--sight"), colour("--land"));

  if (crowded) {
    paintThinRoute(brush, scene.strokes);
    paintDots(brush, pins);
  } else {
    paintRoute(brush, touchingFrame(scene.strokes, frame), focus.leg);
  }
  paintPins(brush, numbered, radius, focus);
  if (focus.leg) paintStopNames(brush, scene.strokes, focus.leg);
  paintSightNames(brush, sights, scene);
  paintStreetNames(brush, streets);
  return pins;
}
