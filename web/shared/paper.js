// Maps for printing: one for each order or day, in light colours, whatever the screen shows.
import { frameAround, WORLD_SIZE } from "./geometry.js";
import { brushFor, paintMap } from "./paint.js";
import { paintPath } from "./paint-route.js";
import { paintText } from "./paint-labels.js";
import { TAKEN } from "./room.js";
import { spotsOf } from "./scene.js";
import { distanceText } from "./words.js";

const PAPER_WIDTH = 860;
const PAPER_HEIGHT = 490;
const PAPER_DENSITY = 2.5;
const EQUATOR_KM = 40075;
const LONGEST_SCALE_BAR = 130;

/** @param {Brush} brush */
function paintScaleBar(brush) {
  const { pen, frame, colour } = brush;
  const around = WORLD_SIZE * frame.scale;
  const fromEquator = 2 * Math.PI * (0.5 - (frame.top + frame.height / 2) / around);
  const kmPerPixel = EQUATOR_KM / around / Math.cosh(fromEquator);
  const most = LONGEST_SCALE_BAR * kmPerPixel;
  const power = 10 ** Math.floor(Math.log10(most));
  const km = power * ([5, 2].find((step) => step * power <= most) ?? 1);
  const [left, right, y] = [14, 14 + km / kmPerPixel, frame.height - 12];
  const bar = [{ x: left, y: y - 5 }, { x: left, y }, { x: right, y }, { x: right, y: y - 5 }];
  paintPath(pen, bar, colour("--ink"), 1.2);
  pen.font = `11px ${brush.font}`;
  paintText(brush, distanceText(km), { x: (left + right) / 2, y: y - 9 }, colour("--ink"));
}

/**
 * @param {HTMLCanvasElement} canvas
 * @param {Street[]} streets
 * @param {Scene} scene
 * @param {boolean} onEarth
 */
export function paintForPaper(canvas, streets, scene, onEarth) {
  const frame = frameAround(spotsOf(scene), PAPER_WIDTH, PAPER_HEIGHT);
  const brush = brushFor(canvas, frame, PAPER_DENSITY);
  brush.room.cover({ x: 0, y: PAPER_HEIGHT }, 2 * LONGEST_SCALE_BAR + 30, 60, TAKEN);
  paintMap(brush, { streets: onEarth ? streets : [], sights: [] }, scene);
  if (onEarth) paintScaleBar(brush);
}
