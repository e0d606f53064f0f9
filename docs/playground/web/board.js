// Draws a sketch, and converts between its points and the screen's.

import { byId, clamp, classes, fill, svg } from "../../../src/report/page/web/dom.js";
import { nameOfPart } from "./sketch.js";

/** @import { Part } from "./sketch.js" */
/** @import { Point, Sketch } from "./types.js" */

/** The length of an edge in the library's layout. */
const EDGE = 200;
const MARGIN = 32;
const SIDES = [
  [0, -1],
  [0, 1],
  [1, 0],
  [-1, 0],
];

export const board = byId("board", SVGSVGElement);
let view = { scale: 0.3, x: 0, y: 0, width: 0, height: 0 };

/** Zooms so that the whole sketch shows, with room to add to a small one. @param {Sketch} sketch */
export function fitBoard({ vertices }) {
  const { width, height } = board.getBoundingClientRect();
  if (!width) return;
  const [[left, right], [top, bottom]] = [0, 1].map((axis) => {
    const values = vertices.length ? vertices.map(({ at }) => at[axis]) : [0];
    return [Math.min(...values), Math.max(...values)];
  });
  const scale = Math.min(
    (width - 2 * MARGIN) / (right - left),
    (height - 2 * MARGIN) / (bottom - top),
    80 / EDGE,
  );
  view = {
    scale,
    x: (width - scale * (left + right)) / 2,
    y: (height - scale * (top + bottom)) / 2,
    width,
    height,
  };
}

/**
 * The first edit closes the fields above the board, which grows upwards. The sketch must not move
 * under the pointer then.
 * @param {Sketch} sketch @param {boolean} isEdited
 */
export function followResize(sketch, isEdited) {
  const { width, height } = board.getBoundingClientRect();
  if (!isEdited || width !== view.width || height < view.height) fitBoard(sketch);
  else view = { ...view, y: view.y + height - view.height, height };
}

/** The sketch's point under a pointer, kept on the board. @param {{ x: number, y: number }} pointer @returns {Point} */
export function pointAt({ x, y }) {
  const { left, top, width, height } = board.getBoundingClientRect();
  return [
    Math.round((clamp(x - left, 14, width - 14) - view.x) / view.scale),
    Math.round((clamp(y - top, 14, height - 14) - view.y) / view.scale),
  ];
}

/** The point of the board that is farthest from all vertices. @param {Sketch} sketch */
export function freePoint({ vertices }) {
  const { left, top, width, height } = board.getBoundingClientRect();
  const steps = [0.5, 0.3, 0.7, 0.12, 0.88];
  const points = steps.flatMap((x) =>
    steps.map((y) => pointAt({ x: left + x * width, y: top + y * height })),
  );
  const room = (/** @type {Point} */ [x, y]) =>
    Math.min(EDGE, ...vertices.map(({ at }) => Math.hypot(at[0] - x, at[1] - y)));
  return points.reduce((best, point) => (room(point) > room(best) ? point : best));
}

/** The vertex or edge that an event is on. @param {Event} event @returns {Part | null} */
export function partAt({ target }) {
  const group = target instanceof Element ? target.closest("[data-index]") : null;
  if (!group) return null;
  const list = group.classList.contains("vertices") ? "vertices" : "edges";
  return { list, index: Number(group.getAttribute("data-index")) };
}

/** The side of a vertex that its edges leave most free. @param {Sketch} sketch @param {number} index */
function freeSide({ vertices, edges }, index) {
  const [x, y] = vertices[index].at;
  const toNeighbors = edges
    .filter(({ ends }) => ends.includes(index))
    .map(({ ends: [u, v] }) => vertices[u + v - index].at)
    .map((at) => Math.atan2(at[1] - y, at[0] - x));
  const crowding = (/** @type {number[]} */ [dx, dy]) =>
    Math.max(0.7, ...toNeighbors.map((angle) => dx * Math.cos(angle) + dy * Math.sin(angle)));
  return SIDES.reduce((best, side) => (crowding(side) < crowding(best) ? side : best));
}

/** @param {Sketch} sketch @param {Part | null} selected @param {boolean} hasEdgeWeights */
export function drawBoard(sketch, selected, hasEdgeWeights) {
  const radius = clamp(0.24 * EDGE * view.scale, 6, 14);
  const places = sketch.vertices.map(({ at }) => [
    at[0] * view.scale + view.x,
    at[1] * view.scale + view.y,
  ]);
  const text = (/** @type {string} */ whole, /** @type {number} */ most, attributes = {}) =>
    svg("text", attributes, [whole.length > most ? `${whole.slice(0, most - 1)}…` : whole]);
  /** @param {Part} part @param {(SVGElement | false)[]} shapes */
  const group = (part, shapes, transform = "translate(0)") => {
    const isSelected = part.list === selected?.list && part.index === selected.index;
    const name = classes(part.list, isSelected && "selected");
    const roles = { role: "button", tabindex: 0, "aria-label": nameOfPart(sketch, part) };
    return svg("g", { class: name, "data-index": part.index, transform, ...roles }, shapes);
  };

  const edges = sketch.edges.map(({ ends, weight }, index) => {
    const [[x1, y1], [x2, y2]] = ends.map((end) => places[end]);
    return group({ list: "edges", index }, [
      svg("line", { class: "reach", x1, y1, x2, y2 }),
      svg("line", { x1, y1, x2, y2 }),
      hasEdgeWeights && text(weight, 6, { class: "weight", x: (x1 + x2) / 2, y: (y1 + y2) / 2 }),
    ]);
  });
  const hasWeights = sketch.vertices.some(({ weight }) => weight !== "1");
  const vertices = sketch.vertices.map(({ label, weight }, index) => {
    const [dx, dy] = freeSide(sketch, index);
    const beside = { x: dx * (radius + 3), y: dy * (radius + 8) };
    const anchor = dx ? (dx > 0 ? "start" : "end") : "middle";
    const shapes = [
      svg("circle", { class: "reach", r: radius + 5 }),
      svg("circle", { r: radius }),
      text(label, 3, { "font-size": Math.min(12, 1.15 * radius) }),
      hasWeights && text(weight, 7, { class: "weight", ...beside, "text-anchor": anchor }),
    ];
    return group({ list: "vertices", index }, shapes, `translate(${places[index]})`);
  });

  const focused = board.querySelector(":focus")?.getAttribute("aria-label");
  fill(board, [...edges, ...vertices]);
  [...edges, ...vertices].find((part) => part.getAttribute("aria-label") === focused)?.focus();
}
