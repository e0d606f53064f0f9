// Keeps each named control equal to its field of the work, and shows only those that apply.

import { byId, fill, html } from "../../../src/report/page/web/dom.js";
import { change, JAVASCRIPT, onChange, work } from "./work.js";

/** @import { Catalog, Request } from "./types.js" */

/** @type {Catalog} */
let catalog;
const controls = /** @type {(HTMLInputElement | HTMLSelectElement)[]} */ ([
  ...document.querySelectorAll("input[name], select[name]"),
]);

/** The checks that the algorithm takes: a built-in one, only that of its own problem. */
function checksFor(/** @type {string} */ algorithm) {
  const builtIn = catalog.algorithms.find(({ name }) => name === algorithm);
  return catalog.checks.filter(({ name }) => !builtIn || name === builtIn.problem);
}

/** What the worker is asked: the work, with what it implies and without what does not apply. */
export function currentRequest() {
  const isScript = work.algorithm === JAVASCRIPT;
  const algorithm = catalog.algorithms.find(({ name }) => name === work.algorithm);
  const takes = (/** @type {string} */ what) => Boolean(algorithm?.takes.includes(what));
  const check = checksFor(work.algorithm).find(({ name }) => name === work.check);
  const family =
    work.source === "family" && catalog.families.find(({ name }) => name === work.family);
  const knowsRoot = work.knowsRoot || Boolean(check?.needsRoot);
  const edgeWeights = isScript
    ? work.edgeWeights || Boolean(check?.needsEdgeWeights)
    : takes("edge-weights");
  const ids = isScript || takes("ids");
  const applies = {
    degree: family && family.takesDegree,
    sets: family && family.name === "disjointness",
    edgeWeightRange: family && edgeWeights,
    graphSeed: family && (family.isRandom || edgeWeights || work.weights.includes("..")),
    fileBytes: work.source === "file",
    drawing: work.source === "drawing",
    epsilon: takes("epsilon"),
    codec: takes("codec"),
    ids,
    seed: isScript || (ids && !["order", "labels"].includes(work.ids)),
    root: isScript ? knowsRoot : takes("root"),
    code: isScript,
    knowsMaxDegree: isScript,
    knowsRoot: isScript,
    edgeWeightAttribute: edgeWeights,
    searchEdgeWeights: edgeWeights,
  };
  /** @type {Request} */
  const request = { ...work, knowsRoot, edgeWeights, check: check?.name ?? "" };
  for (const [name, holds] of Object.entries(applies)) if (!holds) Reflect.set(request, name, null);
  return request;
}

/** @param {string} id @param {{ name: string }[]} choices @param {HTMLOptionElement[]} first */
function offer(id, choices, first = []) {
  const options = choices.map(({ name }) => html("option", { value: name }, [name]));
  fill(byId(id, HTMLElement), [...first, ...options]);
}

function showControls() {
  const request = currentRequest();
  const checks = checksFor(work.algorithm);
  offer("check", checks, [html("option", { value: "" }, ["none"])]);
  byId("check", HTMLSelectElement).disabled = !checks.length;
  const blanks = catalog.blanks[work.algorithm === JAVASCRIPT ? "script" : "builtIn"];
  for (const control of controls) {
    if (control.name in blanks) control.setAttribute("placeholder", String(blanks[control.name]));
    const value = Reflect.get(request, control.name);
    control.closest("label")?.toggleAttribute("hidden", value === null);
    if (control instanceof HTMLInputElement && control.type === "checkbox") {
      control.checked = value;
      // The check needs it.
      control.disabled = value && !Reflect.get(work, control.name);
    } else if (value !== null && control.value !== value) control.value = value;
  }
}

/** Marks the control that a problem lies in, and no other. @param {string} field */
export function markControl(field) {
  for (const control of controls) control.ariaInvalid = String(control.name === field);
  const label = controls.find(({ name }) => name === field)?.closest("label");
  return label?.querySelector("span")?.textContent;
}

/** @param {Catalog} given */
export function startControls(given) {
  catalog = given;
  offer("built-in", catalog.algorithms);
  offer("family", catalog.families);
  const formats = catalog.formats.map((name) => ({ name }));
  offer("format", formats, [html("option", { value: "" }, ["detect"])]);
  for (const control of controls) {
    const { name } = control;
    control.addEventListener("input", () => {
      const isBox = control instanceof HTMLInputElement && control.type === "checkbox";
      const changes = { [name]: isBox ? control.checked : control.value };
      // Whoever has a result checked wants the next algorithm's checked too.
      if (name === "algorithm" && work.check && control.value !== JAVASCRIPT) {
        changes.check = checksFor(control.value)[0]?.name ?? "";
      }
      change(changes, control.type === "text" ? name : "");
    });
  }
  onChange(showControls);
}
