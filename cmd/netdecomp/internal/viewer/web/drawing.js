// Draws the graph with its state.

import { drawAir, drawArcs, drawField } from "./air.js";
import { BY_FRAGMENT, figure, shortened } from "./data.js";
import { Legend, SAMPLE } from "./legend.js";
import { Lettering } from "./lettering.js";
import { INK, PAPER, STROKES, arc, arcArrow, arrow, between, blame, bolt, cross, dip, horns, line, ring, stamp } from "./pen.js";
import { drawShading } from "./shading.js";

/** With more vertices than this on the screen, nothing is written. */
const MOST_LETTERED = 600;

/** The square pixels that each vertex in sight needs for names to be written, and each edge for weights. */
const NAME_ROOM = 2800;
const WEIGHT_ROOM = 2800;
const RIM_COLOR = "#5b6675";
const WEIGHT_COLOR = "#8a4b00";

/** @param {import("./run.js").Run} run */
function edgeMeaning({ data: { medium }, position, end, round }) {
  if (!medium.changing) return medium.byID ? "edge of the input" : "edge";
  if (position < end) return "in reach in this round";
  return medium.moving ? `in reach in round ${figure(Math.max(1, round))}` : "met in some round";
}

/** One drawing of a scene. It keeps its legend, and the room that its texts left. */
export class Drawing {
  /**
   * @param {import("./pen.js").Pen} pen
   * @param {import("./scene.js").Scene} scene
   */
  constructor(pen, scene) {
    const { camera } = scene;
    this.pen = pen;
    this.scene = scene;
    this.radius = camera.radius;
    this.visible = camera.visible();
    this.legend = new Legend();
    this.lettering = new Lettering(camera.box.clientWidth, camera.box.clientHeight);
    this.legible = this.radius >= 3 && this.visible.length <= MOST_LETTERED;

    const column = scene.data.columns[scene.column];
    if (column) this.legend.addValues(column, new Set(this.visible.map((v) => scene.run.values[scene.column][v])));
    else if (scene.column === BY_FRAGMENT) this.explainFragments();
    else this.legend.add("Vertices", "vertex", (sample) => stamp(sample, scene.markOf(0), SAMPLE.center, 6));
    drawField(this);
    drawShading(pen, scene, this.visible, this.legend);
    this.drawEdges();
    this.drawPointers();
    drawArcs(this);
    this.drawChain();
    this.drawFaults();
    drawAir(this);
    this.drawVertices();
    if (this.legible) this.letter();
    const wanted = ["names", "values", "weights"].some((layer) => scene.layers.has(layer));
    if (wanted && (!this.legible || this.lettering.omitted > 0)) this.legend.add("Text", "Zoom in for more.", null);
  }

  explainFragments() {
    const { colors, count } = this.scene.fragments;
    const joined = this.visible.find((v) => colors[v]);
    const alone = this.visible.find((v) => !colors[v]);
    const text = count === 1 ? "1 fragment" : `${figure(count)} fragments, joined by the output's edges`;
    if (joined !== undefined) this.legend.add("Vertices", text, (sample) => stamp(sample, this.scene.markOf(joined), SAMPLE.center, 6));
    if (alone !== undefined) this.legend.add("Vertices", "alone", (sample) => stamp(sample, this.scene.markOf(alone), SAMPLE.center, 6));
  }

  /**
   * @param {number[]} pairs
   * @param {import("./pen.js").Stroke} stroke
   * @param {string} meaning
   * @param {boolean} tinted whether each has the colour of its first end
   */
  strokePairs(pairs, stroke, meaning, tinted = false) {
    dip(this.pen, stroke);
    for (let i = 0; i < pairs.length; i += 2) {
      if (tinted) this.pen.strokeStyle = this.scene.markOf(pairs[i]).color;
      line(this.pen, this.scene.at(pairs[i]), this.scene.at(pairs[i + 1]));
    }
    if (pairs.length > 0) this.legend.addLine("Edges", meaning, stroke);
  }

