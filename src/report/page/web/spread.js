// A comparison's chart: how the first difference spreads.

/** @import { Comparison } from "./comparison.js" */
/** @import { State } from "./state.js" */
import { mountPlot } from "./chart.js";
import { byId } from "./dom.js";
import { counted, grouped } from "./words.js";

/** @param {Comparison} comparison @param {State} state */
export function mountSpread({ differences, divergence, vertices, first: start, last }, state) {
  const first = Math.max(1, start);
  const count = (/** @type {number} */ round) => differences.get(round)?.size ?? 0;
  byId("chart-title", HTMLElement).textContent = "Messages that differ";
  mountPlot(state, {
    first,
    last,
    span: 1,
    heights: Array.from({ length: last - first + 1 }, (_, index) => count(first + index)),
    limits: [],
    recorded: [first, last],
    describe: (messages) => ["spread", String(messages)],
    note(round) {
      const diverged = [...divergence.values()].filter((since) => since <= round).length;
      return `${grouped(diverged)} of ${counted(vertices.length, "vertex", "vertices")} diverged`;
    },
  });
}
