// Draws what belongs to a medium: the square of moving vertices, the arcs of messages by ID, transmissions and collisions.

import { SAMPLE } from "./legend.js";
import { ALARM, INK, arc, arcOf, dip, ring } from "./pen.js";
import { LOST_AT } from "./traffic.js";

/** Of more messages by ID than this, only some have their arcs, and all of the selected vertex. */
const MOST_ARCS = 2000;
const RANGE_STROKE = { color: "#0072b2", width: 1, dash: [4, 4] };

/**
 * Draws the square in which vertices move, and the range of the selected one.
 * @param {import("./drawing.js").Drawing} drawing
 */
export function drawField({ pen, scene, legend }) {
  const { camera, data, selected } = scene;
  if (!data.medium.moving) return;
  dip(pen, { color: "#d5dae1", width: 1 });
  pen.strokeRect(camera.left, camera.top, camera.scale, camera.scale);
  if (selected < 0) return;
  dip(pen, RANGE_STROKE);
  ring(pen, scene.at(selected), data.medium.range * camera.scale);
  legend.addLine("Edges", "range of the selected vertex", RANGE_STROKE);
}

/**
 * Draws the ways of messages by ID. They are fainter the more there are, but for those of the selected vertex.
 * @param {import("./drawing.js").Drawing} drawing
 */
export function drawArcs({ pen, scene, legend }) {
  const { flying, selected, data } = scene;
  if (!data.medium.byID || flying.length === 0) return;
  const stride = Math.ceil(flying.length / MOST_ARCS);
  const faint = Math.max(0.12, Math.min(0.7, 5 / Math.sqrt(flying.length)));
  flying.forEach(({ from, to, kind, fate }, i) => {
    const own = from === selected || to === selected;
    if (!own && i % stride !== 0) return;
    pen.globalAlpha = own ? 1 : faint;
    dip(pen, { color: scene.colorOfKind(kind), width: own ? 1.8 : 1.1 });
    arc(pen, scene.arc(from, to), fate === "lost" ? LOST_AT : 1);
  });
  pen.globalAlpha = 1;
  legend.add("Medium", stride > 1 ? `the way of one message by ID in ${stride}` : "the way of a message by ID", (sample) => {
    dip(sample, { color: scene.colorOfKind(flying[0].kind), width: 1.2 });
    arc(sample, arcOf(SAMPLE.left, SAMPLE.right, SAMPLE.center));
  });
}

/**
 * Marks a vertex that transmits, with waves on both sides.
 * @param {import("./pen.js").Pen} pen
 * @param {import("./pen.js").Point} center
 * @param {number} radius of the vertex
 */
function waves(pen, { x, y }, radius) {
  dip(pen, { color: INK, width: Math.min(1.5, radius / 4) });
  for (const reach of [1.45, 1.85]) {
    for (const side of [0, Math.PI]) {
      pen.beginPath();
      pen.arc(x, y, reach * radius, side - 0.7, side + 0.7);
      pen.stroke();
    }
  }
}

/**
 * Marks a collision at a vertex, which is drawn afterwards.
 * @param {import("./pen.js").Pen} pen
 * @param {import("./pen.js").Point} center
 * @param {number} radius of the vertex
 */
export function burst(pen, { x, y }, radius) {
  const corners = 20;
  pen.fillStyle = ALARM;
  pen.beginPath();
  for (let i = 0; i < corners; i++) {
    const [angle, reach] = [(2 * Math.PI * i) / corners, radius * (i % 2 ? 1.15 : 1.85)];
    pen.lineTo(x + reach * Math.sin(angle), y - reach * Math.cos(angle));
  }
  pen.fill();
}

/**
 * Marks the vertices that transmit in this round, and the listeners at which transmissions collide.
 * @param {import("./drawing.js").Drawing} drawing
 */
export function drawAir({ pen, scene, legend, radius }) {
  const { transmitting, collided } = scene.air;
  for (const v of transmitting) waves(pen, scene.at(v), Math.max(3, radius));
  for (const v of collided) burst(pen, scene.at(v), Math.max(3, radius));
  if (transmitting.size > 0) legend.add("Medium", "transmits", (sample) => waves(sample, SAMPLE.center, 5));
  if (collided.size > 0) legend.add("Medium", "collision", (sample) => burst(sample, SAMPLE.center, 4.5));
}
