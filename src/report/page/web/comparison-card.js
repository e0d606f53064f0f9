// A comparison's inspector: the selection in both runs, or else the messages that differ.

/** @import { Card } from "./card.js" */
/** @import { Comparison } from "./comparison.js" */
/** @import { State } from "./state.js" */
import { cardSection, cardTable, messageButton, vertexButton } from "./card.js";
import { html } from "./dom.js";
import { selectionCard } from "./inspector.js";
import { counted, grouped } from "./words.js";

const MOST_DIFFERENCES = 50;

/**
 * @param {Comparison} comparison @param {State} state
 * @returns {Card}
 */
export function comparisonCard(comparison, state) {
  const [{ runs }, { round, choice }] = [comparison, state];
  if ((choice.vertex ?? choice.link) !== undefined) {
    const cards = runs.map((run) => selectionCard(run, state));
    const columns = cards.map(({ body }, side) =>
      html("div", {}, [html("h3", {}, [`In ${"AB"[side]}`]), ...body]),
    );
    return { title: cards[0].title, body: [html("div", { class: "both" }, columns)] };
  }
  const links = [...(comparison.differences.get(round) ?? [])];
  const rows = links
    .slice(0, MOST_DIFFERENCES)
    .map((link) => [
      runs[0].linkName(link, 14),
      ...runs.map((run) => messageButton(run, state, link)),
    ]);
  return {
    title: round === 0 ? "Before the run" : `What differs in round ${grouped(round)}`,
    body: [
      cardTable(["Edge", "In A", "In B"], rows) ||
        html("p", { class: "silence" }, ["No message differs."]),
      links.length > rows.length &&
        html("p", { class: "quiet" }, [
          `And ${counted(links.length - rows.length, "more message")}.`,
        ]),
      round === comparison.last && !comparison.data.bitsOnly && resultTable(comparison, state),
    ],
  };
}

/** @param {Comparison} comparison @param {State} state */
function resultTable({ runs, vertices }, state) {
  const rows = [...vertices.keys()].flatMap((vertex) => {
    const columns = runs.map((run) =>
      run.vertices[vertex].columns.map((column) => column.join(" ")),
    );
    const [a, b] = columns.map((own, side) =>
      own.filter((column) => !columns[1 - side].includes(column)).join(", "),
    );
    return a || b ? [[vertexButton(runs[0], state, vertex), a, b]] : [];
  });
  return cardSection("Results that differ", [cardTable(["Vertex", "In A", "In B"], rows)]);
}
