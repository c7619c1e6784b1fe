// The side panel: the selected vertex, and the facts of the run.

import { PLACE_SCALE, TO_ALL, TO_NONE, byId, element, figure } from "./data.js";

/** @typedef {(Node | string)[]} Content */
/** @typedef {{select: (v: number) => void, explain: (cause: number) => void, toggleLine: (v: number) => void}} Actions */

const MOST_LINES = 60;
const MOST_STEPS = 500;

/** @type {Record<string, string>} */
const ENDS = {
  "own state": "It starts with a vertex that acted on no message, from its own state.",
  unrecorded: "The trace holds no earlier cause.",
  initial: "No step changed it.",
  depth: "The chain goes further back than the page holds: ask trace why.",
};

/** @param {[string, ...Content][]} rows */
const table = (rows) => element("dl", ...rows.flatMap(([term, ...value]) => [element("dt", term), element("dd", ...value)]));

/** @param {string} text */
export const hint = (text) => Object.assign(element("p", text), { className: "hint" });

/**
 * @param {string} text
 * @param {string} className
 * @param {() => void} onclick
 */
export const button = (text, className, onclick) => Object.assign(element("button", text), { className, onclick });

/**
 * @param {string} title
 * @param {Content[]} lines
 */
function list(title, lines, most = MOST_LINES) {
  const more = lines.length > most ? [hint(`and ${lines.length - most} more`)] : [];
  return [element("h3", `${title} (${lines.length})`), element("ul", ...lines.slice(0, most).map((parts) => element("li", ...parts))), ...more];
}

/**
 * @param {import("./mail.js").Message} message
 * @param {Set<number>} transmitting
 */
function fateOf({ to, fate, lost, round, arrived }, transmitting) {
  if (fate === "prompt") return "";
  if (fate === "unheard") return transmitting.has(to) ? "; not heard, since the receiver transmits too" : `; ${lost}`;
  if (fate === "lost") return `; ${lost}`;
  return `; ${fate === "copy" ? "a duplicate" : "late"}, from round ${round} to ${arrived}`;
}

export class Inspector {
  /**
   * @param {import("./scene.js").Scene} scene
   * @param {Actions} actions
   */
  constructor(scene, actions) {
    this.scene = scene;
    this.actions = actions;
  }

  show() {
    const { run, data, lines, selected: v } = this.scene;
    const panel = byId("inspector", HTMLElement);
    if (v < 0) {
      panel.replaceChildren(hint("Click a vertex for its state, inbox and outbox, and then an output for its causes."));
      return;
    }
    const toggle = button(lines.includes(v) ? "remove from the diagram" : "add to the diagram", "why", () => this.actions.toggleLine(v));
    panel.replaceChildren(element("h2", "Vertex ", element("bdi", data.names[v]), toggle), table(this.state(v)));
    if (data.columns.some((column) => column.variable)) panel.append(element("h3", "Variables"), table(this.values(v, true)));
    panel.append(...this.explanation());
    if (run.position < run.end) panel.append(...this.boxes(v));
    const addressed = data.medium.byID || data.medium.changing;
    if (addressed ? data.partial : run.neighbors[v].length < data.degrees[v]) panel.append(hint("Messages to and from vertices outside the drawing are left out."));
  }

  /** @param {number} u */
  link(u) {
    const { run, data } = this.scene;
    return u < run.order ? button(data.names[u], "vertex", () => this.actions.select(u)) : element("bdi", data.names[u]);
  }

  /**
   * Returns the buttons that light the causes of an output.
   * @param {string} name
   * @param {string} now its value in this round
   */
  whyButtons(name, now) {
    const { causes, explained, run } = this.scene;
    const own = causes.filter((cause) => cause.name === name);
    return own.map((cause) => {
      const at = causes.indexOf(cause);
      const plain = name !== "edges" && (run.finished || cause.value === now);
      const made = button(plain ? "why?" : `why ${cause.value}${run.finished ? "" : " in the end"}?`, "why", () => this.actions.explain(at === explained ? -1 : at));
      made.setAttribute("aria-pressed", String(at === explained));
      made.dataset.output = name;
      return made;
    });
  }

  /**
   * Returns the rows of a vertex's outputs, or of its declared variables.
   * @param {number} v
   * @param {boolean} variables
   * @returns {[string, ...Content][]}
   */
  values(v, variables) {
    const { run, data } = this.scene;
    return data.columns.flatMap(({ name, variable, texts, vertices }, i) => {
      const value = run.values[i][v];
      return variable === variables ? [[name, value && vertices ? this.link(vertices[value]) : texts[value], ...this.whyButtons(name, texts[value])]] : [];
    });
  }

