// Where the vertices are on the screen.

import { CHANGE_WIDTH, PLACE_SCALE, SLOT } from "./data.js";

/**
 * Returns the median distance to the nearest other place, over a sample of the vertices.
 * @param {import("./data.js").Layout} layout
 */
function roomIn({ x, y }) {
  const gaps = [];
  for (let v = 0; v < x.length; v += Math.ceil(x.length / 200)) {
    let least = Infinity;
    for (let u = 0; u < x.length; u++) {
      const square = (x[u] - x[v]) ** 2 + (y[u] - y[v]) ** 2;
      if (square > 0) least = Math.min(least, square);
    }
    if (least < Infinity) gaps.push(Math.sqrt(least));
  }
  return gaps.sort((a, b) => a - b)[gaps.length >> 1] ?? 1;
}

export class Camera {
  /**
   * @param {import("./data.js").Data} data
   * @param {HTMLElement} box
   */
  constructor(data, box) {
    this.data = data;
    this.box = box;
    this.x = new Float32Array(data.degrees.length);
    this.y = new Float32Array(data.degrees.length);
    this.scale = this.fitted = this.stretch = this.width = this.height = 1;
    this.left = this.top = this.version = 0;
    /** The distance from a typical vertex to the nearest other, in the layout's units. */
    this.room = 1;
    /** The share of that room that a vertex's radius takes. Shading needs some of it. */
    this.fullness = data.changes.some((slot, i) => i % CHANGE_WIDTH === 1 && slot < 0 && slot > SLOT.keep) ? 0.19 : 0.26;
    this.layout = data.layouts[data.layout];
    /** Where the vertices are, in the layout's units. Only moving ones leave the layout's places. */
    this.places = { x: [...this.layout.x], y: [...this.layout.y] };
    this.arrange(this.layout);
  }

  /** The radius of a vertex, in pixels. */
  get radius() {
    return Math.max(1.6, Math.min(15, this.fullness * this.room * this.scale));
  }

  /** @param {import("./data.js").Layout} layout */
  arrange(layout) {
    this.layout = layout;
    if (this.data.medium.moving) {
      // The whole square is shown, with the room that points at random have in it.
      this.room = 0.5 / Math.sqrt(this.data.vertices);
      this.fit();
      return;
    }
    this.places = layout;
    this.width = layout.x.reduce((a, b) => Math.max(a, b), 0);
    this.height = layout.y.reduce((a, b) => Math.max(a, b), 0);
    // A crowded drawing is widened towards its box, since names are wider than they are high.
    const crowded = layout.name === "stress" && this.data.edges.length > 4 * this.x.length;
    const wanted = this.box.clientWidth / this.box.clientHeight / (this.width / this.height);
    this.stretch = crowded && wanted > 1 ? Math.min(1.6, wanted) : 1;
    this.width *= this.stretch;
    this.room = roomIn(layout);
    this.fit();
  }

  /**
   * Puts moving vertices at a share of the way between the places of two frames.
   * @param {number[]} from
   * @param {number[]} to
   * @param {number} share
   */
  walk(from, to, share) {
    from.forEach((start, i) => ((i % 2 ? this.places.y : this.places.x)[i >> 1] = (start + share * (to[i] - start)) / PLACE_SCALE));
    this.project();
  }

  /** Returns the vertices that are on the screen or just beside it. */
  visible() {
    const { x, y } = this;
    const [width, height] = [this.box.clientWidth, this.box.clientHeight];
    return [...x.keys()].filter((v) => x[v] > -20 && y[v] > -20 && x[v] < width + 20 && y[v] < height + 20);
  }

  fit() {
    const { clientWidth, clientHeight } = this.box;
    this.scale = this.fitted = Math.min(260 / this.room, Math.max(1, clientWidth - 110) / this.width, Math.max(1, clientHeight - 80) / this.height);
    this.move((clientWidth - this.width * this.scale) / 2 - this.left, (clientHeight - this.height * this.scale) / 2 - this.top);
  }

  /**
   * @param {number} dx
   * @param {number} dy
   */
  move(dx, dy) {
    this.left += dx;
    this.top += dy;
    this.project();
    this.version++;
  }

  project() {
    for (let v = 0; v < this.x.length; v++) {
      this.x[v] = this.left + this.scale * this.stretch * this.places.x[v];
      this.y[v] = this.top + this.scale * this.places.y[v];
    }
  }

  /**
   * Zooms about a point of the screen.
   * @param {number} factor
   */
  zoom(factor, x = this.box.clientWidth / 2, y = this.box.clientHeight / 2) {
    const by = Math.max(this.fitted / 2, Math.min(4000 / this.room, this.scale * factor)) / this.scale;
    this.scale *= by;
    this.move((x - this.left) * (1 - by), (y - this.top) * (1 - by));
  }

  /**
   * Centres a vertex, near enough to read.
   * @param {number} v
   */
  focus(v) {
    this.zoom(Math.max(1, 45 / this.room / this.scale));
    this.move(this.box.clientWidth / 2 - this.x[v], this.box.clientHeight / 2 - this.y[v]);
  }

  /**
   * Returns the vertex at a point, or -1.
   * @param {number} x
   * @param {number} y
   */
  pick(x, y) {
    let [nearest, least] = [-1, this.radius + 8];
    for (let v = 0; v < this.x.length; v++) {
      const distance = Math.hypot(this.x[v] - x, this.y[v] - y);
      if (distance < least) [nearest, least] = [v, distance];
    }
    return nearest;
  }
}
