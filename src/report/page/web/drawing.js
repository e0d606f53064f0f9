// The drawing: a pane for each run, all seen through one camera, and the controls below them.

/** @import { Run } from "./run.js" */
/** @import { State } from "./state.js" */
import { Camera } from "./camera.js";
import { byId, clamp, fill, html } from "./dom.js";
import { listenForZoom } from "./gestures.js";
import { Pane } from "./pane.js";
import { spoken } from "./words.js";

/** A presentation magnifies a small graph as if its pane had only this area. */
const PRESENTED_AREA = 680 * 430;
const FEW_VERTICES = 16;

/** @param {Run[]} runs @param {State} state @param {Element[]} titles One for each run, or none. */
export function mountDrawing(runs, state, titles) {
  const camera = new Camera(runs[0]);
  const panes = runs.map((run) => new Pane(run, state, camera, drawSoon));
  let [shownChoice, wasPresenting, pendingFrame] = [state.choice, state.isPresenting, 0];

  const caption = captionChoice(
    "caption",
    panes.map((pane) => pane.captions),
    draw,
  );
  const edgeCaption = captionChoice(
    "edge-caption",
    panes.map((pane) => pane.edgeCaptions),
    draw,
  );
  // On a larger graph the figures would crowd out the messages.
  if (runs[0].vertices.length > 2 * FEW_VERTICES) caption.value = "";

  function draw() {
    if (camera.width === 0) return;
    for (const pane of panes) pane.draw(caption.value, edgeCaption.value);
    byId("caption-key", HTMLElement).textContent =
      caption.value && `beside vertices: ${spoken(caption.value)}`;
    // Payments are in the legend anyway.
    byId("edge-caption-key", HTMLElement).textContent =
      edgeCaption.value === "weight" ? "on edges: weight" : "";
    const isAlarmed = runs.some((run) => run.log(state.round).load[3] > 0);
    byId("stage", HTMLElement).classList.toggle("alarmed", isAlarmed);
  }

  function drawSoon() {
    window.cancelAnimationFrame(pendingFrame);
    pendingFrame = window.requestAnimationFrame(draw);
  }

  function fit() {
    const { width, height } = panes[0].element.getBoundingClientRect();
    const area = PRESENTED_AREA * Math.max(1, runs[0].vertices.length / FEW_VERTICES) ** 0.5;
    const factor = state.isPresenting ? clamp(Math.sqrt((width * height) / area), 1, 4) : 1;
    camera.resize(width / factor, height / factor);
    draw();
  }

  fill(
    byId("canvas", HTMLElement),
    panes.map((pane, side) => html("div", { class: "pane" }, [titles[side], pane.element])),
  );
  listenForZoom((factor) => {
    camera.zoomBy(factor);
    drawSoon();
  });
  new ResizeObserver(fit).observe(panes[0].element);
  state.watch(() => {
    const [{ vertex, link }, { arrows }] = [state.choice, panes[0]];
    if (state.choice !== shownChoice && arrows) {
      if (vertex !== undefined) camera.reveal(camera.spots[vertex]);
      if (link !== undefined) camera.reveal(arrows.lane(link).at(arrows.lane(link).length / 2));
    }
    if (state.isPresenting === wasPresenting) draw();
    else fit();
    [shownChoice, wasPresenting] = [state.choice, state.isPresenting];
  });
}

/** @param {string} id @param {Map<string, unknown>[]} captions @param {() => void} change */
function captionChoice(id, captions, change) {
  const select = byId(id, HTMLSelectElement);
  const names = [...new Set([...captions.flatMap((byName) => [...byName.keys()]), ""])];
  fill(
    select,
    names.map((value) => html("option", { value }, [spoken(value) || "nothing"])),
  );
  select.labels[0].hidden = names.length === 1;
  select.addEventListener("change", change);
  return select;
}