  /** @param {number} v */
  state(v) {
    const { run, data, causes } = this.scene;
    /** @type {[string, ...Content][]} */
    const rows = [["ID", String(data.ids[v])]];
    if (!data.medium.changing) rows.push(["degree", figure(data.degrees[v])]);
    else rows.push([run.position < run.end || data.medium.moving ? "in reach" : "met", `${figure(run.neighbors[v].length)}${data.partial ? " of those drawn" : ""}`]);
    const places = run.frame?.places;
    if (places) rows.push(["position", `${(places[2 * v] / PLACE_SCALE).toFixed(3)}, ${(1 - places[2 * v + 1] / PLACE_SCALE).toFixed(3)}`]);
    const states = [...(run.traitors.has(v) ? ["traitor"] : []), ...(run.crashed.has(v) ? ["crashed"] : [])];
    if (states.length > 0) rows.push(["state", states.join(", ")]);
    run.nests.forEach((leaders, depth) => {
      if (leaders[v]) rows.push([`level ${depth + 2} leader`, this.link(leaders[v] - 1)]);
    });
    rows.push(...this.values(v, false));
    const kept = run.neighbors[v].filter((u) => run.kept.has(run.arc(v, u)) || run.kept.has(run.arc(u, v)));
    if (data.kept || kept.length > 0 || causes.some((cause) => cause.name === "edges")) {
      const ends = kept.slice(0, MOST_LINES).flatMap((u) => [this.link(u), " "]);
      rows.push(["edges", ...(kept.length > 0 ? ends : ["none"]), kept.length > MOST_LINES ? "…" : "", ...this.whyButtons("edges", "")]);
    }
    return rows;
  }

  explanation() {
    const { causes, explained, chain, data } = this.scene;
    const cause = causes[explained];
    if (!cause) return [];
    const lines = chain.map((step) => [`round ${step.round}: `, this.link(step.from), " → ", this.link(step.to), ` ${data.texts[step.text]}`, step.guess ? " [guess]" : ""]);
    const since = cause.round ? `Set in round ${cause.round}. ` : "";
    return [...list(`Messages behind ${cause.name === "edges" ? "the edge to" : `${cause.name} =`} ${cause.value}`, lines, MOST_STEPS), hint(`${since}${ENDS[cause.end]}`)];
  }

  /** @param {number} v */
  boxes(v) {
    const { mail, data, air, flying } = this.scene;
    /** @param {import("./mail.js").Message} m */
    const text = (m) => (m.to === TO_NONE ? data.texts[m.text] : `: ${data.texts[m.text]} (${m.bits} bits)${m.lie && `; ${m.lie}`}${fateOf(m, air.transmitting)}`);
    const notes = mail.notes(v).map((m) => [text(m)]);
    return [
      ...list("Inbox", mail.inbox(v).map((m) => ["from ", this.link(m.from), text(m)])),
      ...list("Outbox", mail.outbox(v).map((m) => ["to ", m.to === TO_ALL ? "all" : this.link(m.to), text(m)])),
      ...(air.collided.has(v) ? list("Collision", flying.filter((m) => m.to === v && m.fate === "unheard").map((m) => ["from ", this.link(m.from), text(m)])) : []),
      ...(notes.length > 0 ? list("Notes", notes) : []),
    ];
  }
}

/** @param {string[]} notices */
export function showNotices(notices) {
  Object.assign(byId("notices", HTMLElement), { textContent: notices.join(" "), hidden: notices.length === 0 });
}

/** @param {import("./data.js").Data} data */
export function showFacts(data) {
  document.title = `${data.protocol} – netdecomp`;
  byId("title", HTMLElement).textContent = data.protocol;
  const { name, changing, moving } = data.medium;
  const links = !changing ? `${figure(data.size)} edges` : moving ? "moving" : "on contacts";
  byId("facts", HTMLElement).textContent = `${figure(data.vertices)} vertices, ${links}, ${figure(data.rounds)} rounds${name === "edges" ? "" : ` · medium: ${name}`}`;
  Object.assign(byId("verdict", HTMLElement), { textContent: data.verdict, className: data.verdict === "verified" ? "good" : "" });
  byId("about", HTMLElement).replaceChildren(
    ...(data.metrics ? [element("h2", "Result"), table(Object.entries(data.metrics).map(([name, value]) => [name, figure(value)]))] : []),
    element("h3", "Parameters"),
    hint(Object.entries(data.args).map(([name, value]) => `${name}=${value}`).join(" ")),
  );
}
