// The edges, and a round's messages as arrows that grow darker and thicker with their length.

/** @import { Camera, Spot } from "./camera.js" */
/** @import { Run } from "./run.js" */
/** @import { State } from "./state.js" */
import { distance } from "./camera.js";
import { clamp, classes, svg } from "./dom.js";
import { OVER } from "./run.js";
import { tone } from "./symbols.js";

const SPARSE_LINKS = 48;
/** So few messages are drawn boldly in a graph of any size. */
const FEW_MESSAGES = 12;
const GRADE_WIDTHS = [2.5, 3.2, 4, 5, 6.2, 7.5];

export class Arrows {
  #run;
  #state;
  #camera;
  #wireWidth;
  /** The links whose messages differ from the other run's. */
  #differing;
  /** How thick arrows are, as a share of their full width. */
  weight;
  mail;
  /** The links with an end on the screen. */
  visible;
  /** Where lanes side by side would blur, each direction takes its sender's half of the edge. */
  isCrowded;
  /** Whether there is room for text on every edge. */
  isSparse;
  /** Whether there is room for words along the arrows. */
  isWorded;
  /** Whether all but the selection and the differences fades, so that it can be found. */
  fades;

  /** @param {Run} run @param {State} state @param {Camera} camera */
  constructor(run, state, camera) {
    this.#run = run;
    this.#state = state;
    this.#camera = camera;
    this.mail = run.mail(state.round);
    const seen = camera.spots.map((spot) => camera.sees(spot, camera.edgeLength / 2));
    this.visible = [...run.links.keys()].filter(
      (link) =>
        run.links[link].turn >= 0 && (seen[run.links[link].from] || seen[run.links[link].to]),
    );
    const ink = Math.max(1, this.visible.length * camera.edgeLength);
    const room = Math.min(camera.edgeLength / 130, (camera.width * camera.height) / ink / 34);
    const areFew = this.mail.size <= FEW_MESSAGES;
    this.weight = clamp(room, areFew ? 0.6 : 0.24, 1);
    this.#wireWidth = 0.4 + clamp(room, 0.2, 1);
    this.isCrowded = room < 0.3 && !areFew;
    this.isSparse = room >= 0.3 && this.visible.length <= SPARSE_LINKS;
    this.isWorded = this.isSparse || areFew;
    this.#differing = run.differences.get(state.round) ?? new Set();
    const hasChoice = (state.choice.vertex ?? state.choice.link) !== undefined;
    this.fades = run.differences.size > 0 || (!this.isSparse && hasChoice);
  }

