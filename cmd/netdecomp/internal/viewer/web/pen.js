// The strokes and shapes that the drawing, the diagram and the legend share.

/** @typedef {CanvasRenderingContext2D} Pen */
/** @typedef {{color: string, width: number, dash?: number[]}} Stroke */
/** @typedef {{x: number, y: number}} Point */
/** @typedef {{start: Point, bend: Point, end: Point}} Arc */

export let INK = "";
export let ALARM = "";
export const PAPER = "#fcfcfd";
export const FONT = "12px system-ui, sans-serif";

/** @satisfies {Record<string, Stroke>} */
export const STROKES = {
  edge: { color: "", width: 1 },
  kept: { color: "", width: 4 },
  cut: { color: "", width: 1.6, dash: [3, 4] },
  pointer: { color: "", width: 1.8 },
  cause: { color: "#e0008a", width: 4 },
  guess: { color: "#e0008a", width: 4, dash: [6, 5] },
};

/**
 * Takes the colours that the page shares with figures. It comes before any drawing.
 * @param {import("./data.js").Colors} colors
 */
export function adoptColors({ ink, edge, kept, fault }) {
  INK = STROKES.pointer.color = ink;
  ALARM = STROKES.cut.color = fault;
  STROKES.edge.color = edge;
  STROKES.kept.color = kept;
}

/**
 * @param {Pen} pen
 * @param {Stroke} stroke
 */
export function dip(pen, { color, width, dash }) {
  pen.strokeStyle = pen.fillStyle = color;
  pen.lineWidth = width;
  pen.setLineDash(dash ?? []);
}

/**
 * @param {Pen} pen
 * @param {Point} from
 * @param {Point} to
 */
export function line(pen, from, to) {
  pen.beginPath();
  pen.moveTo(from.x, from.y);
  pen.lineTo(to.x, to.y);
  pen.stroke();
}

/**
 * Returns the point at a share of the way between two.
 * @param {Point} from
 * @param {Point} to
 * @param {number} share
 */
export const between = (from, to, share) => ({ x: from.x + (to.x - from.x) * share, y: from.y + (to.y - from.y) * share });

/**
 * Traces a triangle that points from one place towards another.
 * @param {Pen} pen
 * @param {Point} from
 * @param {Point} to
 * @param {Point} center
 * @param {number} size
 */
export function dart(pen, from, to, { x, y }, size) {
  const length = Math.hypot(to.x - from.x, to.y - from.y) || 1;
  const [ax, ay] = [(size * (to.x - from.x)) / length, (size * (to.y - from.y)) / length];
  pen.beginPath();
  pen.moveTo(x + ax, y + ay);
  pen.lineTo(x - 0.7 * (ax + ay), y - 0.7 * (ay - ax));
  pen.lineTo(x - 0.7 * (ax - ay), y - 0.7 * (ay + ax));
  pen.closePath();
}

/**
 * Draws an arrow that keeps a gap from both its ends.
 * @param {Pen} pen
 * @param {Point} from
 * @param {Point} to
 * @param {number} gap
 * @param {number} head its size
 */
export function arrow(pen, from, to, gap, head) {
  const length = Math.hypot(to.x - from.x, to.y - from.y) || 1;
  const neck = between(from, to, Math.max(0.5, 1 - (gap + head) / length));
  line(pen, between(from, to, Math.min(0.4, gap / length)), neck);
  dart(pen, from, to, neck, head);
  pen.fill();
}

/**
 * Returns an arc that bends towards a centre, and so clear of the rim of a circle. An answer bends by another amount.
 * @param {Point} start
 * @param {Point} end
 * @param {Point} center
 * @returns {Arc}
 */
export function arcOf(start, end, center) {
  const middle = between(start, end, 0.5);
  const right = { x: start.y - end.y, y: end.x - start.x };
  const by = right.x * (center.x - middle.x) + right.y * (center.y - middle.y) > -1 ? 0.32 : -0.16;
  return { start, bend: { x: middle.x + by * right.x, y: middle.y + by * right.y }, end };
}

/**
 * Returns the place at a share of an arc, on a tangent from one point to another.
 * @param {Arc} way
 * @param {number} share
 */
export function onArc({ start, bend, end }, share) {
  const [from, to] = [between(start, bend, share), between(bend, end, share)];
  return { from, to, at: between(from, to, share) };
}

/**
 * Draws an arc, from its start up to a share of it.
 * @param {Pen} pen
 * @param {Arc} way
 */
