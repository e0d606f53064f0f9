// Shows a run in the page that `congest run --html` writes, inside a sandboxed frame.

import { byId, html } from "../../../src/report/page/web/dom.js";

const DATA_TAG = '<script id="data" type="application/json">';
/** The frame would otherwise take a file that is dropped on it. */
const DRAG_SCRIPT = `<script>ondragenter = ({ dataTransfer }) =>
  dataTransfer.types.includes("Files") && parent.postMessage("dragenter", "*")</${"script"}>`;
const viewerBox = byId("viewer", HTMLElement);
/** The viewer before and after its data, from a worker that ran nobody's code. */
let trusted = ["", "", ""];
/** The page on the screen. */
export let shownPage = "";

/** @param {string} page */
function splitPage(page) {
  const start = page.indexOf(DATA_TAG) + DATA_TAG.length;
  const end = page.indexOf("</", start);
  return [page.slice(0, start), page.slice(start, end), page.slice(end)];
}

/** @param {string} page */
export function trustViewer(page) {
  trusted = splitPage(page);
}

/**
 * Code in the worker could have forged the page, so only its data is taken. The last frame stays
 * until the new one is drawn, so that nothing flickers.
 * @param {string} page @returns {Promise<void>}
 */
export function showPage(page) {
  shownPage = trusted[0] + splitPage(page)[1].replaceAll("<", "\\u003c") + trusted[2];
  const attributes = { sandbox: "allow-scripts", allow: "fullscreen *", title: "The run" };
  const frame = html("iframe", {
    ...attributes,
    srcdoc: shownPage + DRAG_SCRIPT,
    class: "loading",
  });
  viewerBox.append(frame);
  return new Promise((resolve) => {
    frame.addEventListener("load", () => {
      while (frame.previousElementSibling) frame.previousElementSibling.remove();
      frame.classList.remove("loading");
      resolve();
    });
  });
}
