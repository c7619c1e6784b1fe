// Draws the messages in flight.

import { shortened } from "./data.js";
import { Legend, SAMPLE } from "./legend.js";
import { ALARM, INK, between, cross, dart, dip, onArc, ring } from "./pen.js";

/** @typedef {{from: import("./pen.js").Point, to: import("./pen.js").Point, at: import("./pen.js").Point}} Way */

/** More dots than this are thinned evenly, since they would only hide each other. */
const MOST_DOTS = 15000;
const MOST_PAYLOADS = 300;

export const UNHEARD_COLOR = "#8b94a1";

/** How far along its edge a lost message gets. */
export const LOST_AT = 0.5;

export const FORGED = "forged message";
export const FATE_TEXTS = { prompt: "", late: "late message", lost: "lost message", unheard: "not heard", copy: "duplicate" };

/**
 * Draws a message: a dart, which is crossed out if lost, ringed if late, hollow if a copy, and hollow and grey if not heard.
 * @param {import("./pen.js").Pen} pen
 * @param {Way} way
 * @param {import("./mail.js").Message["fate"]} fate
 * @param {string} color
 * @param {number} size
 */
function drawMessage(pen, { from, to, at }, fate, color, size) {
  dip(pen, fate === "copy" ? { color, width: 2 } : { color: INK, width: 0.8 });
  pen.fillStyle = fate === "copy" ? "#fff" : color;
  if (fate === "unheard") Object.assign(pen, { strokeStyle: UNHEARD_COLOR, fillStyle: "#fff", lineWidth: 1.2 });
  dart(pen, from, to, at, size);
  pen.fill();
  pen.stroke();
  if (fate === "lost") cross(pen, at, size);
  if (fate !== "late") return;
  dip(pen, { color: ALARM, width: 1.2 });
  ring(pen, at, 1.25 * size);
}

/**
 * Marks a forged message, which is drawn afterwards.
 * @param {import("./pen.js").Pen} pen
 * @param {import("./pen.js").Point} at
 * @param {number} size
 */
export function markLie(pen, { x, y }, size) {
  dip(pen, { color: ALARM, width: 1.6 });
  pen.fillStyle = "#fde3e3";
  pen.fillRect(x - size, y - size, 2 * size, 2 * size);
  pen.strokeRect(x - size, y - size, 2 * size, 2 * size);
}

/**
 * Returns the keys for the messages in flight.
 * @param {import("./scene.js").Scene} scene
 */
export function trafficLegend(scene) {
  const legend = new Legend();
  const way = { from: SAMPLE.left, to: SAMPLE.right, at: SAMPLE.center };
  for (const kind of new Set(scene.flying.map((message) => message.kind))) {
    legend.add("Messages", scene.data.kinds[kind], (sample) => drawMessage(sample, way, "prompt", scene.colorOfKind(kind), 6));
  }
  for (const { fate, kind } of scene.flying) {
    if (fate !== "prompt") legend.add(fate === "unheard" ? "Medium" : "Faults", FATE_TEXTS[fate], (sample) => drawMessage(sample, way, fate, scene.colorOfKind(kind), 6));
  }
  if (scene.flying.some((message) => message.lie)) legend.add("Faults", FORGED, (sample) => markLie(sample, SAMPLE.center, 6));
  const written = scene.layers.has("payloads") && scene.flying.some((message) => scene.data.briefs[message.text]);
  if (written) legend.add("Text", "A message's values are in blue, if there is room.", null);
  return legend;
}

/**
 * @param {import("./pen.js").Pen} pen
 * @param {import("./drawing.js").Drawing} drawing what is below
 * @param {number} progress through the round, from 0 to 1
 */
export function drawTraffic(pen, drawing, progress) {
  const { scene, radius } = drawing;
  const { run, mail, data, selected } = scene;
  const size = Math.max(2.4, Math.min(7.5, radius * 0.7));
  const total = scene.flying.reduce((sum, message) => sum + mail.receivers(message).length, 0);
  const stride = Math.ceil(total / MOST_DOTS);
  const [width, height] = [drawing.lettering.width, drawing.lettering.height];
  const placed = [];
  let count = 0;
  for (const message of scene.flying) {
    const color = scene.colorOfKind(message.kind);
    const share = (run.round - message.round + progress) / (message.arrived - message.round);
    const from = scene.at(message.from);
    for (const u of mail.receivers(message)) {
      if (count++ % stride !== 0 && message.from !== selected && u !== selected) continue;
      const to = scene.at(u);
      const along = betweenRims(from, to, message.fate === "lost" ? Math.min(share, LOST_AT) : share, radius);
      const way = data.medium.byID ? onArc(scene.arc(message.from, u), along) : { from, to, at: between(from, to, along) };
      const aside = (message.fate === "copy" ? 1.6 : 0) + (data.medium.byID ? 0 : 0.8);
      const at = toTheRight(way, radius < 3.5 ? 0 : aside * size);
      if (at.x < 0 || at.y < 0 || at.x > width || at.y > height) continue;
      if (message.lie) markLie(pen, at, 1.15 * size);
      pen.fillStyle = color;
      if (radius < 3.5 && message.fate === "prompt") pen.fillRect(at.x - size / 2, at.y - size / 2, size, size);
      else drawMessage(pen, { ...way, at }, message.fate, color, size);
      if (placed.length <= MOST_PAYLOADS) placed.push({ at, text: data.briefs[message.text], color: message.lie ? ALARM : "#005a8d" });
    }
  }
  if (!scene.layers.has("payloads") || !drawing.legible || placed.length > MOST_PAYLOADS) return;
  const lettering = drawing.lettering.copy();
  for (const { at } of placed) lettering.avoid(at, size);
  for (const { at, text, color } of placed) if (text) lettering.beside(pen, shortened(text, 18), color, at, size);
}

/**
 * Turns a share of the way between the rims of two vertices into one of the way between their centres.
 * @param {import("./pen.js").Point} from
 * @param {import("./pen.js").Point} to
 * @param {number} share
 * @param {number} radius of a vertex
 */
function betweenRims(from, to, share, radius) {
  const rim = Math.min(0.3, radius / (Math.hypot(to.x - from.x, to.y - from.y) || 1));
  return rim + share * (1 - 2 * rim);
}

/**
 * Returns a place to the right of a way, so that messages pass each other.
 * @param {Way} way
 * @param {number} aside
 */
function toTheRight({ from, to, at }, aside) {
  const lane = aside / (Math.hypot(to.x - from.x, to.y - from.y) || 1);
  return { x: at.x - (to.y - from.y) * lane, y: at.y + (to.x - from.x) * lane };
}
