// What is shown of a run: the reader's choices, and what follows from them.

import { Camera } from "./camera.js";
import { BY_FRAGMENT, EVENT_WIDTH, TO_NONE } from "./data.js";
import { colorFragments } from "./fragments.js";
import { Mail, airOf } from "./mail.js";
import { arcOf } from "./pen.js";
import { Run } from "./run.js";

/** The most lines that a space-time diagram starts with. */
const USUAL_LINES = 8;
const NEAREST_LINES = 5;

/** A larger graph opens without the values of its messages. Where they need no edge, so does a run with more in a round. */
const MOST_WRITTEN_EDGES = 100;

/**
 * Gives each kind of message a colour that no other in any of its rounds has, as far as the colours go.
 * @param {import("./data.js").Data} data
 */
function colorKinds({ frames, events, kinds, colors: { palette } }) {
  const met = kinds.map(() => /** @type {Set<number>} */ (new Set()));
  frames.forEach((frame, position) => {
    /** @type {Set<number>} */
    const present = new Set();
    const end = frames[position + 1]?.events ?? events.length / EVENT_WIDTH;
    for (let i = frame.events; i < end; i++) if (events[EVENT_WIDTH * i + 1] !== TO_NONE) present.add(events[EVENT_WIDTH * i + 2]);
    for (const kind of present) for (const other of present) met[kind].add(other);
  });
  /** @type {string[]} */
  const chosen = [];
  for (const kind of kinds.keys()) {
    const taken = new Set([...met[kind]].map((other) => chosen[other]));
    const preferred = palette.map((_, i) => palette[(kind + i) % palette.length]);
    chosen.push(preferred.find((color) => !taken.has(color)) ?? preferred[0]);
  }
  return chosen;
}

export class Scene {
  /**
   * @param {import("./data.js").Data} data
   * @param {HTMLElement} box
   */
  constructor(data, box) {
    this.data = data;
    this.run = new Run(data);
    this.mail = new Mail(this.run);
    this.kindColors = colorKinds(data);
    this.camera = new Camera(data, box);
    /** The column that colours the vertices, BY_FRAGMENT or -1. */
    this.column = data.shown;
    /** A vertex, or -1. */
    this.selected = data.selected;
    /** The position among the selected vertex's causes of the one that is lit, or -1. */
    this.explained = -1;
    /**
     * The vertices of the space-time diagram.
     * @type {number[]}
     */
    this.lines = [];
    /** The parts of the drawing that this run has, and that can be turned off. */
    this.offered = ["names"];
    if (data.columns.length > 0) this.offered.push("values");
    if (data.weights) this.offered.push("weights");
    if (data.columns.some((column) => column.role === "pointer")) this.offered.push("arrows");
    this.offered.push("payloads");
    const busy = data.medium.byID || data.medium.changing ? data.frames.some((frame) => frame.messages > MOST_WRITTEN_EDGES) : data.edges.length > 2 * MOST_WRITTEN_EDGES;
    this.usual = this.offered.filter((layer) => layer !== "payloads" || !busy);
    this.layers = new Set(this.usual);
    /** @type {import("./mail.js").Message[]} */
    this.flying = [];
    this.air = airOf([]);
    /** The fragments, and the version of the run that they are of. */
    this.colored = { version: this.run.version, ...colorFragments(this.run) };
  }

  get fragments() {
    if (this.colored.version !== this.run.version) this.colored = { version: this.run.version, ...colorFragments(this.run) };
    return this.colored;
  }

  /** What the vertices can be coloured by. */
  get colorings() {
    const choices = this.data.columns.map(({ name, variable }, column) => ({ name, variable, column }));
    return this.data.keepsEdges ? [...choices, { name: "fragment", variable: false, column: BY_FRAGMENT }] : choices;
  }

  /** Whether all vertices fit in a space-time diagram. */
  get small() {
    return this.run.order <= USUAL_LINES;
  }

  /** The failures that have come about by the round that is shown. */
  get failures() {
    const { run } = this;
    return this.data.failures.filter(({ round }) => run.position === run.end || (round > 0 && round <= run.round));
  }

  /** @param {number} position */
  seek(position) {
    this.run.seek(position);
    this.flying = this.mail.inFlight();
    if (this.data.medium.shared) this.air = airOf(this.flying);
    this.glide(0);
  }

  /**
   * Puts moving vertices at a share of the way to their places in the next round.
   * @param {number} share
   */
  glide(share) {
    const places = this.run.frame?.places;
    if (places) this.camera.walk(places, this.data.frames[this.run.position + 1]?.places ?? places, share);
  }

  /**
   * @param {number} v
   * @returns {import("./pen.js").Point}
   */
  at(v) {
    return { x: this.camera.x[v], y: this.camera.y[v] };
  }

  /**
   * Returns the way of a message by ID.
   * @param {number} from
   * @param {number} to
   */
  arc(from, to) {
    const { left, top, width, height, scale } = this.camera;
    return arcOf(this.at(from), this.at(to), { x: left + (scale * width) / 2, y: top + (scale * height) / 2 });
  }

  /** @param {number} v */
  markOf(v) {
    const { blank, ink } = this.data.colors;
    if (this.column === BY_FRAGMENT) return { color: this.fragments.colors[v] ?? blank, shape: 0, ink };
    return this.data.columns[this.column]?.marks[this.run.values[this.column][v]] ?? { color: blank, shape: 0, ink };
  }

  /** @param {number} kind */
  colorOfKind(kind) {
    return this.kindColors[kind];
  }

  /** The column that is drawn as arrows, or -1. */
  get pointer() {
    const { columns } = this.data;
    if (!this.layers.has("arrows")) return -1;
    return columns[this.column]?.role === "pointer" ? this.column : columns.findIndex((column) => column.role === "pointer");
  }

  get causes() {
    return this.data.causes[this.selected] ?? [];
  }

  /** The messages behind the output that is lit, the latest first. */
  get chain() {
    const chain = [];
    for (let at = this.causes[this.explained]?.first ?? -1; at >= 0; at = this.data.steps[at].next) chain.push(this.data.steps[at]);
    return chain;
  }

  /** Returns the lines for a diagram: the lit chain, a small graph whole, or a vertex and those near it. */
  usualLines() {
    const { order, neighbors } = this.run;
    const chosen = new Set(this.chain.flatMap((step) => [step.to, step.from]).filter((v) => v < order));
    if (chosen.size > 0) return [...chosen].slice(0, USUAL_LINES).reverse();
    /** @type {(v: number, u: number) => number} */
    const byName = (v, u) => this.data.names[v].localeCompare(this.data.names[u], "en", { numeric: true });
    if (this.small) return [...neighbors.keys()].sort(byName);
    chosen.add(Math.max(0, this.selected));
    for (const v of chosen) {
      for (const u of this.mail.partners(v)) if (chosen.size < NEAREST_LINES) chosen.add(u);
    }
    return [...chosen].sort(byName);
  }

  /** @param {number} v */
  toggleLine(v) {
    this.lines = this.lines.includes(v) ? this.lines.filter((u) => u !== v) : [...this.lines, v];
  }
}
