// Plays a scene, and keeps the page up to date with it.

import { blank, byId, figure } from "./data.js";
import { Drawing } from "./drawing.js";
import { lightScenario } from "./faults.js";
import { Inspector } from "./inspector.js";
import { showLegends } from "./legend.js";
import { linkTo } from "./link.js";
import { SpaceTime } from "./spacetime.js";
import { Timeline } from "./timeline.js";
import { drawTraffic, trafficLegend } from "./traffic.js";

/** How far through its round the run stands while it is paused. */
const PAUSED_AT = 0.3;

/** Browsers limit how often a page may change its address. */
const LINK_DELAY_MS = 150;

export class Player {
  /** @param {import("./scene.js").Scene} scene */
  constructor(scene) {
    this.scene = scene;
    this.timeline = new Timeline(byId("timeline", HTMLCanvasElement), scene.run, (position) => this.stopAt(position));
    this.diagram = new SpaceTime(byId("spacetime", HTMLCanvasElement), scene, (position) => this.stopAt(position));
    this.inspector = new Inspector(scene, this);
    this.playing = this.requested = false;
    this.progress = PAUSED_AT;
    this.lastTime = this.linkTimer = 0;
    /** @type {Drawing | null} */
    this.drawing = null;
    /** The state that the drawing is of. */
    this.drawn = "";
    /** How far its moving vertices are on their way to the next round. */
    this.glided = 0;
    /** Whether the diagram and the legend are out of date. */
    this.stale = true;
  }

  /** Shows a change of the scene. */
  update() {
    const { run, data } = this.scene;
    const frame = data.frames[run.position];
    byId("round", HTMLElement).textContent = frame ? `Round ${figure(frame.round)}` : run.finished ? "Result" : "End of the trace";
    byId("status", HTMLElement).textContent = frame ? `${data.stages[frame.stage]} · ${figure(frame.messages)} messages, ${figure(frame.bits)} bits` : "";
    this.diagram.resize();
    this.timeline.draw();
    this.inspector.show();
    lightScenario(run);
    this.stale = true;
    this.redraw();
    clearTimeout(this.linkTimer);
    this.linkTimer = setTimeout(() => history.replaceState(null, "", `#${linkTo(this.scene)}`), LINK_DELAY_MS);
  }

  /** @param {number} position */
  seek(position) {
    this.scene.seek(position);
    this.update();
  }

  /** @param {number} position */
  stopAt(position) {
    this.setPlaying(false);
    this.seek(position);
  }

  /** @param {boolean} playing */
  setPlaying(playing) {
    const { run } = this.scene;
    this.playing = playing;
    this.progress = playing ? 0 : PAUSED_AT;
    this.lastTime = performance.now();
    byId("play", HTMLElement).textContent = playing ? "Pause" : "Play";
    if (playing && run.position === run.end) this.seek(0);
    this.redraw();
  }

  /** @param {number} v */
  select(v) {
    this.scene.selected = v;
    this.explain(-1);
  }

  /** @param {number} cause */
  explain(cause) {
    this.scene.explained = cause;
    this.update();
  }

  /** @param {number} v */
  toggleLine(v) {
    this.scene.toggleLine(v);
    this.update();
  }

  /**
   * Goes to the round of a failure, and selects its first vertex.
   * @param {number} index
   */
  showFailure(index) {
    const { scene } = this;
    const { round, vertices } = scene.data.failures[index];
    if (!vertices.includes(scene.selected)) this.select(vertices.find((v) => v < scene.run.order) ?? scene.selected);
    this.stopAt(round ? scene.run.positionOf(round) : scene.run.end);
  }

  toggleDiagram() {
    this.scene.lines = this.scene.lines.length > 0 ? [] : this.scene.usualLines();
    this.update();
  }

  /** @param {HTMLInputElement} input */
  find(input) {
    const { data, run, camera } = this.scene;
    const names = data.names.slice(0, run.order);
    const wanted = input.value.trim().toLowerCase();
    const v = names.includes(input.value) ? names.indexOf(input.value) : names.findIndex((name) => name.toLowerCase().includes(wanted));
    input.setCustomValidity(v < 0 ? "No vertex in the drawing has this name." : "");
    if (!input.reportValidity()) return;
    camera.focus(v);
    this.select(v);
    input.blur();
  }

  redraw() {
    if (!this.requested) requestAnimationFrame(() => this.paint());
    this.requested = true;
  }

  advance() {
    const { run } = this.scene;
    const now = performance.now();
    this.progress += (Math.min(250, now - this.lastTime) / 1000) * Number(byId("speed", HTMLSelectElement).value);
    this.lastTime = now;
    if (this.progress >= 1) this.seek(run.position + Math.floor(this.progress));
    this.progress %= 1;
    if (run.position === run.end) this.setPlaying(false);
  }

  paint() {
    const { scene } = this;
    if (this.playing) this.advance();
    this.requested = false;
    // The graph is drawn again only if it has changed. Messages move on a canvas above it.
    const chain = scene.explained < 0 ? "" : `${scene.explained} ${scene.run.position}`;
    const passing = [scene.failures.length, (scene.run.corrupted.size > 0 || scene.data.medium.shared || scene.data.medium.byID) && scene.run.position];
    const state = [...passing, scene.run.version, scene.camera.version, scene.column, scene.selected, chain, ...scene.layers].join();
    const glided = this.playing && scene.data.medium.moving ? this.progress : 0;
    if (!this.drawing || state !== this.drawn || glided !== this.glided) {
      scene.glide(glided);
      this.drawing = new Drawing(blank(byId("graph", HTMLCanvasElement)), scene);
      this.stale ||= state !== this.drawn;
      [this.drawn, this.glided] = [state, glided];
    }
    drawTraffic(blank(byId("traffic", HTMLCanvasElement)), this.drawing, this.progress);
    if (this.stale) {
      this.diagram.draw();
      showLegends(byId("legend", HTMLElement), [this.drawing.legend, trafficLegend(scene), this.diagram.legend]);
      this.stale = false;
    }
    if (this.playing) this.redraw();
  }
}
