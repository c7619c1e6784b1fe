// The state of a run at one of its frames.

import { CHANGE_WIDTH, SLOT } from "./data.js";

/**
 * @param {number[]} edges
 * @param {number} order
 */
function neighborsOf(edges, order) {
  /** @type {number[][]} */
  const neighbors = Array.from({ length: order }, () => []);
  edges.forEach((v, i) => neighbors[v].push(edges[i ^ 1]));
  return neighbors;
}

export class Run {
  /** @param {import("./data.js").Data} data */
  constructor(data) {
    this.data = data;
    this.order = data.degrees.length;
    /** The position after the last frame, which shows the result. */
    this.end = data.frames.length;
    this.position = 0;
    /** The pairs that are in reach. */
    this.edges = data.edges;
    this.neighbors = neighborsOf(this.edges, this.order);
    /** By column and vertex. */
    this.values = data.columns.map(() => new Int32Array(this.order));
    /**
     * The edges that are in the output of their first end, each as `arc` numbers it.
     * @type {Set<number>}
     */
    this.kept = new Set();
    /** @type {Set<number>} */
    this.cut = new Set();
    /** @type {Set<number>} */
    this.crashed = new Set();
    /** @type {Set<number>} */
    this.traitors = new Set();
    /**
     * By vertex, the round in which it was last corrupted.
     * @type {Map<number, number>}
     */
    this.corrupted = new Map();
    /**
     * From the inside out and by vertex: one more than the leader of its supernode, or 0.
     * @type {Int32Array[]}
     */
    this.nests = [];
    this.applied = 0;
    /** Counts the changes of state, so that a drawing knows when it is out of date. */
    this.version = 0;
    this.rewind();
  }

  get finished() {
    return this.position === this.end && this.data.finished;
  }

  /**
   * The frame that is shown, or the last one at the end.
   * @returns {import("./data.js").Frame | undefined}
   */
  get frame() {
    return this.data.frames[Math.min(this.position, this.end - 1)];
  }

  get round() {
    return this.frame?.round ?? 0;
  }

  /**
   * Numbers an edge as seen from one end.
   * @param {number} v
   * @param {number} u
   */
  arc(v, u) {
    return v * this.order + u;
  }

  /**
   * Returns the edges of a set of arcs as pairs of vertices, each edge once.
   * @param {Set<number>} arcs
   */
  pairs(arcs) {
    const pairs = [];
    for (const arc of arcs) {
      const [v, u] = [Math.floor(arc / this.order), arc % this.order];
      if (v < u || !arcs.has(this.arc(u, v))) pairs.push(v, u);
    }
    return pairs;
  }

  rewind() {
    this.data.columns.forEach((column, i) => this.values[i].fill(column.initial));
    for (const set of [this.kept, this.cut, this.crashed, this.traitors, this.corrupted]) set.clear();
    this.nests = [];
    this.applied = 0;
  }

  /** @param {number} wanted */
  seek(wanted) {
    const { frames, changes } = this.data;
    const position = Math.max(0, Math.min(this.end, wanted));
    const until = position + 1 < this.end ? frames[position + 1].changes : changes.length / CHANGE_WIDTH;
    const ends = position === this.end || this.position === this.end;
    if (ends || until !== this.applied) this.version++;
    if (ends || until < this.applied) this.rewind();
    for (; this.applied < until; this.applied++) {
      const at = CHANGE_WIDTH * this.applied;
      this.apply(changes[at], changes[at + 1], changes[at + 2]);
    }
    this.position = position;
    if (this.data.medium.changing) this.meet();
    if (this.finished) this.conclude();
  }

  /** Takes the pairs that are in reach in this round. The result of contacts has all that met. */
  meet() {
    const { medium, edges } = this.data;
    this.edges = !this.frame || (this.position === this.end && !medium.moving) ? edges : (this.frame.pairs ?? []);
    this.neighbors = neighborsOf(this.edges, this.order);
    this.version++;
  }

  /** Takes the state from the result, which is whole even if the trace's events are not. */
  conclude() {
    const { columns, kept } = this.data;
    columns.forEach((column, i) => this.values[i].set(column.final ?? []));
    this.kept.clear();
    for (let i = 0; kept && i < kept.length; i += 2) this.kept.add(this.arc(kept[i], kept[i + 1]));
    // A result's clusters go around the supernodes that they grew from. Other results need none.
    const clusters = columns.find((column) => column.name === "cluster" && column.vertices);
    if (!clusters) this.nests = [];
    else if (this.nests.length === 0) this.nests = [Int32Array.from(clusters.final ?? [], (value) => (clusters.vertices?.[value] ?? -1) + 1)];
  }

  /**
   * @param {number} v
   * @param {number} slot
   * @param {number} value
   */
  apply(v, slot, value) {
    if (slot >= 0) this.values[slot][v] = value;
    else if (slot === SLOT.keep) this.kept.add(this.arc(v, value));
    else if (slot === SLOT.release) this.kept.delete(this.arc(v, value));
    else if (slot === SLOT.cut) this.cut.add(this.arc(v, value));
    else if (slot === SLOT.restore) this.cut.delete(this.arc(v, value));
    else if (slot === SLOT.crash) this.crashed.add(v);
    else if (slot === SLOT.recover) this.crashed.delete(v);
    else if (slot === SLOT.traitor) this.traitors.add(v);
    else if (slot === SLOT.corrupt) this.corrupted.set(v, value);
    else this.join(v, -slot - 2, value);
  }

  /**
   * Puts a vertex in a supernode, and takes it out of those further out.
   * @param {number} v
   * @param {number} depth
   * @param {number} leader
   */
  join(v, depth, leader) {
    while (this.nests.length <= depth) this.nests.push(new Int32Array(this.order));
    for (let outer = depth; outer < this.nests.length; outer++) this.nests[outer][v] = outer === depth ? leader : 0;
  }

  /**
   * Returns the position of the last frame that is not after a round, or else of the first.
   * @param {number} round
   */
  positionOf(round) {
    return Math.max(0, this.data.frames.findLastIndex((frame) => frame.round <= round));
  }

  /**
   * Returns the position where the next stage begins, or where this or the previous one did.
   * @param {1 | -1} way
   */
  stageStart(way) {
    const { frames } = this.data;
    let at = this.position + way;
    while (at > 0 && at < this.end && frames[at].stage === frames[at - 1].stage) at += way;
    return at;
  }
}
