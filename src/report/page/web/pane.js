// One run's graph in one round, and what the pointer does there.

/** @import { Camera, Spot } from "./camera.js" */
/** @import { Choice, Run } from "./run.js" */
/** @import { State } from "./state.js" */
import { arrowLabels } from "./arrow-labels.js";
import { Arrows } from "./arrows.js";
import { distance } from "./camera.js";
import { clamp, fill, html, svg } from "./dom.js";
import { edgeCaptionsOf, edgeLabels, edgeShapes } from "./edges.js";
import { listenForGestures } from "./gestures.js";
import { Lettering } from "./lettering.js";
import { captionsOf, vertexShapes } from "./vertices.js";
import { counted, shortened } from "./words.js";

/** With more links on the screen, text cannot keep off the edges anyway. */
const MOST_AVOIDED = 140;

export class Pane {
  #run;
  #state;
  #camera;
  #drawing = svg("svg", {
    class: "drawing",
    role: "img",
    "aria-label": "The graph, with this round's messages",
  });
  #tip = html("div", { class: "tip", hidden: "" });
  element = html("div", { class: "sheet" }, [this.#drawing, this.#tip]);
  /** As last drawn. @type {Arrows | null} */
  arrows = null;

  /**
   * @param {Run} run @param {State} state @param {Camera} camera
   * @param {() => void} move Called when the camera has moved.
   */
  constructor(run, state, camera, move) {
    this.#run = run;
    this.#state = state;
    this.#camera = camera;
    this.captions = captionsOf(run);
    this.edgeCaptions = edgeCaptionsOf(run);
    listenForGestures(this.#drawing, camera, {
      move,
      click: (spot, target) => state.select(this.#choiceAt(spot, target)),
      hover: (spot, target) => this.#hover(spot, target),
    });
  }

  /** @param {string} vertexFigure @param {string} edgeFigure The names of those to show. */
  draw(vertexFigure, edgeFigure) {
    const [caption, edgeCaption] = [
      this.captions.get(vertexFigure),
      this.edgeCaptions.get(edgeFigure),
    ];
    const [run, state, camera] = [this.#run, this.#state, this.#camera];
    const [{ round }, { spots }, lettering] = [state, camera, new Lettering(camera)];
    const arrows = (this.arrows = new Arrows(run, state, camera));
    for (const link of arrows.visible.length <= MOST_AVOIDED ? arrows.visible : []) {
      const { from, to, edge } = run.links[link];
      if (link === edge) lettering.addEdge(edge, spots[from], spots[to], 10 * arrows.weight);
    }
    // Text gets its room in this order.
    const { bodies, tags } = vertexShapes(run, state, camera, lettering, caption);
    const figures = edgeLabels(run, state, camera, arrows, lettering, edgeCaption);
    const urgent = arrowLabels(arrows, lettering, true);
    const letters = arrowLabels(arrows, lettering, false);

    const middle = { class: "nothing", x: "50%", y: "50%" };
    const nothing = run.vertices.length === 0 && svg("text", middle, ["The graph has no vertex."]);
    const chosen = spots[state.choice.vertex ?? -1];
    const ring = chosen
      ? svg("circle", { class: "ring", cx: chosen.x, cy: chosen.y, r: camera.radius + 9 })
      : null;
    const { below, above } = arrows.shapes();
    this.#tip.hidden = true;
    this.#drawing.setAttribute("viewBox", `0 0 ${camera.width} ${camera.height}`);
    fill(this.#drawing, [
      ...edgeShapes(run, round, camera, arrows),
      ring,
      ...below,
      ...letters,
      ...bodies,
      ...above,
      ...figures,
      ...tags,
      ...urgent,
      nothing,
    ]);
  }

  /**
   * @param {Spot} spot @param {EventTarget | null} target
   * @returns {Choice}
   */
  #choiceAt(spot, target) {
    const misses = this.#camera.spots.map((other) => distance(spot, other));
    const least = Math.min(...misses);
    if (least <= this.#camera.radius + 2) return { vertex: misses.indexOf(least) };
    const text = target instanceof Element && target.closest(".letter, .tag");
    if (text instanceof SVGElement) {
      const { link, vertex } = text.dataset;
      return link ? { link: Number(link) } : { vertex: Number(vertex) };
    }
    return { link: this.arrows?.linkAt(spot) };
  }

  /** @param {Spot | null} spot @param {EventTarget | null} target */
  #hover(spot, target) {
    const [tip, { clientWidth, clientHeight }] = [this.#tip, this.element];
    tip.textContent = spot && this.#tipText(this.#choiceAt(spot, target));
    tip.hidden = !tip.textContent;
    this.#drawing.classList.toggle("pointing", !tip.hidden);
    if (!spot) return;
    const [x, y] = [spot.x, spot.y].map((length) => (length * clientWidth) / this.#camera.width);
    tip.style.left = `${clamp(x + 12, 0, clientWidth - tip.offsetWidth)}px`;
    tip.style.top = `${y + (y > clientHeight - 50 ? -34 : 18)}px`;
  }

  /** @param {Choice} choice */
  #tipText({ vertex, link }) {
    if (vertex !== undefined) return this.#run.name(vertex);
    if (link === undefined) return "";
    const message = this.#run.mail(this.#state.round).get(link);
    const words = message
      ? [shortened(message.text, 40), counted(message.length, "bit")]
      : ["silent"];
    return `${this.#run.linkName(link, 20)}: ${words.filter(Boolean).join(" · ")}`;
  }
}
