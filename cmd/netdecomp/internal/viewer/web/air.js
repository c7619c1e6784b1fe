// Draws what belongs to a medium: the square of moving vertices, transmissions and collisions.

import { SAMPLE } from "./legend.js";
import { ALARM, INK, dip, ring } from "./pen.js";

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
  if (collided.size > 0) legend.add("Medium", "collision: it listens, and several transmit", (sample) => burst(sample, SAMPLE.center, 4.5));
}