export function arc(pen, way, share = 1) {
  const { from, at } = onArc(way, share);
  pen.beginPath();
  pen.moveTo(way.start.x, way.start.y);
  pen.quadraticCurveTo(from.x, from.y, at.x, at.y);
  pen.stroke();
}

/**
 * Draws an arrow along an arc, which keeps a gap from its end.
 * @param {Pen} pen
 * @param {Arc} way
 * @param {number} gap
 * @param {number} head its size
 */
export function arcArrow(pen, way, gap, head) {
  const share = Math.max(0.5, 1 - (gap + head) / (Math.hypot(way.end.x - way.start.x, way.end.y - way.start.y) || 1));
  const { from, to, at } = onArc(way, share);
  arc(pen, way, share);
  dart(pen, from, to, at, head);
  pen.fill();
}

/**
 * @param {Pen} pen
 * @param {Point} center
 * @param {number} size
 */
export function cross(pen, { x, y }, size) {
  dip(pen, { color: ALARM, width: Math.max(1.2, Math.min(3, size / 2.5)) });
  line(pen, { x: x - size, y: y - size }, { x: x + size, y: y + size });
  line(pen, { x: x - size, y: y + size }, { x: x + size, y: y - size });
}

/**
 * @param {Pen} pen
 * @param {Point} center
 * @param {number} radius
 */
export function ring(pen, { x, y }, radius) {
  pen.beginPath();
  pen.arc(x, y, radius, 0, 2 * Math.PI);
  pen.stroke();
}

/** A disc, a square, a triangle and a diamond. */
const SHAPES = [{ corners: 0, turn: 0 }, { corners: 4, turn: 0.5 }, { corners: 3, turn: 0 }, { corners: 4, turn: 0 }];

/**
 * Fills a mark, and leaves its outline as the pen's path.
 * @param {Pen} pen
 * @param {import("./data.js").Mark} mark
 * @param {Point} center
 * @param {number} radius
 */
export function stamp(pen, mark, { x, y }, radius) {
  const { corners, turn } = SHAPES[mark.shape % SHAPES.length];
  pen.fillStyle = mark.color;
  pen.beginPath();
  if (corners === 0) pen.arc(x, y, radius, 0, 2 * Math.PI);
  for (let i = 0; i < corners; i++) {
    const angle = (2 * Math.PI * (i + turn)) / corners;
    pen.lineTo(x + 1.25 * radius * Math.sin(angle), y - 1.25 * radius * Math.cos(angle));
  }
  pen.closePath();
  pen.fill();
}

/** @param {string} color as #rrggbb */
const channels = (color) => [1, 3, 5].map((at) => parseInt(color.slice(at, at + 2), 16));

/**
 * Mixes a share of a colour with white.
 * @param {string} color
 * @param {number} share
 */
export const tint = (color, share) => `rgb(${channels(color).map((c) => Math.round(255 - share * (255 - c))).join(" ")})`;

/**
 * Marks a traitor. Its vertex is drawn afterwards.
 * @param {Pen} pen
 * @param {Point} center
 * @param {number} radius
 */
export function horns(pen, { x, y }, radius) {
  pen.fillStyle = ALARM;
  pen.beginPath();
  for (const side of [-1, 1]) {
    pen.moveTo(x + 1.15 * side * radius, y - 1.65 * radius);
    pen.lineTo(x + 0.7 * side * radius, y);
    pen.lineTo(x, y - 0.6 * radius);
  }
  pen.fill();
}

/**
 * Marks a corruption with a flash of lightning.
 * @param {Pen} pen
 * @param {Point} center
 * @param {number} size
 */
export function bolt(pen, { x, y }, size) {
  pen.fillStyle = ALARM;
  pen.beginPath();
  for (const [dx, dy] of [[0.4, -1], [-0.6, 0.2], [-0.05, 0.2], [-0.4, 1], [0.6, -0.2], [0.05, -0.2]]) pen.lineTo(x + dx * size, y + dy * size);
  pen.fill();
}

/**
 * Marks a vertex of a failure, which is drawn afterwards.
 * @param {Pen} pen
 * @param {Point} center
 * @param {number} radius
 */
export function blame(pen, center, radius) {
  dip(pen, { color: ALARM, width: 2 });
  ring(pen, center, radius);
  pen.fillStyle = `${ALARM}33`;
  pen.fill();
}
