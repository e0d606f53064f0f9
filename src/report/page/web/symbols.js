// The signs that several views share, so that they mean the same everywhere.

/** @import { Message } from "./run.js" */
import { classes, html, svg } from "./dom.js";
import { OVER } from "./run.js";

/** Each mark has a shape as well as a colour: its corners, and how far they are turned. */
const MARK_SHAPES = [
  [4, 0.5],
  [4, 0],
  [6, 0.5],
  [3, 0],
];

/**
 * A vertex around the origin.
 * @param {number} radius
 * @param {number} mark Its place among the run's marks, or -1.
 * @param {boolean} halted
 * @param {string} [paint] Its colour in a colouring.
 */
export function vertexSymbol(radius, mark, halted, paint) {
  const style = mark % MARK_SHAPES.length;
  const attributes = {
    class: classes("body", mark >= 0 && `mark-${style}`, halted && "halted"),
    style: paint && `fill:${paint}`,
    "stroke-width": Math.min(2, radius / 4),
    "stroke-dasharray": halted ? `${1 + radius / 6} ${1 + radius / 8}` : undefined,
  };
  if (mark < 0) return svg("circle", { r: radius, ...attributes });
  const [corners, turn] = MARK_SHAPES[style];
  const reach = (radius * 0.92) / Math.cos(Math.PI / Math.max(4, corners));
  const points = Array.from({ length: corners }, (_, corner) => {
    const angle = ((corner + turn) * 2 * Math.PI) / corners;
    return `${reach * Math.sin(angle)},${-reach * Math.cos(angle)}`;
  });
  return svg("polygon", { points: points.join(" "), ...attributes });
}

/** @param {SVGElement[]} shapes Within 10 of the origin. */
export function icon(...shapes) {
  return svg("svg", { class: "icon", viewBox: "-10 -10 20 20", "aria-hidden": "true" }, shapes);
}

/** @param {number} mark @param {boolean} halted */
export function vertexIcon(mark, halted) {
  return icon(vertexSymbol(7, mark, halted));
}

/** @param {"fault" | "root" | "diverged"} style */
export function ringIcon(style) {
  return icon(svg("circle", { class: style, r: 8.5 }), vertexSymbol(5, -1, false));
}

/**
 * The classes that colour a message. The page's own class says which of the two counts.
 * @param {{ grade: number, hue: number }} message
 */
export function tone({ grade, hue }) {
  return grade === OVER ? `grade-${grade}` : `grade-${grade} hue-${hue}`;
}

/**
 * A message's length as cells and chips write it. A violation has a sign of its own.
 * @param {Message} message
 */
export function lengthText({ length, grade }) {
  return grade === OVER ? `${length}!` : String(length);
}

/** @param {Message} message */
export function lengthChip(message) {
  return html("span", { class: `chip ${tone(message)}` }, [lengthText(message)]);
}
