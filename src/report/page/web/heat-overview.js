// The heat map with all edges and rounds at once. A patch shows the longest message in it.

/** @import { Run } from "./run.js" */
/** @import { State } from "./state.js" */
import { roundTicks } from "./chart.js";
import { byId } from "./dom.js";
import { HUES, OVER } from "./run.js";
import { grouped } from "./words.js";

const OVERVIEW_MARGIN = { side: 14, top: 22, bottom: 10 };

/** @typedef {{ kind: string, length: number, link: number, round: number }} Patch */

export class HeatOverview {
  element = byId("overview", HTMLCanvasElement);
  #run;
  #state;
  #first;
  #rounds;
  /** By row, then column. @type {(Patch | undefined)[][]} */
  #patches = [];
  #columns = 1;
  #size = { width: 1, height: 1 };
  /** The link of each row. @type {number[]} */
  rows = [];

  /** @param {Run} run @param {State} state */
  constructor(run, state) {
    this.#run = run;
    this.#state = state;
    this.#first = Math.max(1, run.first);
    this.#rounds = run.last - this.#first + 1;
    this.element.addEventListener("click", ({ offsetX, offsetY }) => {
      const across = (offsetX - OVERVIEW_MARGIN.side) / this.#size.width;
      const down = (offsetY - OVERVIEW_MARGIN.top) / this.#size.height;
      const row = this.#patches[Math.floor(down * this.#patches.length)];
      const patch = row?.[Math.floor(across * this.#columns)];
      if (patch) state.select({ link: patch.link }, patch.round);
      else state.go(this.#first + Math.floor(across * this.#rounds));
    });
  }

  /** Cuts the map into patches of at least two pixels each way. */
  measure() {
    const { side, top, bottom } = OVERVIEW_MARGIN;
    const width = Math.max(2, this.element.clientWidth - 2 * side);
    const height = Math.max(2, this.element.clientHeight - top - bottom);
    const bands = Math.min(this.rows.length, Math.floor(height / 2));
    const bandOf = new Map(
      this.rows.map((link, row) => [link, Math.floor((row * bands) / this.rows.length)]),
    );
    this.#size = { width, height };
    this.#columns = Math.min(this.#rounds, Math.floor(width / 2));
    this.#patches = Array.from({ length: bands }, () => []);
    for (const { round, sent, contents } of this.#run.logs) {
      const column = Math.floor(((round - this.#first) * this.#columns) / this.#rounds);
      for (let at = 0; at < sent.length; at += 2) {
        const [link, [kind, length]] = [sent[at], contents[sent[at + 1]]];
        const band = this.#patches[bandOf.get(link) ?? 0];
        if (length > (band[column]?.length ?? 0)) band[column] = { kind, length, link, round };
      }
    }
  }

  draw() {
    const { element } = this;
    const pen = element.getContext("2d");
    if (!pen) return;
    const [{ width, height }, style] = [this.#size, getComputedStyle(element)];
    /** @param {string} name */
    const colour = (name) => style.getPropertyValue(`--${name}`);
    const grades = Array.from({ length: OVER + 1 }, (_, grade) => colour(`grade-${grade}`));
    const kinds = [...this.#run.kinds].slice(0, HUES);
    const hues = new Map(kinds.map((kind, hue) => [kind, colour(`hue-${hue}`)]));
    const otherHue = colour(`hue-${HUES}`);
    element.width = element.clientWidth * devicePixelRatio;
    element.height = element.clientHeight * devicePixelRatio;
    pen.scale(devicePixelRatio, devicePixelRatio);
    pen.translate(OVERVIEW_MARGIN.side, OVERVIEW_MARGIN.top);
    pen.fillStyle = colour("wash");
    pen.fillRect(0, 0, width, height);

    const [across, down] = [width / this.#columns, height / this.#patches.length];
    this.#patches.forEach((band, row) => {
      const [top, bottom] = [Math.round(row * down), Math.round((row + 1) * down)];
      band.forEach((patch, column) => {
        const [left, right] = [Math.round(column * across), Math.round((column + 1) * across)];
        const grade = this.#run.grade(patch?.length ?? 1);
        const isByKind = this.#state.isByKind && grade !== OVER;
        pen.fillStyle = isByKind ? (hues.get(patch?.kind ?? "") ?? otherHue) : grades[grade];
        pen.fillRect(left, top, right - left - Number(across > 6), bottom - top - Number(down > 6));
      });
    });

    const step = width / this.#rounds;
    /** @param {number} round */
    const xOf = (round) => (round - this.#first) * step;
    [pen.font, pen.textAlign, pen.fillStyle] = [
      `11px ${style.fontFamily}`,
      "center",
      colour("quiet"),
    ];
    for (const round of roundTicks(this.#first, this.#run.last, step)) {
      pen.fillText(grouped(round), xOf(round) + step / 2, -7);
    }
    const { round, choice } = this.#state;
    [pen.strokeStyle, pen.lineWidth] = [colour("ink"), 1.5];
    if (round > 0) pen.strokeRect(xOf(round) - 1, -1, step + 1, height + 1);
    const [row, rowHeight] = [this.rows.indexOf(choice.link ?? -1), height / this.rows.length];
    if (row >= 0) pen.strokeRect(-1, row * rowHeight - 1, width + 1, rowHeight + 1);
  }
}
