// Starts the playground: with the work of a link, or else of the last visit, or else an example.

import { byId } from "../../../src/report/page/web/dom.js";
import { startCodeEditor } from "./code-editor.js";
import { startControls } from "./controls.js";
import { startDrawing } from "./drawing.js";
import { perform } from "./engine.js";
import { startExamples, workOf } from "./examples.js";
import { startGraphPanel } from "./graph-panel.js";
import { linkedWork } from "./link.js";
import { holdCode, startRunning } from "./running.js";
import { startSearchPanel } from "./search-panel.js";
import { startSharing } from "./sharing.js";
import { setState, showNotice, showProblem } from "./status.js";
import { openTab, startTabs } from "./tabs.js";
import { startViewer } from "./viewer.js";
import {
  canUndo,
  change,
  JAVASCRIPT,
  onChange,
  replaceWork,
  savedWork,
  saveWork,
  undo,
  work,
} from "./work.js";

/** A link replaces the saved work only once the student changes something. */
let isOpening = true;

/** @param {import("./types.js").Work} earlier what Undo goes back to */
async function openWork(earlier) {
  const linked = await linkedWork().catch((error) => void showNotice(error.message));
  isOpening = true;
  holdCode((linked ?? earlier).code, Boolean(linked));
  replaceWork(earlier);
  if (linked) change(linked);
  if (work.algorithm === JAVASCRIPT) openTab("node");
  isOpening = false;
}

/** @param {import("./types.js").Work} before */
function keepWork(before) {
  byId("undo", HTMLButtonElement).disabled = !canUndo();
  byId("built-in-note", HTMLElement).hidden = work.algorithm === JAVASCRIPT;
  if (isOpening) return;
  if (work.algorithm === JAVASCRIPT && before.algorithm !== JAVASCRIPT) openTab("node");
  if (location.hash) history.replaceState(null, "", location.href.split("#")[0]);
  showNotice(saveWork() ? "" : "this browser cannot save your work; copy a link to keep it");
}

function startUndo() {
  byId("undo", HTMLElement).addEventListener("click", undo);
  addEventListener("keydown", ({ key, ctrlKey, metaKey, shiftKey }) => {
    const isTyping = document.activeElement?.matches("textarea, input[type=text]");
    if (key === "z" && (ctrlKey || metaKey) && !shiftKey && !isTyping) undo();
  });
}

try {
  const offered = await perform("catalog", null);
  startViewer(offered.page);
  startControls(offered);
  onChange(keepWork);
  startUndo();
  startTabs();
  startGraphPanel();
  startDrawing();
  startCodeEditor();
  startSearchPanel();
  startExamples();
  startSharing();
  startRunning();
  byId("use-node", HTMLElement).addEventListener("click", () => change({ algorithm: JAVASCRIPT }));
  addEventListener("hashchange", () => openWork(work));
  await openWork(savedWork() ?? workOf({ title: "", graph: "examples/towns.dimacs" }));
  for (const part of document.querySelectorAll("body > [inert]")) part.removeAttribute("inert");
} catch (error) {
  setState("failed");
  showProblem(`the playground cannot start in this browser: ${error}`);
}
