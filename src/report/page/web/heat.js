// The edge-by-round heat map: the order of its rows, its two looks and its keys.

/** @import { Run } from "./run.js" */
/** @import { State } from "./state.js" */
import { byId, clamp } from "./dom.js";
import { HeatOverview } from "./heat-overview.js";
import { HeatTable } from "./heat-table.js";

/** @param {Run} run @param {State} state */
export function mountHeat(run, state) {
  const order = byId("order", HTMLSelectElement);
  const whole = byId("whole", HTMLButtonElement);
  const [table, overview] = [new HeatTable(run, state), new HeatOverview(run, state)];
  let shownChoice = state.choice;

  /** @param {boolean} seeksRow */
  function show(seeksRow) {
    if (table.element.hidden) return overview.draw();
    const { link, vertex } = state.choice;
    const isChosen = (/** @type {number} */ row) => row === link || run.links[row].from === vertex;
    if ((link ?? vertex) !== undefined)
      table.reveal(seeksRow ? table.rows.findIndex(isChosen) : -1);
    else table.reveal(table.rowOfActivity());
  }

  function refit() {
    if (table.element.hidden) overview.measure();
    show(true);
  }

  function sort() {
    // An edge's two directions stay together.
    const pairs = run.edges.map((link) => [link, run.links[link].reverse]);
    const bits = (/** @type {number[]} */ [a, b]) => run.links[a].bits + run.links[b].bits;
    if (order.value === "busiest") pairs.sort((a, b) => bits(b) - bits(a));
    table.rows = overview.rows = pairs.flat();
    refit();
  }

  order.value = run.edges.length > 100 || !run.isWholeGraph ? "busiest" : "vertex";
  order.disabled = whole.disabled = run.edges.length === 0 || run.last === 0;
  order.addEventListener("change", sort);
  whole.addEventListener("click", () => {
    overview.element.hidden = table.element.hidden;
    table.element.hidden = !table.element.hidden;
    whole.ariaPressed = String(table.element.hidden);
    refit();
  });
  table.element.addEventListener("keydown", (event) => {
    const move = { ArrowUp: -1, ArrowDown: 1 }[event.key];
    if (!move) return;
    event.preventDefault();
    const row = table.rows.indexOf(state.choice.link ?? -1);
    state.select({
      link: table.rows[clamp(row + move * (event.shiftKey ? 10 : 1), 0, table.rows.length - 1)],
    });
  });

  sort();
  // The overview is a canvas, which does not follow the theme by itself.
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", refit);
  new ResizeObserver(refit).observe(byId("matrix", HTMLElement));
  state.watch(() => {
    show(state.choice !== shownChoice);
    shownChoice = state.choice;
  });
}
