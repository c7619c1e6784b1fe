// Shades supernodes along their inner edges, and keeps the shading off all other vertices.

import { between, dip, line, tint } from "./pen.js";

/** @typedef {import("./pen.js").Point} Point */
/** @typedef {{from: Point, to: Point, reach: number}} Band */

const NEUTRAL = "#9a948a";

/** What a step to the right adds to the key of a square, and the steps to the nine squares around one. */
const COLUMN = 4096;
const AROUND = [-COLUMN, 0, COLUMN].flatMap((step) => [step - 1, step, step + 1]);

/** The vertices on the screen, by the square that they are in. */
class Squares {
  /**
   * @param {import("./scene.js").Scene} scene
   * @param {number[]} visible
   * @param {number} clearance the distance within which `along` misses none
   */
  constructor(scene, visible, clearance) {
    this.side = 2 * clearance;
    /** @type {Map<number, number[]>} */
    this.held = new Map();
    for (const v of visible) {
      const key = this.keyOf(scene.at(v));
      const held = this.held.get(key);
      if (held) held.push(v);
      else this.held.set(key, [v]);
    }
  }

  /** @param {Point} point */
  keyOf({ x, y }) {
    return Math.floor(x / this.side) * COLUMN + Math.floor(y / this.side);
  }

  /**
   * Returns the vertices near a segment, some of them twice.
   * @param {Point} from
   * @param {Point} to
   */
  along(from, to) {
    const pieces = Math.ceil(Math.hypot(to.x - from.x, to.y - from.y) / this.side) || 1;
    const found = [];
    for (let i = 0; i < pieces; i++) {
      const key = this.keyOf(between(from, to, (i + 0.5) / pieces));
      for (const offset of AROUND) {
        const held = this.held.get(key + offset);
        if (held) found.push(...held);
      }
    }
    return found;
  }
}

/**
 * Returns the parts of a segment that keep a distance from some points.
 * @param {Point} from
 * @param {Point} to
 * @param {Point[]} strangers
 * @param {number} clearance
 */
function clearParts(from, to, strangers, clearance) {
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const length = Math.hypot(dx, dy) || 1;
  const gaps = [{ start: length, end: Infinity }];
  for (const { x, y } of strangers) {
    const along = ((x - from.x) * dx + (y - from.y) * dy) / length;
    const aside = ((x - from.x) * dy - (y - from.y) * dx) / length;
    const half = Math.sqrt(clearance ** 2 - aside ** 2);
    if (half > 0 && along - half < length) gaps.push({ start: along - half, end: along + half });
  }
  const parts = [];
  let reached = 0;
  for (const { start, end } of gaps.sort((a, b) => a.start - b.start)) {
    if (start > reached) parts.push({ from: between(from, to, reached / length), to: between(from, to, start / length) });
    reached = Math.max(reached, end);
  }
  return parts;
}

/**
 * Returns, by vertex, the neighbours that shading joins it to: along the short inner edges, and along
 * as few long ones as hold each supernode together.
 * @param {import("./scene.js").Scene} scene
 * @param {Int32Array} leaders
 */
function skeletonOf({ run, camera }, leaders) {
  const { x, y } = camera.places;
  const inner = [];
  for (let i = 0; i < run.edges.length; i += 2) {
    const [v, u] = [run.edges[i], run.edges[i + 1]];
    if (leaders[v] && leaders[v] === leaders[u]) inner.push({ v, u, length: Math.hypot(x[v] - x[u], y[v] - y[u]) });
  }
  const parents = Int32Array.from(leaders.keys());
  /** @param {number} v */
  const rootOf = (v) => {
    for (; parents[v] !== v; v = parents[v]) parents[v] = parents[parents[v]];
    return v;
  };
  /** @type {number[][]} */
  const joined = Array.from(leaders, () => []);
  for (const { v, u, length } of inner.sort((a, b) => a.length - b.length)) {
    if (rootOf(v) === rootOf(u) && length > 1.1 * camera.room) continue;
    parents[rootOf(v)] = rootOf(u);
    joined[v].push(u);
    joined[u].push(v);
  }
  return joined;
}

