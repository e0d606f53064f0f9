// Runs the work whenever it changes. Code is the exception: it waits until Run is pressed.

import { byId } from "../../../src/report/page/web/dom.js";
import { assets } from "./assets.js";
import { clearOutput, showCodeError, showPrint } from "./code-editor.js";
import { currentRequest, markControl } from "./controls.js";
import { cancelJob, perform, Refusal, Replaced, Stopped, stopJob } from "./engine.js";
import { showSurvey } from "./graph-panel.js";
import { setState, showProblem, showWarnings } from "./status.js";
import { openTab } from "./tabs.js";
import { showPage } from "./viewer.js";
import { JAVASCRIPT, onChange, work } from "./work.js";

/** @import { Report } from "./types.js" */

/** A pause in typing. */
const TYPING_MILLISECONDS = 200;

/** The code that Run was last pressed on. @type {string | null} */
let allowedCode = null;
/** The code of a link that has not been run yet. @type {string | null} */
let linkedCode = null;
let lastAsked = "";
let runTimer = 0;
let runsStarted = 0;

/** Whether the work has code that is neither one of the examples nor allowed by Run. */
function isHeld() {
  const isExample = work.code !== linkedCode && Object.values(assets.files).includes(work.code);
  return work.algorithm === JAVASCRIPT && work.code !== allowedCode && !isExample;
}

/** Whether the run on the screen is that of the work as it is now. */
export function isRunShown() {
  return document.body.dataset.state === "ready" && whatIsAsked() === lastAsked;
}

/** Holds back code that was not typed here. @param {string} code @param {boolean} isLinked */
export function holdCode(code, isLinked) {
  [allowedCode, linkedCode, lastAsked] = [null, isLinked ? code : null, ""];
}

/** Shows why a job has no result. @param {unknown} error */
export function showRefusal(error) {
  if (!(error instanceof Refusal)) throw error;
  const name = markControl(error.field);
  if (error.field === "code") {
    openTab("node");
    showCodeError(error.message, error.line);
  }
  showProblem(name ? `${name}: ${error.message}` : error.message);
}

function whatIsAsked() {
  const fields = Object.entries(currentRequest());
  return JSON.stringify(fields.filter(([name]) => !name.startsWith("search")));
}

async function runWork() {
  clearTimeout(runTimer);
  lastAsked = whatIsAsked();
  const [request, number] = [currentRequest(), ++runsStarted];
  /** @type {string[]} */
  const warnings = [];
  let isSurveyed = false;
  /** @param {Report} report */
  const listen = ({ survey, print }) => {
    if (print) showPrint(print);
    // The true one comes before any code has run.
    if (!survey || isSurveyed) return;
    isSurveyed = true;
    warnings.push(...survey.warnings);
    showSurvey(survey);
  };
  setState("busy");
  clearOutput();
  try {
    if (isHeld()) {
      listen({ survey: await perform("survey", { ...request, code: null }) });
      setState("held");
    } else {
      const result = await perform("run", request, listen);
      if (result.page) await showPage(String(result.page));
      if (number !== runsStarted) return;
      if (result.error && request.code !== null) showCodeError(result.error, result.line);
      if (!result.page) throw new Refusal({ message: String(result.error) });
      warnings.push(...result.warnings);
      setState("ready");
    }
    markControl("");
    showProblem("");
  } catch (error) {
    if (error instanceof Replaced) return;
    if (!isSurveyed) showSurvey(null);
    // Code that had to be stopped would hang again at the next change.
    if (error instanceof Stopped) allowedCode = null;
    showEdited();
    setState("failed");
    showRefusal(error);
  }
  showWarnings(warnings);
}

export function pressRun() {
  if (work.algorithm === JAVASCRIPT) [allowedCode, linkedCode] = [work.code, null];
  showEdited();
  return runWork();
}

function showEdited() {
  document.body.classList.toggle("edited", isHeld());
  byId("from-link", HTMLElement).hidden = !isHeld() || work.code !== linkedCode;
  byId("search", HTMLButtonElement).disabled = isHeld();
}

export function startRunning() {
  for (const id of ["run", "run-held"]) byId(id, HTMLElement).addEventListener("click", pressRun);
  byId("stop", HTMLElement).addEventListener("click", () => stopJob());
  addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    pressRun();
  });
  onChange(() => {
    showEdited();
    // While code is typed, its last run stays on the screen.
    const isCoding = lastAsked && document.activeElement?.id === "code";
    if (isCoding || whatIsAsked() === lastAsked) return;
    const isTyping = document.activeElement?.matches("textarea, input[type=text]");
    lastAsked = whatIsAsked();
    cancelJob();
    setState("busy");
    runsStarted++;
    clearTimeout(runTimer);
    runTimer = setTimeout(runWork, isTyping ? TYPING_MILLISECONDS : 0);
  });
}