  drawEdges() {
    const { run } = this.scene;
    const up = run.cut.size === 0 ? run.edges : run.edges.filter((v, i) => !run.cut.has(run.arc(v, run.edges[i ^ 1])));
    this.pen.globalAlpha = Math.max(0.15, Math.min(1, (5 * run.order) / run.edges.length));
    this.strokePairs(up, run.data.medium.changing && run.position < run.end ? { color: RIM_COLOR, width: 1.2 } : STROKES.edge, edgeMeaning(run));
    this.pen.globalAlpha = 1;
    this.strokePairs(run.pairs(run.kept), { ...STROKES.kept, width: Math.max(this.radius < 3 ? 1 : 2.2, Math.min(4, this.radius / 2.2)) }, "in the output", this.scene.column === BY_FRAGMENT);
    this.strokePairs(run.pairs(run.cut), STROKES.cut, "down");
  }

  drawPointers() {
    const { scene, pen, radius } = this;
    const column = scene.data.columns[scene.pointer];
    if (!column) return;
    dip(pen, { ...STROKES.pointer, width: radius < 4 ? 1 : STROKES.pointer.width });
    const lit = new Set(scene.chain.flatMap(({ from, to }) => [`${from} ${to}`, `${to} ${from}`]));
    let drawn = false;
    scene.run.values[scene.pointer].forEach((value, v) => {
      const u = column.vertices?.[value] ?? -1;
      if (u < 0 || u === v || u >= scene.run.order || (lit.size > 0 && lit.has(`${v} ${u}`))) return;
      arrow(pen, scene.at(v), scene.at(u), radius + 1, Math.max(2, Math.min(7, 0.55 * radius)));
      drawn = true;
    });
    if (drawn) this.legend.addLine("Edges", `to its ${column.name}`, STROKES.pointer, true);
  }

  /** Lights the chain of causes. Messages that are yet to be sent are faint. */
  drawChain() {
    const { scene, pen, radius } = this;
    const chain = scene.chain.filter((step) => Math.max(step.from, step.to) < scene.run.order);
    const { byID } = scene.data.medium;
    const head = Math.max(5, Math.min(10, radius));
    dip(pen, { color: PAPER, width: STROKES.cause.width + 1 });
    for (const step of chain) {
      if (byID) arc(pen, scene.arc(step.from, step.to));
      else line(pen, scene.at(step.from), scene.at(step.to));
    }
    for (const step of chain) {
      const stroke = step.guess ? STROKES.guess : STROKES.cause;
      const ahead = step.round > scene.run.round && !scene.run.finished;
      pen.globalAlpha = ahead ? 0.3 : 1;
      dip(pen, stroke);
      if (byID) arcArrow(pen, scene.arc(step.from, step.to), radius + 1, head);
      else arrow(pen, scene.at(step.from), scene.at(step.to), radius + 1, head);
      this.legend.addLine("Why", step.guess ? "a guess at the cause" : "a message behind the output", stroke, true);
      if (ahead) this.legend.add("Why", "Faint ones are yet to be sent.", null);
    }
    pen.globalAlpha = 1;
  }

  /** Draws what goes behind and beside the vertices: failures, traitors and corruptions. */
  drawFaults() {
    const { scene, pen, radius, legend } = this;
    const { run } = scene;
    for (const { invariant, vertices } of scene.failures) {
      for (const v of vertices.filter((v) => v < run.order)) {
        blame(pen, scene.at(v), 1.2 * radius + 10);
        legend.add("Failure", invariant ? "breaks the invariant" : "named by a failed check", (sample) => blame(sample, SAMPLE.center, 7));
      }
    }
    for (const v of run.traitors) {
      horns(pen, scene.at(v), Math.max(4, radius));
      legend.add("Faults", "traitor", (sample) => {
        horns(sample, { x: 13, y: 11 }, 6);
        stamp(sample, scene.markOf(v), { x: 13, y: 11 }, 6);
      });
    }
    for (const [v, round] of run.corrupted) {
      if (round !== run.round || run.position === run.end) continue;
      bolt(pen, { x: scene.at(v).x - 1.5 * radius, y: scene.at(v).y - radius }, Math.max(4, 0.7 * radius));
      legend.add("Faults", "corrupted", (sample) => bolt(sample, SAMPLE.center, 8));
    }
  }

