// Finds room for text on the drawing, so that none covers a vertex or other text.

/** @import { Camera, Spot } from "./camera.js" */
import { distance } from "./camera.js";

/** @typedef {{ centre: Spot, width: number, height: number, angle?: number }} Box */

/** Room is kept in squares of so many pixels. */
const GRAIN = 3;
/** Stands for the edges over a square, if there are several. */
const SEVERAL = -1;
const ruler = document.createElement("canvas").getContext("2d");
/** @type {Map<string, number>} */
const measured = new Map();

/** @param {string} text @param {number} size @param {number} [weight] */
export function textWidth(text, size, weight = 600) {
  let width = measured.get(weight + text);
  if (width === undefined && ruler) {
    ruler.font = `${weight} 100px ${getComputedStyle(document.body).fontFamily}`;
    width = ruler.measureText(text).width / 100;
    measured.set(weight + text, width);
  }
  return (width ?? text.length * 0.6) * size;
}

export class Lettering {
  #camera;
  #columns;
  #taken;
  /** The edge that runs over a square. @type {Map<number, number>} */
  #edges = new Map();

  /** @param {Camera} camera */
  constructor(camera) {
    this.#camera = camera;
    this.#columns = Math.ceil(camera.width / GRAIN) + 1;
    this.#taken = new Uint8Array(this.#columns * (Math.ceil(camera.height / GRAIN) + 1));
    for (const centre of camera.spots) this.addVertex(centre, camera.radius);
  }

  /**
   * Takes the room of a disc, as two boxes that cross.
   * @param {Spot} centre @param {number} radius
   */
  addVertex(centre, radius) {
    this.#take({ centre, width: 1.9 * radius, height: 1.4 * radius });
    this.#take({ centre, width: 1.4 * radius, height: 1.9 * radius });
  }

  /**
   * Notes where an edge runs with its arrows, for text that must keep off it.
   * @param {number} edge @param {Spot} from @param {Spot} to @param {number} thickness
   */
  addEdge(edge, from, to, thickness) {
    const centre = { x: (from.x + to.x) / 2, y: (from.y + to.y) / 2 };
    const angle = Math.atan2(to.y - from.y, to.x - from.x);
    for (const square of this.#squares({
      centre,
      width: distance(from, to),
      height: thickness,
      angle,
    })) {
      this.#edges.set(square, (this.#edges.get(square) ?? edge) === edge ? edge : SEVERAL);
    }
  }

  /**
   * Takes the room of a box, if all of it is free and on the screen.
   * @param {Box} box
   * @param {number} [edge] If given, no edge but this one may run through the box.
   */
  claim(box, edge) {
    for (const square of this.#squares(box)) {
      if (square < 0 || this.#taken[square]) return false;
      if (edge !== undefined && (this.#edges.get(square) ?? edge) !== edge) return false;
    }
    this.#take(box);
    return true;
  }

  /** @param {Box} box */
  #take(box) {
    for (const square of this.#squares(box)) if (square >= 0) this.#taken[square] = 1;
  }

  /**
   * The squares under a box, with -1 for one off the screen.
   * @param {Box} box
   */
  *#squares({ centre, width, height, angle = 0 }) {
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    const [columns, rows] = [Math.ceil(width / 2.1) || 1, Math.ceil(height / 2.1) || 1];
    for (let column = 0; column <= columns; column++) {
      for (let row = 0; row <= rows; row++) {
        const [along, across] = [(column / columns - 0.5) * width, (row / rows - 0.5) * height];
        const x = centre.x + along * cos - across * sin;
        const y = centre.y + along * sin + across * cos;
        const square = Math.floor(y / GRAIN) * this.#columns + Math.floor(x / GRAIN);
        yield this.#camera.sees({ x, y }) ? square : -1;
      }
    }
  }
}
