// What leaves the playground: a link, and files to download.

import { byId, html } from "../../../src/report/page/web/dom.js";
import { currentRequest } from "./controls.js";
import { perform, Replaced } from "./engine.js";
import { linkTo } from "./link.js";
import { isRunShown, showRefusal } from "./running.js";
import { setBusy, showProblem, toast } from "./status.js";
import { shownPage } from "./viewer.js";
import { work } from "./work.js";

/** @param {string} name @param {string} text */
function download(name, text) {
  const href = URL.createObjectURL(new Blob([text]));
  html("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** @param {"transcript" | "dimacs"} task @param {string} name */
async function downloadResult(task, name) {
  if (document.body.ariaBusy === "true") return toast("Wait for the result, or press Stop.");
  const request = currentRequest();
  const result = perform(task, task === "dimacs" ? { ...request, code: null } : request);
  setBusy(true);
  try {
    download(name, (await result).text);
  } catch (error) {
    if (error instanceof Replaced) return;
    showRefusal(error);
  }
  setBusy(false);
}

function hasRun() {
  if (!isRunShown()) toast("There is no run to download yet. Press Run.");
  return isRunShown();
}

async function copyLink() {
  const field = byId("link", HTMLInputElement);
  try {
    field.value = await linkTo(work);
  } catch (error) {
    return showProblem(error instanceof Error ? error.message : String(error));
  }
  try {
    await navigator.clipboard.writeText(field.value);
    toast("The link is copied. It restores the graph, the settings and the code.");
  } catch {
    // A page that came over plain HTTP has no clipboard.
    byId("link-box", HTMLElement).showPopover();
    field.select();
  }
}

export function startSharing() {
  const actions = {
    "copy-link": copyLink,
    "save-transcript": () => hasRun() && downloadResult("transcript", "transcript.txt"),
    "save-page": () => hasRun() && download("run.html", shownPage),
    "save-graph": () => downloadResult("dimacs", "graph.dimacs"),
  };
  for (const [id, action] of Object.entries(actions)) {
    byId(id, HTMLElement).addEventListener("click", () => {
      byId("downloads", HTMLElement).hidePopover();
      action();
    });
  }
}
