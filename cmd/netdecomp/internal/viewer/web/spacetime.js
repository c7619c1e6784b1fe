// The space-time diagram: a line for each chosen vertex, with rounds from left to right.

import { burst } from "./air.js";
import { CHANGE_WIDTH, SLOT, TO_ALL, TO_NONE, blank, shortened } from "./data.js";
import { Legend, SAMPLE } from "./legend.js";
import { Lettering } from "./lettering.js";
import { airOf } from "./mail.js";
import { ALARM, FONT, INK, STROKES, arrow, between, blame, bolt, cross, dip, line, stamp } from "./pen.js";
import { FATE_TEXTS, FORGED, UNHEARD_COLOR, markLie } from "./traffic.js";

const GROUP = "Diagram";
const NAMES_WIDTH = 104;
const AXIS_HEIGHT = 30;
const ROW_HEIGHT = 36;
const LEAST_ROUND_WIDTH = 44;
const DASHES = { prompt: [], lost: [], unheard: [2, 3], late: [7, 3], copy: [2, 3] };

export class SpaceTime {
  /**
   * @param {HTMLCanvasElement} canvas
   * @param {import("./scene.js").Scene} scene
   * @param {(position: number) => void} seek
   */
  constructor(canvas, scene, seek) {
    this.canvas = canvas;
    this.scene = scene;
    this.legend = new Legend();
    /** The rounds that fit. */
    this.first = this.last = 1;
    this.roundWidth = this.rowHeight = 1;
    canvas.addEventListener("click", (event) => seek(scene.run.positionOf(this.first + Math.floor((event.offsetX - NAMES_WIDTH) / this.roundWidth))));
  }

  /**
   * @param {number} v
   * @param {number} round
   */
  place(v, round) {
    return { x: NAMES_WIDTH + (round - this.first + 0.5) * this.roundWidth, y: AXIS_HEIGHT + (this.scene.lines.indexOf(v) + 0.5) * this.rowHeight };
  }

  /** Shows or hides the canvas, which changes the room of the drawing. */
  resize() {
    this.canvas.hidden = this.scene.lines.length === 0;
    this.canvas.classList.toggle("roomy", this.scene.small);
    this.canvas.style.height = `${AXIS_HEIGHT + ROW_HEIGHT * this.scene.lines.length}px`;
  }

  draw() {
    const { canvas, scene } = this;
    const { frames } = scene.data;
    this.legend = new Legend();
    if (canvas.hidden) return;
    const room = canvas.clientWidth - NAMES_WIDTH;
    const [start, end] = [frames[0]?.round ?? 1, Math.max(frames.at(-1)?.round ?? 1, 1) + (frames.at(-1)?.messages ? 1 : 0)];
    const count = Math.max(2, Math.min(end - start + 1, Math.floor(room / LEAST_ROUND_WIDTH)));
    const center = scene.run.finished ? (scene.chain[0]?.round ?? end) : scene.run.round;
    this.first = Math.max(start, Math.min(center - (count >> 1), end - count + 1));
    this.last = this.first + count - 1;
    this.roundWidth = room / count;
    this.rowHeight = (canvas.clientHeight - AXIS_HEIGHT) / scene.lines.length;

    const pen = blank(canvas);
    const lettering = new Lettering(canvas.clientWidth, canvas.clientHeight);
    this.drawAxes(pen);
    pen.save();
    pen.beginPath();
    pen.rect(NAMES_WIDTH, 0, room, canvas.clientHeight);
    pen.clip();
    for (const { round, vertices } of scene.data.failures) {
      for (const v of vertices.filter((v) => round > 0 && scene.lines.includes(v))) blame(pen, this.place(v, round), 11);
    }
    const payloads = this.drawMessages(pen);
    if (scene.data.medium.shared) this.drawCollisions(pen);
    this.drawChanges(pen, lettering);
    for (const { text, lie, from, to } of scene.layers.has("payloads") ? payloads.toSorted((a, b) => b.lie.length - a.lie.length) : []) {
      lettering.write(pen, shortened(text, 12), lie ? ALARM : "#005a8d", () => (lie ? [0.68, 0.3] : [0.5, 0.3, 0.7]).map((share) => between(from, to, share)), true);
    }
    pen.restore();
  }

  /** @param {import("./pen.js").Pen} pen */
  drawAxes(pen) {
    const { run, lines, data } = this.scene;
    if (run.position < run.end) {
      pen.fillStyle = "#e6f1f8";
      pen.fillRect(this.place(0, run.round).x, 0, this.roundWidth, this.canvas.clientHeight);
    }
    Object.assign(pen, { font: FONT, textBaseline: "middle", textAlign: "center" });
    for (let round = this.first; round <= this.last; round++) {
      const { x } = this.place(0, round);
      dip(pen, { color: "#e7eaef", width: 1 });
      line(pen, { x, y: AXIS_HEIGHT - 8 }, { x, y: this.canvas.clientHeight });
      pen.fillStyle = INK;
      pen.fillText(String(round), x, 12);
    }
    pen.textAlign = "right";
    pen.fillText("round", NAMES_WIDTH - 8, 12);
    dip(pen, { color: "#5b6675", width: 1 });
    for (const v of lines) {
      const { y } = this.place(v, 0);
      line(pen, { x: NAMES_WIDTH, y }, { x: this.canvas.clientWidth, y });
      const traitor = run.traitors.has(v);
      pen.fillStyle = traitor ? ALARM : "#5b6675";
      pen.fillText(traitor ? `traitor ${shortened(data.names[v], 8)}` : shortened(data.names[v], 14), NAMES_WIDTH - 8, y, NAMES_WIDTH - 10);
    }
  }

