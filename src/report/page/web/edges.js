// What lies under the arrows: the cut, what each edge has paid, and the edges that outputs choose.

/** @import { Arrows } from "./arrows.js" */
/** @import { Camera } from "./camera.js" */
/** @import { Lettering } from "./lettering.js" */
/** @import { Run } from "./run.js" */
import { pathPoint } from "./arrows.js";
import { svg } from "./dom.js";
import { textWidth } from "./lettering.js";
import { shortened } from "./words.js";

/** Payments are drawn in so many widths, so that a few paths hold them all. */
const PAID_WIDTHS = 24;
/** With more edges on the screen, only those at the selection have text. */
const MOST_CAPTIONED = 70;

/** @typedef {(link: number, round: number) => string | null} EdgeCaption */

/**
 * The figures that can stand on the edges, by name.
 * @param {Run} run
 */
export function edgeCaptionsOf(run) {
  /** @type {Map<string, EdgeCaption>} */
  const captions = new Map();
  if (run.payments.size > 0)
    captions.set("paid", (link, round) => run.paid(link, round)?.short ?? null);
  if (run.edgeWeights.size > 0) {
    captions.set("weight", (link) => run.edgeWeights.get(run.links[link].edge) ?? null);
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
  const line = (
    /** @type {string} */ style,
    /** @type {string} */ d,
    /** @type {number} */ width,
  ) => d !== "" && svg("path", { class: style, d, "stroke-width": width });
  const widest = Math.min(1.5 * camera.radius, 28 * arrows.weight);
  return [
    line("cut", cutLine(run, camera), 2),
    ...bands.map((d, step) => line("paid", d, widest * (0.2 + (0.8 * step) / PAID_WIDTHS))),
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
 * @param {Run} run @param {number} round @param {Camera} camera @param {Arrows} arrows
 * @param {Lettering} lettering @param {EdgeCaption | undefined} caption
 */
export function edgeLabels(run, round, { spots }, arrows, lettering, caption) {
  const edges = arrows.visible.filter((link) => link === run.links[link].edge);
  const matters = (/** @type {number} */ link) =>
    arrows.rank(link) + arrows.rank(run.links[link].reverse) > 0;
  return (edges.length > MOST_CAPTIONED ? edges.filter(matters) : edges).map((link) => {
    const text = shortened(caption?.(link, round) ?? "", 12);
    if (!text) return null;
    const [from, to] = [spots[run.links[link].from], spots[run.links[link].to]];
    const size = arrows.isSparse ? 12.5 : 11;
    const [width, height] = [textWidth(text, size) + 8, size + 3];
    const places = [0.5, 0.4, 0.6, 0.3, 0.7].map((share) => ({
      x: from.x + (to.x - from.x) * share,
      y: from.y + (to.y - from.y) * share,
    }));
    // Where edges cross, nobody could tell whose figure it is.
    const claim = (/** @type {number | undefined} */ edge) =>
      places.find((centre) => lettering.claim({ centre, width, height }, edge));
    const centre = claim(link) ?? claim(undefined);
    if (!centre) return null;
    const transform = `translate(${pathPoint(centre)})`;
    return svg("g", { class: "edge-label", "data-link": link, "font-size": size, transform }, [
      svg("rect", { x: -width / 2, y: -height / 2, width, height, rx: 5 }),
      svg("text", { y: 0.5 }, [text]),
    ]);
  });
}
