// The data in the page, and access to its elements.

/** @typedef {{color: string, shape: number, ink: string}} Mark */
/** @typedef {{ink: string, blank: string, edge: string, kept: string, fault: string, palette: string[]}} Colors */

/**
 * An output or a declared variable. Its values are positions in texts, marks and vertices: 0 for none, then ascending.
 * @typedef {object} Column
 * @property {string} name
 * @property {boolean} variable
 * @property {"quantity" | "category" | "flag" | "pointer"} role
 * @property {string[]} texts
 * @property {string[]} briefs the texts for the drawing, with reals rounded
 * @property {Mark[]} marks
 * @property {number[] | null} vertices if the values name vertices
 * @property {string[] | null} gradient a quantity's colours, from its least value to its greatest
 * @property {number} initial
 * @property {number[] | null} final
 */

/** @typedef {{name: string, x: number[], y: number[]}} Layout */

/**
 * What befell an event that did not simply arrive in the next round. A round of 0 is never. An unheard one was lost to the medium, and to no fault.
 * @typedef {{event: number, arrived: number, again: number, lost: string, lie: string, unheard?: boolean}} Fate
 */

/**
 * A broken invariant or a failed check. Its round is 0 if only the result shows it. More counts vertices that have no name here.
 * @typedef {{name: string, invariant: boolean, detail: string, round: number, vertices: number[], more: number}} Failure
 */

/** @typedef {{round: number, last: number, event: string, vertices: number[], message: boolean, detail: string, comment: string}} ScenarioRow */
/** @typedef {{name: string, values: (number | null)[]}} Series */

/**
 * Why an output has its last value. First is the position of its latest step, or -1.
 * @typedef {{name: string, value: string, round: number, first: number, end: string}} Cause
 */

/**
 * A message in a chain of causes. Next is the position of the one before it, or -1.
 * @typedef {{round: number, arrived: number, from: number, to: number, text: number, guess?: boolean, next: number}} Step
 */

/**
 * A round in which something happened. Events and changes say how many come before its own.
 * On a changing network it has the pairs in reach, and x and y of each moving vertex, up to PLACE_SCALE.
 * @typedef {{round: number, stage: number, messages: number, bits: number, events: number, changes: number, pairs?: number[], places?: number[]}} Frame
 */

/**
 * How vertices reach each other. On a shared medium transmissions interfere. The range is that of moving vertices, in a square of side 1.
 * @typedef {{name: string, byID: boolean, shared: boolean, changing: boolean, moving: boolean, range: number}} Medium
 */

/**
 * @typedef {object} Data
 * @property {string} protocol
 * @property {Record<string, string>} args
 * @property {number} vertices of the whole graph
 * @property {number} size its edges
 * @property {number} rounds
 * @property {Record<string, number> | null} metrics
 * @property {string} verdict
 * @property {boolean} finished
 * @property {Failure[]} failures
 * @property {ScenarioRow[]} scenario
 * @property {Series[]} series with a value for each frame
 * @property {string[]} notices
 * @property {string[]} stages
 * @property {Medium} medium
 * @property {boolean} partial whether some vertices are not drawn
 * @property {string[]} names of the drawn vertices, then of others that they refer to
 * @property {Layout[]} layouts
 * @property {number} layout the one to open with
 * @property {number[]} ids
 * @property {number[]} degrees in the whole graph
 * @property {number[]} edges pairs of vertices; with contacts, all that meet
 * @property {string[] | null} weights one for each edge
 * @property {number[] | null} kept the pairs that the protocol output, if it outputs edges
 * @property {number} selected a vertex, or -1
 * @property {Column[]} columns
 * @property {number} shown the column to open with, BY_FRAGMENT or -1
 * @property {boolean} keepsEdges
 * @property {Colors} colors
 * @property {Frame[]} frames
 * @property {string[]} kinds
 * @property {string[]} texts
 * @property {string[]} briefs for each text, its values alone
 * @property {Fate[]} fates
 * @property {(Cause[] | null)[]} causes by vertex
 * @property {Step[]} steps
 * @property {number[]} events five numbers each: from, to, kind, text, bits
 * @property {number[]} changes three each: vertex, slot, value. A slot is a column, minus the level of a supernode, or in SLOT.
 */

export const TO_ALL = -1;
export const TO_NONE = -2;
export const BY_FRAGMENT = -2;
export const EVENT_WIDTH = 5;
export const CHANGE_WIDTH = 3;
export const PLACE_SCALE = 1 << 14;

/** The slots of changes to edges, whose value is the other end, and to a vertex's life. That of a corruption is its round. */
export const SLOT = { keep: -100, release: -101, cut: -102, restore: -103, crash: -104, recover: -105, traitor: -106, corrupt: -107 };

const LISTS = [
  "failures", "scenario", "series", "notices", "stages", "edges", "columns", "frames", "kinds", "texts", "briefs", "fates", "causes", "steps", "events", "changes",
];

/** @returns {Promise<Data>} */
export async function loadData() {
  const bytes = Uint8Array.from(atob(byId("data", HTMLScriptElement).text), (c) => c.charCodeAt(0));
  const data = await new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).json();
  for (const list of LISTS) data[list] ??= [];
  return data;
}

/**
 * @template {HTMLElement} T
 * @param {string} id
 * @param {new () => T} type
 * @returns {T}
 */
export function byId(id, type) {
  const found = document.getElementById(id);
  if (!(found instanceof type)) throw new Error(`the page has no #${id}`);
  return found;
}

/**
 * Makes an element. Strings become text, never markup.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {...(Node | string)} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function element(tag, ...children) {
  const made = document.createElement(tag);
  made.append(...children);
  return made;
}

/**
 * Sizes a canvas to its box and the screen's density, and returns its pen with the canvas blank.
 * @param {HTMLCanvasElement} canvas
 * @param {number} [width]
 * @param {number} [height]
 * @returns {CanvasRenderingContext2D}
 */
export function blank(canvas, width = canvas.clientWidth, height = canvas.clientHeight) {
  const [w, h] = [Math.round(width * devicePixelRatio), Math.round(height * devicePixelRatio)];
  if (canvas.width !== w || canvas.height !== h) [canvas.width, canvas.height] = [w, h];
  const pen = canvas.getContext("2d");
  if (!pen) throw new Error("the browser cannot draw");
  pen.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
  pen.clearRect(0, 0, width, height);
  return pen;
}

/** @param {number} x */
export const figure = (x) => x.toLocaleString("en", Math.abs(x) < 0.1 ? { maximumSignificantDigits: 3 } : { maximumFractionDigits: 3 });

/**
 * Cuts a text to so many characters.
 * @param {string} text
 * @param {number} most
 */
export function shortened(text, most) {
  const characters = [...text];
  return characters.length > most ? `${characters.slice(0, most - 1).join("")}…` : text;
}
