// What the playground says about itself: problems, warnings, and whether it is busy.

import { byId, fill, html } from "../../../src/report/page/web/dom.js";

const TOAST_MILLISECONDS = 3000;
const MAX_SENTENCE = 2000;

let toastTimer = 0;

/** @param {number} count @param {string} one */
export function counted(count, one, many = `${one}s`) {
  return `${count.toLocaleString("en")} ${count === 1 ? one : many}`;
}

/**
 * The library's messages start in lower case, and end with no stop. One of several lines ends in a
 * quotation, which must get none.
 * @param {unknown} message
 */
export function sentence(message) {
  const text = String(message).slice(0, MAX_SENTENCE);
  return text
    .replace(/^[a-z](?=[a-z]*(,? |$))/, (first) => first.toUpperCase())
    .replace(/^.*[^.?!]$/, "$&.");
}

/** Shows what went wrong, or clears it. @param {string} message */
export function showProblem(message) {
  byId("problem", HTMLElement).textContent = message && sentence(message);
}

/** @param {string[]} warnings */
export function showWarnings(warnings) {
  const lines = warnings.slice(0, 20).map((warning) => html("p", {}, [sentence(warning)]));
  fill(byId("warnings", HTMLElement), lines);
}

/**
 * Says what the viewer shows. Under "failed" and "held" that is an earlier run, or none.
 * @param {"busy" | "ready" | "failed" | "held"} state
 */
export function setState(state) {
  document.body.dataset.state = state;
  byId("viewer", HTMLElement).inert = state === "failed" || state === "held";
  setBusy(state === "busy");
}

/** @param {boolean} isBusy */
export function setBusy(isBusy) {
  document.body.ariaBusy = String(isBusy);
  byId("stop", HTMLButtonElement).disabled = !isBusy;
}

/** @param {string} text */
export function toast(text) {
  const element = byId("toast", HTMLElement);
  element.textContent = text;
  clearTimeout(toastTimer);
  toastTimer = setTimeout(() => (element.textContent = ""), TOAST_MILLISECONDS);
}

/** Shows what is wrong with a link or with saving, or clears it. @param {string} message */
export function showNotice(message) {
  byId("notice", HTMLElement).textContent = message && sentence(message);
}