  /**
   * Draws the messages among the lines, and returns their payloads.
   * @param {import("./pen.js").Pen} pen
   */
  drawMessages(pen) {
    const { scene, legend } = this;
    const { mail, run, data } = scene;
    const chosen = new Set(scene.lines);
    const messages = mail.slow.filter((m) => m.round < this.first && m.arrived >= this.first && chosen.has(m.from));
    for (let position = run.positionOf(this.first - 1); data.frames[position]?.round <= this.last; position++) {
      const sent = mail.sent(position, (from, to) => chosen.has(from) && (to === TO_ALL || chosen.has(to)));
      messages.push(...sent.filter((m) => m.round >= this.first || (m.arrived === this.first && m.round === this.first - 1)));
    }
    const payloads = [];
    for (const message of messages) {
      for (const u of mail.receivers(message).filter((u) => chosen.has(u))) {
        const [start, to] = [this.place(message.from, message.round), this.place(u, message.arrived)];
        // A slow message waits beside its sender's line, since a straight arrow could pass for a relay by the lines between.
        const waiting = this.place(message.from, message.arrived - 1);
        const from = waiting.x > start.x ? { x: waiting.x, y: start.y + 0.25 * this.rowHeight * Math.sign(to.y - start.y) } : start;
        const stroke = { color: message.fate === "unheard" ? UNHEARD_COLOR : scene.colorOfKind(message.kind), width: 1.3, dash: DASHES[message.fate] };
        dip(pen, stroke);
        if (message.fate === "lost") {
          line(pen, from, between(from, to, 0.6));
          cross(pen, between(from, to, 0.6), 4);
          legend.addLine(GROUP, data.kinds[message.kind], stroke, true);
          legend.add(GROUP, FATE_TEXTS.lost, (sample) => cross(sample, SAMPLE.center, 4));
          continue;
        }
        if (from !== start) line(pen, start, from);
        arrow(pen, from, to, 3, 4.5);
        if (message.lie) {
          markLie(pen, between(from, to, 0.82), 3.5);
          legend.add(GROUP, FORGED, (sample) => markLie(sample, SAMPLE.center, 3.5));
        }
        legend.addLine(GROUP, message.fate === "prompt" ? data.kinds[message.kind] : `${data.kinds[message.kind]}: ${FATE_TEXTS[message.fate]}`, stroke, true);
        if (data.briefs[message.text] && message.fate !== "unheard") payloads.push({ text: data.briefs[message.text], lie: message.lie, from, to });
      }
    }
    for (const step of scene.chain.filter(({ from, to }) => chosen.has(from) && chosen.has(to))) {
      dip(pen, { ...(step.guess ? STROKES.guess : STROKES.cause), width: 3 });
      arrow(pen, this.place(step.from, step.round), this.place(step.to, step.arrived), 4, 7);
    }
    return payloads;
  }

  /**
   * Marks collisions in the round after their transmissions, in which a message would have been read.
   * @param {import("./pen.js").Pen} pen
   */
  drawCollisions(pen) {
    const { mail, run, data, lines } = this.scene;
    for (let position = run.positionOf(this.first - 1); data.frames[position]?.round < this.last; position++) {
      const { collided } = airOf(mail.sent(position, (_, to) => to !== TO_NONE));
      for (const v of lines.filter((v) => collided.has(v))) {
        burst(pen, this.place(v, data.frames[position].round + 1), 4.5);
        this.legend.add(GROUP, "collision", (sample) => burst(sample, SAMPLE.center, 4.5));
      }
    }
  }

  /**
   * Marks where the shown output changes, and where a vertex is down.
   * @param {import("./pen.js").Pen} pen
   * @param {Lettering} lettering
   */
  drawChanges(pen, lettering) {
    const { data, lines, column } = this.scene;
    /** @type {Map<number, number>} */
    const downSince = new Map();
    /**
     * @param {number} v
     * @param {number} until
     */
    const drawOutage = (v, until) => {
      const [from, to] = [this.place(v, downSince.get(v) ?? until), this.place(v, until)];
      downSince.delete(v);
      if (until < this.first) return;
      dip(pen, { color: "#fff", width: 3 });
      line(pen, from, to);
      dip(pen, STROKES.cut);
      line(pen, from, to);
      cross(pen, from, 7);
      this.legend.addLine(GROUP, "crashed", STROKES.cut);
    };
    let position = 0;
    for (let at = 0; at < data.changes.length; at += CHANGE_WIDTH) {
      while (data.frames[position + 1]?.changes <= at / CHANGE_WIDTH) position++;
      const round = data.frames[position]?.round ?? 1;
      if (round > this.last) break;
      if (!lines.includes(data.changes[at])) continue;
      const [v, slot, value] = data.changes.slice(at, at + CHANGE_WIDTH);
      if (slot === SLOT.crash) downSince.set(v, round);
      if (slot === SLOT.recover) drawOutage(v, round);
      if (slot === SLOT.corrupt) bolt(pen, { x: this.place(v, round).x - 11, y: this.place(v, round).y - 8 }, 7);
      if (column < 0 || slot !== column || round < this.first || at < CHANGE_WIDTH * data.frames[0]?.changes) continue;
      const { name, marks, briefs } = data.columns[column];
      stamp(pen, marks[value], this.place(v, round), 5);
      lettering.avoid(this.place(v, round), 5);
      lettering.beside(pen, shortened(briefs[value], 12), INK, this.place(v, round), 6);
      this.legend.add(GROUP, `${name} changes`, (sample) => stamp(sample, marks[value], SAMPLE.center, 5));
    }
    for (const v of [...downSince.keys()]) drawOutage(v, this.last + 1);
  }
}
