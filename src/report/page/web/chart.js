// Each round's longest message against the budget line. It covers the whole run.

/** @import { Run } from "./run.js" */
/** @import { State } from "./state.js" */
import { byId, clamp, fill, svg } from "./dom.js";
import { OVER } from "./run.js";
import { counted, grouped } from "./words.js";

const CHART_MARGIN = { left: 16, right: 104, top: 16, bottom: 22 };
const WIDEST_ROUND = 120;
/** Rounds that are narrower get a line for a cursor, as a band would be lost behind the bars. */
const THIN_ROUND = 8;

/** @param {Run} run @param {State} state */
export function mountChart(run, state) {
  const element = byId("chart", SVGSVGElement);
  const { rounds, budget, maxBits, provenMaxBits } = run.heading;
  const { left, right, top, bottom } = CHART_MARGIN;
  const cursor = svg("rect", { class: "cursor" });
  let step = 1;

  /** The left edge of a round. @param {number} round */
  const xOf = (round) => left + (round - 1) * step;

  function moveCursor() {
    const width = step < THIN_ROUND ? 2 : step;
    cursor.setAttribute("x", String(xOf(state.round) + (step - width) / 2));
    cursor.setAttribute("width", String(state.round === 0 ? 0 : width));
  }

  function draw() {
    const { width, height } = element.getBoundingClientRect();
    const [end, floor] = [Math.max(left + 1, width - right), Math.max(top + 1, height - bottom)];
    step = Math.min(WIDEST_ROUND, (end - left) / Math.max(1, rounds));
    const ceiling = Math.max(1, budget ?? 0, maxBits);
    /** @param {number} bits */
    const yOf = (bits) => floor - (bits / ceiling) * (floor - top);
    /** @param {string} name @param {number} bits @param {number} textY */
    const limit = (name, bits, textY) =>
      svg("g", { class: `limit ${name}` }, [
        svg("path", { d: `M${left} ${yOf(bits)}H${end + 4}` }),
        svg("text", { x: end + 8, y: textY + 4 }, [`${name} ${grouped(bits)}`]),
      ]);
    const showsProof = provenMaxBits !== null && provenMaxBits <= ceiling;
    const budgetY = budget === null ? -Infinity : yOf(budget);
    const proofY = yOf(provenMaxBits ?? 0);
    const isClose = Math.abs(proofY - budgetY) < 14;
    /** @param {number} from @param {number} to */
    const veil = (from, to) =>
      to > from &&
      svg("rect", { class: "veil", x: xOf(from), width: (to - from) * step, height: floor });

    const { bars, values } = chartBars(run, step, xOf, yOf);
    const showsLongest = budget === null && maxBits > 0 && provenMaxBits !== maxBits;
    const isThin = step < THIN_ROUND;

    cursor.classList.toggle("thin", isThin);
    cursor.setAttribute("height", String(isThin ? floor + 4 : height));
    fill(element, [
      !isThin && cursor,
      svg("path", { class: "axis", d: `M${left} ${floor + 0.5}H${end}` }),
      showsProof &&
        limit("proven", provenMaxBits, isClose ? budgetY + (proofY < budgetY ? -14 : 14) : proofY),
      ...bars,
      veil(1, run.first),
      veil(run.last + 1, rounds + 1),
      budget !== null && limit("budget", budget, budgetY),
      showsLongest && limit("longest", maxBits, yOf(maxBits)),
      ...values,
      isThin && cursor,
      ...roundTicks(1, rounds, step).map((round) =>
        svg("text", { class: "tick", x: xOf(round) + step / 2, y: floor + 15 }, [grouped(round)]),
      ),
    ]);
    moveCursor();
  }

  /** @param {PointerEvent} event */
  function scrub(event) {
    if (event.buttons !== 1) return;
    const x = event.clientX - element.getBoundingClientRect().left;
    state.go(clamp(Math.floor((x - left) / step) + 1, 1, rounds));
  }

  element.addEventListener("pointerdown", scrub);
  element.addEventListener("pointermove", scrub);
  new ResizeObserver(draw).observe(element);
  state.watch(() => {
    const [messages, bits, longest] = run.log(state.round).load;
    const load = `${counted(messages, "message")}, ${counted(bits, "bit")}, longest ${grouped(longest)}`;
    byId("chart-note", HTMLElement).textContent =
      state.round === 0 ? "" : `Round ${grouped(state.round)}: ${messages > 0 ? load : "silence"}`;
    moveCursor();
  });
}

/**
 * @param {Run} run
 * @param {number} step The width of a round.
 * @param {(round: number) => number} xOf
 * @param {(bits: number) => number} yOf
 */
function chartBars(run, step, xOf, yOf) {
  const { span, longest } = run.chart;
  // Rounds too thin to see share a bar, which is as high as the highest of them.
  const merged = Math.ceil(2 / (step * span));
  const bars = [];
  const values = [];
  for (let index = 0; index < longest.length; index += merged) {
    const bits = Math.max(...longest.slice(index, index + merged));
    if (bits === 0) continue;
    const first = index * span + 1;
    const room = Math.min(merged * span, run.heading.rounds + 1 - first) * step;
    const width = room > 5 ? Math.min(44, room * 0.72) : Math.max(1, room);
    const [middle, height] = [xOf(first) + room / 2, Math.max(1.5, yOf(0) - yOf(bits))];
    const [grade, y] = [run.grade(bits), yOf(0) - height];
    bars.push(
      svg("rect", { class: `column grade-${grade}`, x: middle - width / 2, y, width, height }),
    );
    if (room >= 7 * String(run.heading.maxBits).length + 6) {
      const text = grade === OVER ? `${bits}!` : String(bits);
      values.push(svg("text", { class: "value", x: middle, y: y - 4 }, [text]));
    }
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
