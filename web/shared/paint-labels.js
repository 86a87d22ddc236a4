// Text on the map.
import { inFrame } from "./geometry.js";
import { TAKEN } from "./room.js";

const LABEL_HEIGHT = 14;
const LONGEST_LABEL = 34;
const PLAINLY_NEARER = 4;
/** How many cells of a route's line a label may hide. */
const HIDDEN_LINE_CELLS = 6;
const DIRECTIONS = [[1, 0], [-1, 0], [0.7, -0.4], [0.7, 0.4], [-0.7, -0.4], [-0.7, 0.4], [0, -1], [0, 1]];

/**
 * In the pen's font, with a rim in the ground's colour.
 * @param {Brush} brush
 * @param {string} text
 * @param {Spot} middle
 * @param {string} ink
 */
export function paintText({ pen, colour }, text, { x, y }, ink) {
  pen.lineWidth = 3.5;
  pen.strokeStyle = colour("--land");
  pen.strokeText(text, x, y);
  pen.fillStyle = ink;
  pen.fillText(text, x, y);
}

/**
 * How far a spot is from the label with this middle and width.
 * @param {Spot} spot
 * @param {Spot} middle
 * @param {number} width
 */
function gapToLabel({ x, y }, middle, width) {
  return Math.hypot(Math.max(0, Math.abs(x - middle.x) - width / 2), y - middle.y);
}

/**
 * A name beside a spot, on the side with most room; nothing if it has none, unless `needed`.
 * @param {Brush} brush
 * @param {string} name
 * @param {Spot} spot
 * @param {{clear: number, ink: string, needed?: boolean, rivals?: Spot[]}} style `clear` is pixels from
 *   the spot. The name must be plainly nearer to its spot than to the `rivals`.
 */
export function paintLabel(brush, name, spot, { clear, ink, needed = false, rivals = [] }) {
  if (name === "" || !inFrame(spot, brush.frame)) return;
  const letters = [...name];
  const text = letters.length > LONGEST_LABEL ? `${letters.slice(0, LONGEST_LABEL - 1).join("")}…` : name;
  const { width } = brush.pen.measureText(text);
  let best;
  let least = needed ? Infinity : HIDDEN_LINE_CELLS;
  for (const [dx, dy] of DIRECTIONS) {
    const middle = {
      x: spot.x + dx * clear + Math.sign(dx) * width / 2,
      y: spot.y + dy * clear + Math.sign(dy) * LABEL_HEIGHT / 2,
    };
    const reach = gapToLabel(spot, middle, width) + PLAINLY_NEARER;
    const misleads = rivals.some((rival) => rival !== spot && gapToLabel(rival, middle, width) < reach);
    const cost = brush.room.cover(middle, width, LABEL_HEIGHT - 4) + (misleads ? HIDDEN_LINE_CELLS : 0);
    if (cost < least) [best, least] = [middle, cost];
  }
  if (!best) return;
  brush.room.cover(best, width + 4, LABEL_HEIGHT, TAKEN);
  paintText(brush, text, best, ink);
}