/**
 * Returns the bands of one level by their leaders. A band that would touch a stranger is thinner, or breaks.
 * @param {import("./scene.js").Scene} scene
 * @param {number[]} visible
 * @param {number} depth
 */
function bandsOf(scene, visible, depth) {
  const { run, camera } = scene;
  const leaders = run.nests[depth];
  const reach = camera.radius * (1.55 + 0.5 * Math.min(depth, 3));
  const margin = 1.3 * camera.radius + 1;
  const squares = new Squares(scene, visible, reach + margin);
  const joined = skeletonOf(scene, leaders);
  const onScreen = new Set(visible);
  /** @type {Map<number, Band[]>} */
  const bands = new Map();
  for (const v of visible) {
    if (!leaders[v]) continue;
    const own = bands.get(leaders[v]) ?? [];
    bands.set(leaders[v], own);
    const from = scene.at(v);
    /** @param {Point} to */
    const strangers = (to) => squares.along(from, to).filter((u) => leaders[u] !== leaders[v]).map((u) => scene.at(u));
    const free = strangers(from).reduce((least, { x, y }) => Math.min(least, Math.hypot(x - from.x, y - from.y) - margin), reach);
    if (free > 0) own.push({ from, to: { x: from.x + 0.01, y: from.y }, reach: free });
    for (const u of joined[v]) {
      if (u > v && onScreen.has(u)) continue;
      const to = scene.at(u);
      const near = strangers(to);
      for (const width of near.length > 0 && camera.radius >= 3.5 ? [reach, reach / 3] : [reach]) {
        for (const part of clearParts(from, to, near, width + margin)) own.push({ from: part.from, to: part.to, reach: width });
      }
    }
  }
  return bands;
}

/**
 * Returns the colours of the supernodes whose members all have the same category.
 * @param {import("./scene.js").Scene} scene
 * @param {Int32Array} leaders
 */
function agreedColors({ data, run, column }, leaders) {
  /** @type {Map<number, string>} */
  const colors = new Map();
  if (data.columns[column]?.role !== "category") return colors;
  /** @type {Map<number, number>} */
  const agreed = new Map();
  run.values[column].forEach((value, v) => agreed.set(leaders[v], (agreed.get(leaders[v]) ?? value) === value ? value : 0));
  for (const [leader, value] of agreed) if (value) colors.set(leader, data.columns[column].marks[value].color);
  return colors;
}

/**
 * Shades all levels, the outer ones wider and paler.
 * @param {import("./pen.js").Pen} pen
 * @param {import("./scene.js").Scene} scene
 * @param {number[]} visible
 * @param {import("./legend.js").Legend} legend
 */
export function drawShading(pen, scene, visible, legend) {
  const { run, camera, data, column } = scene;
  pen.lineCap = "round";
  for (let depth = run.nests.length - 1; depth >= 0; depth--) {
    const colors = agreedColors(scene, run.nests[depth]);
    const share = Math.max(0.13, 0.33 - 0.15 * depth);
    const what = run.finished && run.nests.length === 1 ? "cluster" : `level ${depth + 2}`;
    for (const [leader, bands] of bandsOf(scene, visible, depth)) {
      const color = colors.get(leader) ?? NEUTRAL;
      const coats = [{ color: tint(color, 0.65), inset: 0 }, { color: tint(color, share), inset: 1 }];
      for (const coat of camera.radius >= 3.5 ? coats : [{ color: tint(color, share), inset: 0 }]) {
        dip(pen, { color: coat.color, width: 1 });
        for (const band of bands) {
          pen.lineWidth = Math.max(0.1, 2 * (band.reach - coat.inset));
          line(pen, band.from, band.to);
        }
      }
      const text = colors.has(leader) ? `${what}, in its ${data.columns[column].name}'s colour` : what;
      if (bands.length > 0) legend.add("Supernodes", text, (sample) => legend.band(sample, tint(color, share)));
    }
  }
  pen.lineCap = "butt";
}
