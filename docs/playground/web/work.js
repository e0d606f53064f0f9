// All that a student has set, in one object: a link holds it, Undo restores it, a reload keeps it.

/** @import { Sketch, Work } from "./types.js" */

/** How a new file is read. */
export const DETECT_ALL = {
  format: "",
  header: "",
  columns: "",
  weightAttribute: "",
  edgeWeightAttribute: "",
  member: "",
};

/** Each field but `source`, `drawing` and the file's is the value of the control of that name. */
export const DEFAULTS = {
  source: "family",
  family: "random",
  vertices: "8",
  degree: "",
  sets: "disjoint",
  weights: "",
  edgeWeightRange: "1..9",
  graphSeed: "0",
  fileName: "",
  /** One character for each byte. */
  fileBytes: "",
  ...DETECT_ALL,
  /** @type {Sketch} */
  drawing: { vertices: [], edges: [] },
  edgeWeights: false,

  algorithm: "vertex-cover",
  epsilon: "1/2",
  codec: "gamma",
  budget: "4logn+16",
  overflow: "stop",
  check: "",
  ids: "order",
  seed: "0",
  root: "",
  cut: false,
  maxRounds: "",
  code: "",
  knowsMaxDegree: false,
  knowsRoot: false,

  searchGoal: "",
  searchVertices: "12",
  searchRuns: "",
  searchWeights: "",
  searchEdgeWeights: "1..9",
  searchConnected: false,
};

export const JAVASCRIPT = "javascript";
export const MAX_DRAWN = { vertices: 100, edges: 500 };
export const MAX_FILE_BYTES = 2_000_000;
const MAX_CODE_LENGTH = 100_000;
const MAX_FIELD_LENGTH = 5000;
const MAX_UNDONE = 100;
const STORAGE_KEY = "congest-playground";

/** @type {Work} */
export let work = DEFAULTS;
/** @type {Work[]} */
const earlierWork = [];
/** @type {((before: Work) => void)[]} */
const watchers = [];
let lastGesture = "";

/** @param {(before: Work) => void} watcher */
export function onChange(watcher) {
  watchers.push(watcher);
}

/**
 * Changes the work. Changes in a row with the same `gesture`, such as typing, are undone together.
 * @param {Partial<Work>} changes
 */
export function change(changes, gesture = "") {
  if (!gesture || gesture !== lastGesture) earlierWork.push(work);
  if (earlierWork.length > MAX_UNDONE) earlierWork.shift();
  replaceWork({ ...work, ...changes });
  lastGesture = gesture;
}

/** Sets the work with no way back. @param {Work} next */
export function replaceWork(next) {
  const before = work;
  [work, lastGesture] = [next, ""];
  for (const watcher of watchers) watcher(before);
}

export function canUndo() {
  return earlierWork.length > 0;
}

export function undo() {
  replaceWork(earlierWork.pop() ?? work);
}

/** Whether it was saved. A tab keeps its own work, and a new tab starts from the latest. */
export function saveWork() {
  try {
    const json = JSON.stringify(work);
    sessionStorage.setItem(STORAGE_KEY, json);
    localStorage.setItem(STORAGE_KEY, json);
    return true;
  } catch {
    return false;
  }
}

export function savedWork() {
  try {
    return readWork(JSON.parse(sessionStorage[STORAGE_KEY] ?? localStorage[STORAGE_KEY]));
  } catch {
    return null;
  }
}

/**
 * Reads work that came from outside, and throws unless it has the right shape and size.
 * @param {Record<string, unknown>} given @returns {Work}
 */
export function readWork(given) {
  /** @type {Record<string, number>} */
  const limits = { code: MAX_CODE_LENGTH, fileBytes: MAX_FILE_BYTES };
  const fields = Object.entries(DEFAULTS).map(([name, usual]) => {
    const value = given[name] ?? usual;
    const fits = typeof value !== "string" || value.length <= (limits[name] ?? MAX_FIELD_LENGTH);
    if (typeof value !== typeof usual || !fits) throw new TypeError(`bad ${name}`);
    return [name, value];
  });
  const read = /** @type {Work} */ (Object.fromEntries(fields));
  if (!isSketch(read.drawing)) throw new TypeError("bad drawing");
  return read;
}

/** @param {Sketch} sketch */
export function isSketch({ vertices, edges }) {
  const isText = (/** @type {unknown} */ text) =>
    typeof text === "string" && text.length <= MAX_FIELD_LENGTH;
  const isPair = (/** @type {number[]} */ pair, /** @type {(part: number) => boolean} */ fits) =>
    pair.length === 2 && pair.every((part) => Number.isInteger(part) && fits(part));
  return (
    vertices.length <= MAX_DRAWN.vertices &&
    edges.length <= MAX_DRAWN.edges &&
    vertices.every(
      (v) => isText(v.label) && isText(v.weight) && isPair(v.at, (x) => Math.abs(x) < 1e6),
    ) &&
    edges.every((edge) => isText(edge.weight) && isPair(edge.ends, (end) => end in vertices))
  );
}
