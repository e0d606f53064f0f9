// Shows a run in the page that `congest run --html` writes, inside a sandboxed frame.

import { byId, html } from "../../../src/report/page/web/dom.js";

const DATA_TAG = '<script id="data" type="application/json">';
/** The frame tells when it has been drawn, and when a file is dragged over it, which it would take. */
const FRAME_SCRIPT = `<script>
  onload = () => requestAnimationFrame(() => setTimeout(() => parent.postMessage("drawn", "*")));
  ondragenter = ({ dataTransfer }) =>
    dataTransfer.types.includes("Files") && parent.postMessage("dragenter", "*");
</${"script"}>`;
/** A browser draws no frame that is out of sight. */
const DRAWING_MILLISECONDS = 500;
/** The least room in which the viewer shows all its panels at once. */
const VIEWER_ROOM = { width: 920, height: 630 };
const LEAST_SCALE = 0.72;
const viewerBox = byId("viewer", HTMLElement);
/** The viewer before and after its data. */
let trusted = ["", "", ""];
/** The page on the screen. */
export let shownPage = "";

/** @param {string} page */
function splitPage(page) {
  const start = page.indexOf(DATA_TAG) + DATA_TAG.length;
  const end = page.indexOf("</", start);
  return [page.slice(0, start), page.slice(start, end), page.slice(end)];
}

/** @param {string} page any page from a worker that ran nobody's code */
export function startViewer(page) {
  trusted = splitPage(page);
  new ResizeObserver(([{ contentRect: box }]) => {
    const scale = Math.min(1, box.width / VIEWER_ROOM.width, box.height / VIEWER_ROOM.height);
    viewerBox.style.setProperty("--scale", String(scale < LEAST_SCALE ? 1 : scale));
  }).observe(viewerBox);
}

/**
 * Code in the worker could have forged the page, so only its data is taken. The last frame stays
 * until the new one is drawn, so that nothing flickers.
 * @param {string} page
 */
export async function showPage(page) {
  shownPage = trusted[0] + splitPage(page)[1].replaceAll("<", "\\u003c") + trusted[2];
  const attributes = { sandbox: "allow-scripts", allow: "fullscreen *", title: "The run" };
  const frame = html("iframe", {
    ...attributes,
    srcdoc: shownPage + FRAME_SCRIPT,
    class: "loading",
  });
  const waiting = new AbortController();
  await new Promise((resolve) => {
    addEventListener("message", ({ source }) => source === frame.contentWindow && resolve(null), {
      signal: waiting.signal,
    });
    frame.addEventListener("load", () => setTimeout(resolve, DRAWING_MILLISECONDS));
    viewerBox.append(frame);
  });
  waiting.abort();
  while (frame.previousElementSibling) frame.previousElementSibling.remove();
  frame.classList.remove("loading");
}