  /**
   * The line that a link's arrow takes: it keeps to the right of its edge.
   * @param {number} link
   */
  lane(link) {
    const { spots, radius } = this.#camera;
    const [from, to] = [spots[this.#run.links[link].from], spots[this.#run.links[link].to]];
    const span = Math.max(1, distance(from, to));
    const [dx, dy] = [(to.x - from.x) / span, (to.y - from.y) / span];
    const isHalf = this.isCrowded && this.rank(link) < 3;
    const side = isHalf ? 0 : 0.5 + 4.5 * this.#boldness(link);
    const start = Math.min(radius + 2 * this.weight, span / 4);
    const end = isHalf ? span / 2 - 0.5 : span - Math.min(radius * 1.15 + 3, span / 4);
    /** @param {number} along From the lane's start. @param {number} right */
    const at = (along, right = 0) => ({
      x: from.x + dx * (start + along) - dy * (side + right),
      y: from.y + dy * (start + along) + dx * (side + right),
    });
    return { at, dx, dy, edge: this.#run.links[link].edge, length: Math.max(0.1, end - start) };
  }

  /**
   * The link whose lane is nearest to a point, if any is near. A message wins over silence.
   * @param {Spot} point
   */
  linkAt(point) {
    let [nearest, least] = [-1, 10];
    for (const link of this.visible) {
      const { at, dx, dy, length } = this.lane(link);
      const along = clamp((point.x - at(0).x) * dx + (point.y - at(0).y) * dy, 0, length);
      const miss = distance(point, at(along)) + (this.mail.has(link) ? 0 : 4);
      if (miss < least) [nearest, least] = [link, miss];
    }
    return nearest < 0 ? undefined : nearest;
  }

  /**
   * What lies below the vertices and what above: the selected message and violations.
   * There is one path for each look, as thousands of elements would be slow.
   */
  shapes() {
    const [run, { spots }, { round, choice }] = [this.#run, this.#camera, this.#state];
    const wires = ["", ""];
    /** By rank, the outlines in each tone. @type {Map<string, string>[]} */
    const layers = [new Map(), new Map(), new Map()];
    for (const link of this.visible) {
      const { from, to, reverse } = run.links[link];
      // Two arrows show an edge well enough.
      if (from < to && !(this.mail.has(link) && this.mail.has(reverse))) {
        const isSpent = run.hasHalted(from, round - 1) || run.hasHalted(to, round - 1);
        wires[Number(isSpent)] += `M${pathPoint(spots[from])}L${pathPoint(spots[to])}`;
      }
      const message = this.mail.get(link);
      if (message) {
        const [layer, style] = [layers[Math.min(2, this.rank(link))], tone(message)];
        layer.set(style, (layer.get(style) ?? "") + this.#outline(link, message.grade));
      }
    }
    const [behind, between, inFront] = layers.map((paths, layer) =>
      [...paths]
        .sort(([a], [b]) => (a < b ? -1 : 1))
        .map(([style, d]) =>
          svg("path", { class: classes("arrows", style, this.fades && layer === 0 && "faint"), d }),
        ),
    );
    const wire = (/** @type {string} */ d, /** @type {boolean} */ isPale) =>
      svg("path", {
        class: classes("wires", isPale && "pale"),
        d,
        "stroke-width": this.#wireWidth,
      });
    const differences = svg("path", {
      class: "differing",
      d: [...this.#differing].map((link) => this.#spine(link)).join(""),
      "stroke-width": 2 + 8 * this.weight,
    });
    return {
      below: [
        this.#differing.size > 0 && differences,
        wire(wires[1], true),
        wire(wires[0], this.fades),
        ...behind,
        ...between,
      ],
      above: [choice.link !== undefined && this.#halo(choice.link), ...inFront],
    };
  }

  /**
   * How much a link matters now: 3 if it is selected, 2 for a violation, and 1 at a selected
   * vertex or where two runs differ.
   * @param {number} link
   */
  rank(link) {
    const [{ choice }, { from, to }] = [this.#state, this.#run.links[link]];
    if (link === choice.link) return 3;
    if (this.mail.get(link)?.grade === OVER) return 2;
    return Number(from === choice.vertex || to === choice.vertex || this.#differing.has(link));
  }

  /**
   * How thick a link's arrow is, as a share of its full width. What matters stays bold in a crowd.
   * @param {number} link
   */
  #boldness(link) {
    const isFirstViolation = link === this.#run.violation?.link && this.rank(link) === 2;
    return Math.max(this.weight, isFirstViolation ? 0.8 : [0, 0.5, 0.4, 0.8][this.rank(link)]);
  }

  /** @param {number} link @param {number} grade */
  width(link, grade) {
    return Math.max(0.8, GRADE_WIDTHS[grade] * this.#boldness(link));
  }

  /** @param {number} link @param {number} grade */
  #outline(link, grade) {
    const { at, length } = this.lane(link);
    const half = this.width(link, grade) / 2;
    const barb = half + 0.8 + 2.6 * this.#boldness(link);
    const neck = Math.max(0, length - 2.3 * barb);
    const corners = [at(0, half), at(neck, half), at(neck, barb), at(length)];
    corners.push(at(neck, -barb), at(neck, -half), at(0, -half));
    return `M${corners.map(pathPoint).join(" ")}z`;
  }

  /** @param {number} link */
  #spine(link) {
    const { at, length } = this.lane(link);
    return `M${pathPoint(at(0))}L${pathPoint(at(length))}`;
  }

  /** @param {number} link */
  #halo(link) {
    return svg("path", {
      class: "halo",
      d: this.#spine(link),
      "data-link": link,
      "stroke-width": 9 + 8 * this.#boldness(link),
    });
  }
}

/** @param {Spot} spot */
export function pathPoint({ x, y }) {
  return `${Math.round(x * 10) / 10} ${Math.round(y * 10) / 10}`;
}
