// The edits of a drawn graph. Each gives a new sketch, since Undo keeps the old one.

/** @import { Point, Sketch } from "./types.js" */
/** One vertex or edge. @typedef {{ list: "vertices" | "edges", index: number }} Part */

/** Its label is one more than the greatest number in use. @param {Sketch} sketch @param {Point} at */
export function withVertex({ vertices, edges }, at) {
  const numbers = vertices.filter(({ label }) => /^\d{1,15}$/.test(label));
  const label = String(Math.max(0, ...numbers.map(({ label }) => Number(label))) + 1);
  return { vertices: [...vertices, { label, weight: "1", at }], edges };
}

/** @param {Sketch} sketch @param {number} u @param {number} v @returns {Sketch} */
export function withEdge({ vertices, edges }, u, v) {
  return { vertices, edges: [...edges, { ends: [u, v], weight: "1" }] };
}

/** @param {Sketch} sketch @param {number} u @param {number} v */
export function areJoined({ edges }, u, v) {
  return edges.some(({ ends }) => ends.includes(u) && ends.includes(v));
}

/**
 * @param {Sketch} sketch @param {Part} part @param {{ weight?: string, at?: Point }} changes
 * @returns {Sketch}
 */
export function withChanged(sketch, { list, index }, changes) {
  const changed = sketch[list].map((old, place) =>
    place === index ? { ...old, ...changes } : old,
  );
  return { ...sketch, [list]: changed };
}

/** @param {Sketch} sketch @param {Part} part @returns {Sketch} */
export function without({ vertices, edges }, { list, index }) {
  if (list === "edges") return { vertices, edges: edges.toSpliced(index, 1) };
  const moved = (/** @type {number} */ end) => (end > index ? end - 1 : end);
  return {
    vertices: vertices.toSpliced(index, 1),
    edges: edges
      .filter(({ ends }) => !ends.includes(index))
      .map(({ ends: [u, v], weight }) => ({ ends: [moved(u), moved(v)], weight })),
  };
}

/** @param {Sketch} sketch @param {Part} part */
export function nameOfPart({ vertices, edges }, { list, index }) {
  if (list === "vertices") return `Vertex ${vertices[index].label}`;
  return `Edge ${edges[index].ends.map((end) => vertices[end].label).join("–")}`;
}
