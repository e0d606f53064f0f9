// What lies under the arrows: the cut, what each edge has paid, and the edges that outputs choose.

/** @import { Arrows } from "./arrows.js" */
/** @import { Camera } from "./camera.js" */
/** @import { Lettering } from "./lettering.js" */
/** @import { Run } from "./run.js" */
/** @import { State } from "./state.js" */
import { pathPoint } from "./arrows.js";
import { classes, svg } from "./dom.js";
import { textWidth } from "./lettering.js";
import { shortened } from "./words.js";

/** Payments are drawn in so many widths, so that a few paths hold them all. */
const PAID_WIDTHS = 24;
/** With more edges on the screen, only those at the selection have their weight on them. */
const MOST_WEIGHED = 70;

/**
 * @typedef {object} EdgeCaption
 * @property {(link: number, round: number) => string | undefined} text
 * @property {(arrows: Arrows) => boolean} fitsAll If not, only the selection's edges have it.
 */

/**
 * The figures that can stand on the edges, by name.
 * @param {Run} run
 */
export function edgeCaptionsOf(run) {
  /** @type {Map<string, EdgeCaption>} */
  const captions = new Map();
  if (run.payments.size > 0) {
    captions.set("paid", {
      text: (link, round) => run.paid(link, round)?.short,
      fitsAll: (arrows) => arrows.isSparse,
    });
  }
  if (run.edgeWeights.size > 0) {
    captions.set("weight", {
      text: (link) => run.edgeWeights.get(run.links[link].edge),
      fitsAll: (arrows) => arrows.visible.length <= 2 * MOST_WEIGHED,
    });
  }
  return captions;
}

/** @param {Run} run @param {number} round @param {Camera} camera @param {Arrows} arrows */
export function edgeShapes(run, round, camera, arrows) {
  const { spots } = camera;
  const bands = Array.from({ length: PAID_WIDTHS + 1 }, () => "");
  let chosen = "";
  for (const link of arrows.visible) {
    const { from, to, edge } = run.links[link];
    const [start, end] = [spots[from], spots[to]];
    const paid = link === edge && run.paid(link, round);
    if (paid)
      bands[Math.round(paid.share * PAID_WIDTHS)] += `M${pathPoint(start)}L${pathPoint(end)}`;
    // Each end draws its own half, so that ends which disagree can be seen to.
    if (run.isChosen(link, round)) {
      const middle = { x: (start.x + end.x) / 2, y: (start.y + end.y) / 2 };
      chosen += `M${pathPoint(start)}L${pathPoint(middle)}`;
    }
  }
  /** @param {string} style @param {string} d @param {number} width */
  const line = (style, d, width) =>
    d !== "" && svg("path", { class: style, d, "stroke-width": width });
  const band = classes("paid", arrows.fades && "faint");
  const widest = Math.min(1.5 * camera.radius, 28 * arrows.weight);
  return [
    line("cut", cutLine(run, camera), 2),
    ...bands.map((d, step) => line(band, d, widest * (0.2 + (0.8 * step) / PAID_WIDTHS))),
    line("answer", chosen, Math.min(camera.radius, 3 + 8 * arrows.weight)),
  ];
}

/**
 * The layout has the named side of a cut on the left of the other.
 * @param {Run} run @param {Camera} camera
 */
function cutLine({ vertices }, { spots, height }) {
  const xs = (/** @type {boolean} */ side) =>
    spots.filter((_, v) => vertices[v].side === side).map(({ x }) => x);
  const [left, right] = [Math.max(...xs(true)), Math.min(...xs(false))];
  return Number.isFinite(left - right) && left < right ? `M${(left + right) / 2} 0V${height}` : "";
}

/**
 * @param {Run} run @param {State} state @param {Camera} camera @param {Arrows} arrows
 * @param {Lettering} lettering @param {EdgeCaption | undefined} caption
 */
export function edgeLabels(run, { round, choice }, { spots }, arrows, lettering, caption) {
  const fitsAll = caption?.fitsAll(arrows);
  return arrows.visible.map((link) => {
    const { from, to, edge, reverse } = run.links[link];
    const isChosen =
      [link, reverse].includes(choice.link ?? -1) || [from, to].includes(choice.vertex ?? -1);
    const text =
      link === edge && (fitsAll || isChosen) && shortened(caption?.text(link, round) ?? "", 12);
    if (!text) return null;
    const [start, dx, dy] = [spots[from], spots[to].x - spots[from].x, spots[to].y - spots[from].y];
    const size = arrows.isSparse ? 12.5 : 11;
    const [width, height] = [textWidth(text, size) + 8, size + 2];
    // A long figure lies along its edge, which leaves both sides to the messages' words.
    const angle = text.length > 2 ? Math.atan(dy / (dx || 1e-9)) : 0;
    const places = [0.5, 0.4, 0.6, 0.3, 0.7].map((share) => ({
      x: start.x + dx * share,
      y: start.y + dy * share,
    }));
    // Where edges cross, it is hard to tell whose figure it is.
    const claim = (/** @type {number | undefined} */ edge) =>
      places.find((centre) => lettering.claim({ centre, width, height, angle }, edge));
    const centre = claim(link) ?? claim(undefined);
    if (!centre) return null;
    const transform = `translate(${pathPoint(centre)}) rotate(${(angle * 180) / Math.PI})`;
    return svg("g", { class: "edge-label", "data-link": link, "font-size": size, transform }, [
      svg("rect", { x: -width / 2, y: -height / 2, width, height, rx: 5 }),
      svg("text", { y: 0.5 }, [text]),
    ]);
  });
}