  drawVertices() {
    const { scene, pen, radius, legend } = this;
    const { run } = scene;
    for (const v of this.visible) {
      stamp(pen, scene.markOf(v), scene.at(v), radius);
      if (radius >= 3.5) {
        dip(pen, { color: RIM_COLOR, width: 0.8 });
        pen.stroke();
      }
      const level = run.nests.findLastIndex((leaders) => leaders[v] === v + 1);
      if (level < 0 || !run.neighbors[v].some((u) => run.nests[level][u] === v + 1)) continue;
      dip(pen, { color: INK, width: Math.max(0.9, radius / 4) });
      pen.stroke();
      legend.add("Supernodes", "leader", (sample) => {
        dip(sample, { color: INK, width: 2 });
        ring(sample, SAMPLE.center, 5);
      });
    }
    for (const v of this.visible.filter((v) => run.crashed.has(v))) {
      cross(pen, scene.at(v), radius + 2);
      legend.add("Faults", "crashed vertex", (sample) => cross(sample, SAMPLE.center, 7));
    }
    if (scene.selected < 0) return;
    dip(pen, { color: INK, width: 2 });
    ring(pen, scene.at(scene.selected), 1.2 * radius + 5);
  }

  /** Writes names, values and weights, the most wanted first, as far as there is room. */
  letter() {
    const { scene, pen, radius, lettering } = this;
    const { data, run, layers } = scene;
    for (const v of this.visible) lettering.avoid(scene.at(v), radius);
    const column = layers.has("values") ? data.columns[scene.column] : undefined;
    const toldByColor = column?.role === "category" && column.texts.length <= data.colors.palette.length + 1;
    const lit = new Set([scene.selected, ...scene.chain.map((step) => step.from), ...scene.failures.flatMap((failure) => failure.vertices)]);
    const area = lettering.width * lettering.height;
    const roomy = this.visible.length * NAME_ROOM <= area;
    const order = this.visible.toSorted((a, b) => Number(lit.has(b)) - Number(lit.has(a)) || data.degrees[b] - data.degrees[a]);
    for (const v of order) {
      const value = column && column.role !== "flag" ? run.values[scene.column][v] : 0;
      const text = value && column ? shortened(column.briefs[value], 12) : "";
      const inside = text !== "" && this.writeInside(v, text);
      const outside = text && !inside && !toldByColor ? `= ${text}` : "";
      const name = layers.has("names") ? shortened(data.names[v], 24) : "";
      if (inside) this.legend.add("Text", `In a vertex is its ${column?.name}.`, null);
      if (!name && !outside) continue;
      if (!roomy && !lit.has(v)) {
        lettering.omitted++;
        continue;
      }
      const ringed = v === scene.selected || scene.air.transmitting.has(v) || scene.air.collided.has(v) || run.traitors.has(v) || scene.failures.some((failure) => failure.vertices.includes(v));
      lettering.beside(pen, `${name} ${outside}`.trim(), "#414b59", scene.at(v), ringed ? 1.2 * radius + 11 : radius + 1);
      if (outside) this.legend.add("Text", `After “=” is the ${column?.name}.`, null);
    }
    if (!layers.has("weights")) return;
    const onScreen = new Set(this.visible);
    const ends = data.edges.filter((v, i) => onScreen.has(v) && onScreen.has(data.edges[i ^ 1])).length;
    if ((ends / 2) * WEIGHT_ROOM > area) {
      lettering.omitted++;
      return;
    }
    data.weights?.forEach((weight, i) => {
      const [v, u] = data.edges.slice(2 * i, 2 * i + 2);
      if (!onScreen.has(v) || !onScreen.has(u)) return;
      const places = () => [0.5, 0.4, 0.6, 0.3, 0.7].map((share) => between(scene.at(v), scene.at(u), share));
      if (!lettering.write(pen, weight, WEIGHT_COLOR, places, true)) return;
      this.legend.add("Edges", "weight", (sample) => new Lettering(26, 18).write(sample, "7", WEIGHT_COLOR, () => [SAMPLE.center]));
    });
  }

  /**
   * Writes a text in a vertex, and reports whether it had room.
   * @param {number} v
   * @param {string} text
   */
  writeInside(v, text) {
    const { scene, pen, radius } = this;
    if (radius < 6 || scene.run.crashed.has(v)) return false;
    const font = `600 ${Math.min(13, Math.max(9, 1.15 * radius))}px system-ui, sans-serif`;
    Object.assign(pen, { font, textAlign: "center", textBaseline: "middle", fillStyle: scene.markOf(v).ink });
    if (pen.measureText(text).width > 1.9 * radius) return false;
    pen.fillText(text, scene.at(v).x, scene.at(v).y + 0.5);
    return true;
  }
}
