// A bar for each round: its longest message against the budget line, for the whole run.

/** @import { Chart } from "./data.js" */
/** @import { Run } from "./run.js" */
/** @import { State } from "./state.js" */
import { byId, clamp, classes, fill, svg } from "./dom.js";
import { OVER } from "./run.js";
import { counted, grouped } from "./words.js";

const CHART_MARGIN = { left: 16, right: 104, top: 16, bottom: 22 };
const WIDEST_ROUND = 120;
/** Rounds that are narrower get a line for a cursor, as a band would be lost behind the bars. */
const THIN_ROUND = 8;

/**
 * Bars over the rounds `first` to `last`, each `span` rounds wide.
 * @typedef {object} Plot
 * @property {number} first
 * @property {number} last
 * @property {number} span
 * @property {number[]} heights
 * @property {[name: string, height: number][]} limits Lines across it.
 * @property {[first: number, last: number]} recorded Other rounds are veiled.
 * @property {(height: number) => [style: string, text: string]} describe
 * @property {(round: number) => string} note
 */

/** @param {Run} run @param {State} state @param {Chart} chart */
export function mountChart(run, state, { span, longest }) {
  const { rounds, budget, maxBits, provenMaxBits: proven } = run.heading;
  /** @type {Plot["limits"]} */
  const limits = [];
  if (budget !== null) limits.push(["budget", budget]);
  else if (maxBits > 0 && proven !== maxBits) limits.push(["longest", maxBits]);
  if (proven !== null && proven <= Math.max(budget ?? 0, maxBits)) limits.push(["proven", proven]);
  mountPlot(state, {
    first: 1,
    last: rounds,
    span,
    heights: longest,
    limits,
    recorded: [run.first, run.last],
    describe: (bits) => [
      `grade-${run.grade(bits)}`,
      run.grade(bits) === OVER ? `${bits}!` : `${bits}`,
    ],
    note(round) {
      const [messages, bits, longest] = run.log(round).load;
      if (messages === 0) return "silence";
      return `${counted(messages, "message")}, ${counted(bits, "bit")}, longest ${grouped(longest)}`;
    },
  });
}

/** @param {State} state @param {Plot} plot */
export function mountPlot(state, plot) {
  const element = byId("chart", SVGSVGElement);
  const { first, last, limits, recorded } = plot;
  const { left, right, top, bottom } = CHART_MARGIN;
  const ceiling = Math.max(1, ...plot.heights, ...limits.map(([, height]) => height));
  const cursor = svg("rect", { class: "cursor" });
  let step = 1;

  /** The left edge of a round. @param {number} round */
  const xOf = (round) => left + (round - first) * step;

  function moveCursor() {
    const width = step < THIN_ROUND ? 2 : step;
    cursor.setAttribute("x", String(xOf(state.round) + (step - width) / 2));
    cursor.setAttribute("width", String(state.round < first ? 0 : width));
  }

  function draw() {
    const { width, height } = element.getBoundingClientRect();
    const end = Math.max(left + 1, width - (limits.length > 0 ? right : left));
    const floor = Math.max(top + 1, height - bottom);
    step = Math.min(WIDEST_ROUND, (end - left) / Math.max(1, last - first + 1));
    /** @param {number} value */
    const yOf = (value) => floor - (value / ceiling) * (floor - top);
    let textY = -Infinity;
    const lines = limits
      .toSorted((a, b) => b[1] - a[1])
      .map(([name, value]) => {
        textY = Math.max(yOf(value), textY + 14);
        return svg("g", { class: `limit ${name}` }, [
          svg("path", { d: `M${left} ${yOf(value)}H${end + 4}` }),
          svg("text", { x: end + 8, y: textY + 4 }, [`${name} ${grouped(value)}`]),
        ]);
      });
    /** @param {number} from @param {number} to */
    const veil = (from, to) =>
      to > from &&
      svg("rect", { class: "veil", x: xOf(from), width: (to - from) * step, height: floor });
    const { bars, values } = chartBars(plot, step, xOf, yOf);
    const isThin = step < THIN_ROUND;

    cursor.classList.toggle("thin", isThin);
    cursor.setAttribute("height", String(isThin ? floor + 4 : height));
    fill(element, [
      !isThin && cursor,
      svg("path", { class: "axis", d: `M${left} ${floor + 0.5}H${end}` }),
      ...bars,
      veil(first, recorded[0]),
      veil(recorded[1] + 1, last + 1),
      ...lines,
      ...values,
      isThin && cursor,
      ...roundTicks(first, last, step).map((round) =>
        svg("text", { class: "tick", x: xOf(round) + step / 2, y: floor + 15 }, [grouped(round)]),
      ),
    ]);
    moveCursor();
  }

  /** @param {PointerEvent} event */
  function scrub(event) {
    if (event.buttons !== 1) return;
    const x = event.clientX - element.getBoundingClientRect().left;
    state.go(clamp(Math.floor((x - left) / step) + first, first, last));
  }

  element.addEventListener("pointerdown", scrub);
  element.addEventListener("pointermove", scrub);
  new ResizeObserver(draw).observe(element);
  state.watch(() => {
    byId("chart-note", HTMLElement).textContent =
      state.round === 0 ? "" : `Round ${grouped(state.round)}: ${plot.note(state.round)}`;
    moveCursor();
  });
}

/**
 * @param {Plot} plot
 * @param {number} step The width of a round.
 * @param {(round: number) => number} xOf
 * @param {(value: number) => number} yOf
 */
function chartBars({ first, last, span, heights, limits, describe }, step, xOf, yOf) {
  // Rounds too thin to see share a bar, which is as high as the highest of them.
  const merged = Math.ceil(2 / (step * span));
  const digits = String(Math.max(0, ...heights)).length;
  const lines = limits.map(([, value]) => yOf(value)).sort((a, b) => b - a);
  const bars = [];
  const values = [];
  for (let index = 0; index < heights.length; index += merged) {
    const value = Math.max(...heights.slice(index, index + merged));
    if (value === 0) continue;
    const round = first + index * span;
    const room = Math.min(merged * span, last + 1 - round) * step;
    const width = room > 5 ? Math.min(44, room * 0.72) : Math.max(1, room);
    const [middle, height] = [xOf(round) + room / 2, Math.max(1.5, yOf(0) - yOf(value))];
    const [[style, text], y] = [describe(value), yOf(0) - height];
    bars.push(svg("rect", { class: `column ${style}`, x: middle - width / 2, y, width, height }));
    if (room < 7 * digits + 6) continue;
    // A number stands in its bar if it fits, or else above it, and clear of every line.
    const isInside =
      height >= 14 &&
      width >= 7 * text.length + 2 &&
      !lines.some((line) => line > y + 1 && line < y + 14);
    const foot = isInside
      ? y + 14
      : lines.reduce((foot, line) => (line <= foot && line > foot - 14 ? line : foot), y);
    values.push(
      svg(
        "text",
        { class: classes("value", style, isInside && "inside"), x: middle, y: foot - 3 },
        [text],
      ),
    );
  }
  return { bars, values };
}

/**
 * Round numbers, far enough apart to be read.
 * @param {number} first @param {number} last @param {number} step The width of a round.
 */
export function roundTicks(first, last, step) {
  const least = (7 * grouped(last).length + (last > 99 ? 24 : 8)) / step;
  const power = 10 ** Math.max(0, Math.floor(Math.log10(least)));
  const stride = power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
  const ticks = [];
  for (let round = Math.ceil(first / stride) * stride; round <= last; round += stride) {
    ticks.push(round);
  }
  return ticks;
}
