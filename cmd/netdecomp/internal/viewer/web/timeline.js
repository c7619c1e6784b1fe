// The timeline: stages as bands, and each round's messages as a bar, under the series. Idle rounds take no room.

import { blank, figure, shortened } from "./data.js";
import { ALARM, INK, bolt, dip } from "./pen.js";

const BAND = 20;
const SERIES_HEIGHT = 58;
const RESULT_WIDTH = 52;

export class Timeline {
  /**
   * @param {HTMLCanvasElement} canvas
   * @param {import("./run.js").Run} run
   * @param {(position: number) => void} seek
   */
  constructor(canvas, run, seek) {
    this.canvas = canvas;
    this.run = run;
    /** Where the bars' part of the canvas begins. */
    this.top = run.data.series.length > 0 ? SERIES_HEIGHT : 0;
    canvas.style.height = `${canvas.clientHeight + this.top}px`;
    this.most = run.data.frames.reduce((most, frame) => Math.max(most, frame.messages), 1);
    /** @param {PointerEvent} event */
    const scrub = (event) => {
      const position = Math.max(0, Math.floor(event.offsetX / this.step));
      const frame = run.data.frames[position];
      canvas.title = frame ? `Round ${frame.round}, ${run.data.stages[frame.stage]}: ${figure(frame.messages)} messages` : "";
      if (event.buttons) seek(position);
    };
    canvas.addEventListener("pointerdown", (event) => {
      canvas.setPointerCapture(event.pointerId);
      scrub(event);
    });
    canvas.addEventListener("pointermove", scrub);
    canvas.setAttribute("aria-valuemax", String(run.end));
  }

  get step() {
    return (this.canvas.clientWidth - RESULT_WIDTH) / Math.max(1, this.run.end);
  }

  draw() {
    const { run, step, canvas } = this;
    const { frames, stages } = run.data;
    const pen = blank(canvas);
    const [width, floor] = [canvas.clientWidth, canvas.clientHeight - BAND - 2];
    pen.font = "11px system-ui, sans-serif";
    /**
     * @param {number} left
     * @param {number} right
     * @param {string} name
     * @param {boolean} current
     */
    const band = (left, right, name, current) => {
      pen.fillStyle = current ? "#0072b2" : "#e7eaef";
      pen.fillRect(left, floor + 2, Math.max(0.5, right - left - 1), BAND);
      pen.fillStyle = current ? "#fff" : INK;
      const parts = name.split("/");
      const fitting = parts.map((_, i) => parts.slice(i).join("/")).find((text) => pen.measureText(text).width < right - left - 8);
      if (fitting) pen.fillText(fitting, left + 4, floor + 16);
    };
    for (let first = 0, i = 0; i < run.end; i++) {
      const height = (floor - 14 - this.top) * Math.sqrt(frames[i].messages / this.most);
      pen.fillStyle = i <= run.position ? "#56a5d8" : "#c3c9d2";
      pen.fillRect(i * step, floor - height, Math.max(1, step - (step > 4 ? 1 : 0)), height);
      if (frames[i + 1]?.stage === frames[i].stage) continue;
      band(first * step, (i + 1) * step, stages[frames[i].stage], first <= run.position && run.position <= i);
      first = i + 1;
    }
    band(width - RESULT_WIDTH, width, run.data.finished ? "result" : "end", run.position === run.end);
    pen.fillStyle = "#5b6675";
    const marks = run.data.scenario.length > 0 ? "; a flash is a fault of the scenario" : "";
    pen.fillText(`messages a round, up to ${figure(this.most)} (square-root scale)${marks}`, 0, this.top + 10);
    const readings = this.drawSeries(pen);
    pen.fillStyle = INK;
    pen.fillRect(run.position === run.end ? width - RESULT_WIDTH / 2 : (run.position + 0.5) * step - 1, 13, 2, floor - 11);
    this.drawFaults(pen, floor);
    canvas.setAttribute("aria-valuenow", String(run.position));
    canvas.setAttribute("aria-valuetext", [run.position === run.end ? "The end" : `Round ${run.round}`, ...readings].join(", "));
  }

  /**
   * Plots each series from its least value to its greatest, and returns what they read in this round.
   * @param {import("./pen.js").Pen} pen
   */
  drawSeries(pen) {
    const { run, step } = this;
    const { series, colors: { palette } } = run.data;
    let left = 0;
    return series.map(({ name, values }, index) => {
      const known = values.filter((value) => value !== null);
      const [least, most] = [Math.min, Math.max].map((pick) => known.reduce((a, b) => pick(a, b), known[0] ?? 0));
      // Lines of one shape lie side by side, so that none hides another.
      const bottom = SERIES_HEIGHT - 3 - 2 * (index % 3);
      dip(pen, { color: palette[index % palette.length], width: 1.8 });
      pen.beginPath();
      values.forEach((value, i) => {
        if (value === null) return;
        const y = bottom - (SERIES_HEIGHT - 25) * (most > least ? (value - least) / (most - least) : 0);
        if ((values[i - 1] ?? null) === null) pen.moveTo(i * step, y);
        pen.lineTo(i * step, y);
        pen.lineTo((i + 1) * step, y);
      });
      pen.stroke();
      pen.fillRect(left, 5, 14, 3);
      const now = values[Math.min(run.position, run.end - 1)] ?? null;
      const reading = `${shortened(name, 30)} ${now === null ? "none" : figure(now)}`;
      const text = `${reading} (from ${figure(least)} to ${figure(most)})`;
      pen.fillStyle = INK;
      pen.fillText(text, left + 18, 10);
      left += pen.measureText(text).width + 36;
      return reading;
    });
  }

  /**
   * Marks the rounds of the scenario's rows and of the failures.
   * @param {import("./pen.js").Pen} pen
   * @param {number} floor of the bars
   */
  drawFaults(pen, floor) {
    const { run, step } = this;
    const { scenario, failures, frames } = run.data;
    /** @param {number} round */
    const onPage = (round) => frames[0]?.round <= round && round <= frames[run.end - 1].round;
    for (const round of new Set(scenario.map((row) => row.round).filter(onPage))) {
      bolt(pen, { x: (run.positionOf(round) + 0.25) * step + 2, y: floor - 9 }, 8);
    }
    dip(pen, { color: ALARM, width: 2 });
    for (const { round } of failures.filter((failure) => onPage(failure.round))) {
      pen.strokeRect(run.positionOf(round) * step, this.top + 14, Math.max(2, step - 1), floor - this.top - 14);
    }
  }
}
