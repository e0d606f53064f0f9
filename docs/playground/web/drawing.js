// Editing a graph by hand. The first edit of a family's graph, or a file's, turns it into a drawing.

import { byId } from "../../../src/report/page/web/dom.js";
import { board, drawBoard, fitBoard, followResize, freePoint, partAt, pointAt } from "./board.js";
import { currentRequest } from "./controls.js";
import { areJoined, nameOfPart, withChanged, withEdge, without, withVertex } from "./sketch.js";
import { change, DEFAULTS, MAX_DRAWN, onChange, work } from "./work.js";

/** @import { Part } from "./sketch.js" */
/** @import { Point, Sketch } from "./types.js" */

/** A press that moves less than so many pixels is a click. */
const DRAG_PIXELS = 5;

const weightInput = byId("part-weight", HTMLInputElement);
/** The graph as the library lays it out, unless it is too large to draw. @type {Sketch | null} */
let laidOut = null;
/** What the last edit made. Any other sketch came from elsewhere. @type {Sketch | null} */
let edited = null;
/** @type {Part | null} */
let selected = null;

function currentSketch() {
  return work.source === "drawing" ? work.drawing : laidOut;
}

/** @param {Sketch} drawing */
function edit(drawing, gesture = "") {
  edited = drawing;
  change({ source: "drawing", drawing }, gesture);
}

function showDrawing(sketch = currentSketch()) {
  const hasEdgeWeights = Boolean(currentRequest().edgeWeights);
  drawBoard(sketch ?? DEFAULTS.drawing, selected, hasEdgeWeights);
  board.classList.toggle("joining", selected?.list === "vertices");
  byId("undrawn", HTMLElement).hidden = Boolean(sketch);
  byId("tools", HTMLElement).hidden = Boolean(selected);
  byId("part", HTMLElement).hidden = !selected;
  byId("add-vertex", HTMLButtonElement).disabled = !sketch;
  byId("tidy", HTMLButtonElement).disabled = work.source !== "drawing" || !laidOut;
  byId("drawing-hint", HTMLElement).textContent = sketch ? hintFor(sketch) : "";
  if (!sketch || !selected) return;
  byId("part-name", HTMLElement).textContent = nameOfPart(sketch, selected);
  weightInput
    .closest("label")
    ?.toggleAttribute("hidden", selected.list === "edges" && !hasEdgeWeights);
  const { weight } = sketch[selected.list][selected.index];
  if (weightInput.value !== weight) weightInput.value = weight;
}

/** @param {Sketch} sketch */
function hintFor({ vertices, edges }) {
  if (vertices.length >= MAX_DRAWN.vertices || edges.length >= MAX_DRAWN.edges) {
    return `A drawing has at most ${MAX_DRAWN.vertices} vertices and ${MAX_DRAWN.edges} edges.`;
  }
  if (selected?.list === "vertices") return "Click another vertex to join the two.";
  return "Click a free spot for a new vertex, and two vertices for an edge. Drag to move.";
}

function showAnew() {
  selected = null;
  fitBoard(currentSketch() ?? DEFAULTS.drawing);
  showDrawing();
}

/** Takes the library's picture of the present graph. @param {Sketch | null} sketch */
export function showLayout(sketch) {
  const isSame = JSON.stringify(sketch) === JSON.stringify(laidOut);
  laidOut = sketch;
  if (work.source === "drawing" || isSame) showDrawing();
  else showAnew();
}

/** @param {Sketch} sketch @param {Point} at */
function addVertex(sketch, at) {
  if (sketch.vertices.length < MAX_DRAWN.vertices) edit(withVertex(sketch, at));
}

/** @param {Sketch} sketch @param {Part | null} part */
function choose(sketch, part) {
  const first = selected;
  const isSame = first?.list === part?.list && first?.index === part?.index;
  selected = isSame ? null : part;
  if (first?.list === "vertices" && selected?.list === "vertices") {
    const [u, v] = [first.index, selected.index];
    if (!areJoined(sketch, u, v) && sketch.edges.length < MAX_DRAWN.edges) {
      selected = null;
      edit(withEdge(sketch, u, v));
    }
  }
  showDrawing();
}

function removePart(part = selected) {
  const sketch = currentSketch();
  selected = null;
  if (sketch && part) edit(without(sketch, part));
}

/** @param {PointerEvent} down */
function press(down) {
  const [sketch, part] = [currentSketch(), partAt(down)];
  if (!sketch || down.button !== 0) return;
  let moved = sketch;
  board.setPointerCapture(down.pointerId);
  board.onpointermove = (move) => {
    const isDrag = moved !== sketch || Math.hypot(move.x - down.x, move.y - down.y) > DRAG_PIXELS;
    if (part?.list !== "vertices" || !isDrag) return;
    moved = withChanged(sketch, part, { at: pointAt(move) });
    showDrawing(moved);
  };
  board.onpointerup = board.onpointercancel = ({ type }) => {
    board.onpointermove = board.onpointerup = board.onpointercancel = null;
    if (type === "pointercancel") showDrawing();
    else if (moved !== sketch) edit(moved);
    else if (part || selected) choose(sketch, part);
    else addVertex(sketch, pointAt(down));
  };
}

/** @param {KeyboardEvent} event */
function pressKey(event) {
  const [sketch, part] = [currentSketch(), partAt(event)];
  if (!sketch) return;
  if (event.key === "Escape") choose(sketch, null);
  else if (event.key === "Delete" || event.key === "Backspace") removePart(selected ?? part);
  else if (event.key === "Enter" || event.key === " ") choose(sketch, part);
  else return;
  event.preventDefault();
}

export function startDrawing() {
  /** @param {string} id @param {(sketch: Sketch) => void} action */
  const onClick = (id, action) =>
    byId(id, HTMLElement).addEventListener("click", () =>
      action(currentSketch() ?? DEFAULTS.drawing),
    );
  onClick("add-vertex", (sketch) => addVertex(sketch, freePoint(sketch)));
  onClick("remove", () => removePart());
  onClick("tidy", (sketch) => change({ drawing: laidOut ?? sketch }));
  onClick("clear", () => change({ source: "drawing", drawing: { vertices: [], edges: [] } }));
  board.addEventListener("pointerdown", press);
  board.addEventListener("keydown", pressKey);
  weightInput.addEventListener("input", () => {
    const sketch = currentSketch();
    if (!sketch || !selected) return;
    edit(
      withChanged(sketch, selected, { weight: weightInput.value }),
      nameOfPart(sketch, selected),
    );
  });
  new ResizeObserver(() => {
    followResize(currentSketch() ?? DEFAULTS.drawing, edited !== null);
    showDrawing();
  }).observe(byId("board-box", HTMLElement));
  onChange((before) => {
    const isNew = before.drawing !== work.drawing || before.source !== work.source;
    const isEdit = work.source === "drawing" && work.drawing === edited;
    if (isNew && !isEdit) {
      edited = null;
      showAnew();
    } else showDrawing();
    // Until the worker has seen the new drawing, Tidy would bring back the old one.
    if (isNew && work.source === "drawing") laidOut = null;
  });
}

/** The graph on the board, for a student who turns to drawing. */
export function sketchToEdit() {
  return currentSketch() ?? work.drawing;
}
