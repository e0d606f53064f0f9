// The graph in one round.

/** @import { Spot } from "./camera.js" */
/** @import { Run } from "./run.js" */
/** @import { Choice, State } from "./state.js" */
import { arrowLabels } from "./arrow-labels.js";
import { Arrows } from "./arrows.js";
import { Camera, distance } from "./camera.js";
import { byId, clamp, fill, html, svg } from "./dom.js";
import { listenForGestures } from "./gestures.js";
import { Lettering } from "./lettering.js";
import { captionsOf, vertexShapes } from "./vertices.js";
import { counted, shortened } from "./words.js";

/** @param {Run} run @param {State} state */
export function mountDrawing(run, state) {
  const element = byId("drawing", SVGSVGElement);
  const tip = byId("tip", HTMLElement);
  const captionChoice = byId("caption", HTMLSelectElement);
  const [camera, captions] = [new Camera(run), captionsOf(run)];
  /** @type {Arrows | null} */
  let arrows = null;
  let [shownChoice, pendingFrame] = [state.choice, 0];

  function draw() {
    if (camera.width === 0) return;
    const lettering = new Lettering(camera);
    arrows = new Arrows(run, state, camera);
    // Text gets its room in this order.
    const urgent = arrowLabels(arrows, lettering, true);
    const caption = captions.get(captionChoice.value);
    const { bodies, tags } = vertexShapes(run, state, camera, lettering, caption);
    const letters = arrowLabels(arrows, lettering, false);
    const middle = { class: "nothing", x: "50%", y: "50%" };
    const nothing = run.vertices.length === 0 && svg("text", middle, ["The graph has no vertex."]);
    tip.hidden = true;
    const chosen = camera.spots[state.choice.vertex ?? -1];
    const ring = chosen
      ? svg("circle", { class: "ring", cx: chosen.x, cy: chosen.y, r: camera.radius + 9 })
      : null;
    const { below, above } = arrows.shapes();
    fill(element, [ring, ...below, ...letters, ...bodies, ...above, ...tags, ...urgent, nothing]);
    byId("stage", HTMLElement).classList.toggle("alarmed", run.log(state.round).load[3] > 0);
  }

  /**
   * @param {Spot} spot @param {EventTarget | null} target
   * @returns {Choice}
   */
  function choiceAt(spot, target) {
    const misses = camera.spots.map((other) => distance(spot, other));
    const least = Math.min(...misses);
    if (least <= camera.radius + 2) return { vertex: misses.indexOf(least) };
    const text = target instanceof Element && target.closest(".letter, .tag");
    if (text instanceof SVGElement) {
      const { link, vertex } = text.dataset;
      return link ? { link: Number(link) } : { vertex: Number(vertex) };
    }
    return { link: arrows?.linkAt(spot) };
  }

  /** @param {Choice} choice */
  function tipText({ vertex, link }) {
    if (vertex !== undefined) return run.name(vertex);
    if (link === undefined) return "";
    const message = run.mail(state.round).get(link);
    const words = message
      ? [shortened(message.text, 40), counted(message.length, "bit")]
      : ["silent"];
    return `${run.linkName(link, 20)}: ${words.filter(Boolean).join(" · ")}`;
  }

  listenForGestures(element, camera, {
    move() {
      window.cancelAnimationFrame(pendingFrame);
      pendingFrame = window.requestAnimationFrame(draw);
    },
    click: (spot, target) => state.select(choiceAt(spot, target)),
    hover(spot, target) {
      tip.textContent = spot && tipText(choiceAt(spot, target));
      tip.hidden = !tip.textContent;
      element.classList.toggle("pointing", !tip.hidden);
      if (!spot) return;
      tip.style.left = `${clamp(spot.x + 12, 0, camera.width - tip.offsetWidth)}px`;
      tip.style.top = `${spot.y + (spot.y > camera.height - 50 ? -34 : 18)}px`;
    },
  });

  const options = [...captions.keys()].map((name) => html("option", { value: name }, [name]));
  fill(captionChoice, [...options, html("option", { value: "" }, ["nothing"])]);
  // On a larger graph the figures would crowd out the messages.
  if (run.edges.length > 40) captionChoice.value = "";
  byId("caption-choice", HTMLElement).hidden = captions.size === 0;
  captionChoice.addEventListener("change", draw);

  new ResizeObserver(([{ contentRect }]) => {
    camera.resize(contentRect.width, contentRect.height);
    draw();
  }).observe(byId("canvas", HTMLElement));
  state.watch(() => {
    const { vertex, link } = state.choice;
    if (state.choice !== shownChoice && arrows) {
      if (vertex !== undefined) camera.reveal(camera.spots[vertex]);
      if (link !== undefined) camera.reveal(arrows.lane(link).at(arrows.lane(link).length / 2));
    }
    shownChoice = state.choice;
    draw();
  });
}
