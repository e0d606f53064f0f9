// Where the layout falls on the screen, and how large things are drawn there.

/** @import { Run } from "./run.js" */
import { clamp } from "./dom.js";

/** @typedef {{ x: number, y: number }} Spot */

/** How far a layout may be stretched one way to fill the panel. */
const MOST_STRETCH = 1.7;
const MOST_ZOOM = 40;

export class Camera {
  #layout;
  #edges;
  #zoom = 1;
  #pan = { x: 0, y: 0 };
  /** The vertices at zoom 1, from the centre of the panel. @type {Spot[]} */
  #fitted = [];
  #gap = 0;
  #edgeLength = 0;
  width = 0;
  height = 0;
  /** Each vertex on the screen. @type {Spot[]} */
  spots = [];
  radius = 0;
  /** How close the closer vertices are on the screen. */
  gap = 0;
  /** The usual length of an edge on the screen. */
  edgeLength = 0;

  /** @param {Run} run */
  constructor(run) {
    this.#layout = run.vertices.map(({ at: [x, y] }) => ({ x, y }));
    this.#edges = run.edges.map((link) => run.links[link]);
  }

  /** @param {number} width @param {number} height */
  resize(width, height) {
    [this.width, this.height] = [width, height];
    const [xs, ys] = [this.#layout.map(({ x }) => x), this.#layout.map(({ y }) => y)];
    const [left, top] = [Math.min(...xs), Math.min(...ys)];
    const [across, down] = [Math.max(...xs) - left, Math.max(...ys) - top];
    const margin = Math.min(xs.length > 60 ? 20 : 46, width / 12, height / 9);
    const scaleX = Math.min(1.6, Math.max(1, width - 2.8 * margin) / across);
    const scaleY = Math.min(1.6, Math.max(1, height - 2 * margin) / down);
    const spots = this.#layout.map(({ x, y }) => ({
      x: (x - left - across / 2) * Math.min(scaleX, scaleY * MOST_STRETCH),
      y: (y - top - down / 2) * Math.min(scaleY, scaleX * MOST_STRETCH),
    }));
    const nearest = (/** @type {Spot} */ spot) =>
      spots.reduce(
        (least, other) => (other === spot ? least : Math.min(least, distance(spot, other))),
        200,
      );
    this.#fitted = spots;
    this.#gap = quantile(spots.map(nearest), 0.15);
    this.#edgeLength = quantile(
      this.#edges.map(({ from, to }) => distance(spots[from], spots[to])),
      0.5,
    );
    this.#place();
  }

  /**
   * @param {number} factor
   * @param {Spot} fixed The point that stays where it is.
   */
  zoomBy(factor, fixed = { x: this.width / 2, y: this.height / 2 }) {
    const zoom = clamp(this.#zoom * factor, 1, MOST_ZOOM);
    const [x, y] = [fixed.x - this.width / 2, fixed.y - this.height / 2];
    const change = zoom / this.#zoom;
    this.#pan = { x: x - (x - this.#pan.x) * change, y: y - (y - this.#pan.y) * change };
    this.#zoom = zoom;
    this.#place();
  }

  /** @param {number} x @param {number} y */
  panBy(x, y) {
    this.#pan = { x: this.#pan.x + x, y: this.#pan.y + y };
    this.#place();
  }

  /** @param {Spot} spot @param {number} slack */
  sees({ x, y }, slack = 0) {
    return x > -slack && y > -slack && x < this.width + slack && y < this.height + slack;
  }

  /** @param {Spot} spot */
  reveal(spot) {
    if (!this.sees(spot)) this.panBy(this.width / 2 - spot.x, this.height / 2 - spot.y);
  }

  #place() {
    const [zoom, centreX, centreY] = [this.#zoom, this.width / 2, this.height / 2];
    const [mostX, mostY] = [centreX * (zoom - 1), centreY * (zoom - 1)];
    const pan = { x: clamp(this.#pan.x, -mostX, mostX), y: clamp(this.#pan.y, -mostY, mostY) };
    this.#pan = pan;
    this.spots = this.#fitted.map(({ x, y }) => ({
      x: centreX + pan.x + x * zoom,
      y: centreY + pan.y + y * zoom,
    }));
    this.gap = this.#gap * zoom;
    this.edgeLength = this.#edgeLength * zoom;
    // Vertices can stand closer if the arrows between them are long.
    const roomy = clamp(this.edgeLength * 0.12, this.gap * 0.25, this.gap * 0.38);
    this.radius = clamp(Math.min(roomy, 7 + this.gap * 0.11), 2.5, 21);
  }
}

/** @param {Spot} a @param {Spot} b */
export function distance(a, b) {
  return Math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2);
}

/** @param {number[]} values @param {number} share */
function quantile(values, share) {
  return values.sort((a, b) => a - b)[Math.floor(values.length * share)] ?? 0;
}
