// The messages of a run: when they are sent, and what becomes of them.

import { EVENT_WIDTH, TO_ALL, TO_NONE } from "./data.js";

/**
 * A message or a note. A broadcast that met a fault is one message for each receiver.
 * @typedef {object} Message
 * @property {number} from
 * @property {number} to a vertex, TO_ALL or TO_NONE
 * @property {number} kind
 * @property {number} text
 * @property {number} bits
 * @property {number} round in which it was sent
 * @property {number} arrived the round in which it is read
 * @property {"prompt" | "late" | "lost" | "unheard" | "copy"} fate
 * @property {string} lost why, if it was
 * @property {string} lie what a traitor replaced, if one did
 */

/**
 * Returns who transmits among the messages of one round on a shared medium, and the listeners at which they collide.
 * @param {Message[]} messages
 */
export function airOf(messages) {
  const transmitting = new Set(messages.map((m) => m.from));
  return { transmitting, collided: new Set(messages.filter((m) => m.fate === "unheard" && !transmitting.has(m.to)).map((m) => m.to)) };
}

export class Mail {
  /** @param {import("./run.js").Run} run */
  constructor(run) {
    const { frames, fates } = run.data;
    this.run = run;
    this.fates = new Map(fates.map((fate) => [fate.event, fate]));
    /**
     * The messages and copies that take more than a round.
     * @type {Message[]}
     */
    this.slow = [];
    let position = 0;
    for (const { event } of fates) {
      while (frames[position + 1]?.events <= event) position++;
      this.slow.push(...this.read(event, frames[position].round).filter((m) => m.arrived > m.round + 1));
    }
  }

  /**
   * Returns an event as a message, and then its copy if it has one.
   * @param {number} event
   * @param {number} round
   * @returns {Message[]}
   */
  read(event, round) {
    const [from, to, kind, text, bits] = this.run.data.events.slice(EVENT_WIDTH * event, EVENT_WIDTH * (event + 1));
    /** @type {Message} */
    const message = { from, to, kind, text, bits, round, arrived: round + 1, fate: "prompt", lost: "", lie: "" };
    const fate = this.fates.get(event);
    if (!fate) return [message];
    message.lie = fate.lie;
    if (fate.lost) Object.assign(message, { fate: fate.unheard ? "unheard" : "lost", lost: fate.lost });
    if (fate.arrived > round + 1) Object.assign(message, { fate: "late", arrived: fate.arrived });
    return fate.again ? [message, { ...message, fate: "copy", lost: "", arrived: fate.again }] : [message];
  }

  /**
   * Returns the messages and notes of a frame.
   * @param {number} position
   * @param {(from: number, to: number) => boolean} wanted
   */
  sent(position, wanted) {
    const { frames, events } = this.run.data;
    const frame = frames[position];
    if (!frame) return [];
    const end = frames[position + 1]?.events ?? events.length / EVENT_WIDTH;
    const found = [];
    for (let i = frame.events; i < end; i++) {
      if (wanted(events[EVENT_WIDTH * i], events[EVENT_WIDTH * i + 1])) found.push(...this.read(i, frame.round));
    }
    return found;
  }

  /** @param {Message} message */
  receivers({ from, to }) {
    return to === TO_ALL ? this.run.neighbors[from] : [to];
  }

  /**
   * Returns the vertices that one sends to or hears from in any round, or else its neighbours if messages cross edges.
   * @param {number} v
   */
  partners(v) {
    const { events, medium } = this.run.data;
    if (!medium.byID && !medium.changing) return this.run.neighbors[v];
    const found = [];
    for (let at = 0; at < events.length; at += EVENT_WIDTH) {
      if (events[at] === v && events[at + 1] >= 0) found.push(events[at + 1]);
      if (events[at + 1] === v) found.push(events[at]);
    }
    return found;
  }

  /** Returns the messages that are on their way between this round and the next. */
  inFlight() {
    const { position, round, end } = this.run;
    if (position === end) return [];
    return [...this.sent(position, (_, to) => to !== TO_NONE), ...this.slow.filter((m) => m.round < round && round < m.arrived)];
  }

  /**
   * Returns what reaches a vertex in this round.
   * @param {number} v
   */
  inbox(v) {
    const { position, round, neighbors, end } = this.run;
    if (position === end) return [];
    const beside = new Set(neighbors[v]);
    const prompt = this.sent(position - 1, (from, to) => to === v || (to === TO_ALL && beside.has(from))).filter((m) => m.arrived === m.round + 1);
    return [...this.slow.filter((m) => m.to === v), ...prompt].filter((m) => m.arrived === round && !m.lost);
  }

  /** @param {number} v */
  outbox(v) {
    return this.sent(this.run.position, (from, to) => from === v && to !== TO_NONE);
  }

  /** @param {number} v */
  notes(v) {
    return this.sent(this.run.position, (from, to) => from === v && to === TO_NONE);
  }
}
