// With nothing selected: what happens in this round, and how to use the page.

/** @import { Card } from "./card.js" */
/** @import { Run } from "./run.js" */
/** @import { State } from "./state.js" */
import { cardTable, messageButton, vertexButton } from "./card.js";
import { html } from "./dom.js";
import { grouped } from "./words.js";

const MOST_KINDS = 12;
const MOST_LISTED = 5;
const MOST_NAMED = 16;

/**
 * @param {Run} run @param {State} state
 * @returns {Card}
 */
export function roundCard(run, state) {
  const { round } = state;
  const vertices = [...run.vertices.keys()];
  /** @param {string} words @param {number[]} members */
  const roll = (words, members) =>
    members.length > 0 &&
    html("p", { class: "roll" }, [
      html("span", { class: "quiet" }, [words]),
      ...members.slice(0, MOST_NAMED).map((vertex) => vertexButton(run, state, vertex)),
      members.length > MOST_NAMED && `and ${grouped(members.length - MOST_NAMED)} more`,
    ]);
  const marked = vertices.filter((v) => run.mark(v, round) !== run.mark(v, round - 1));
  const key = (/** @type {string} */ name) => html("kbd", {}, [name]);
  const where = run.isWholeGraph ? "" : ", in the part shown";
  return {
    title: round === 0 ? "Before the run" : `Round ${grouped(round)}${where}`,
    body: [
      kindTable(run, round) || (round > 0 && html("p", { class: "silence" }, ["Nothing is sent."])),
      ...run.marks.map((mark) =>
        roll(
          `Newly marked ${mark}:`,
          marked.filter((v) => run.mark(v, round) === mark),
        ),
      ),
      roll(
        "Halting:",
        vertices.filter((vertex) => run.vertices[vertex].halted === round),
      ),
      longestTable(run, state),
      html("div", { class: "hints quiet" }, [
        html("p", {}, ["Select an arrow or a cell for its bits, or a vertex for its state."]),
        html("p", {}, [
          key("←"),
          key("→"),
          " step ",
          key("space"),
          " play ",
          key("+"),
          key("−"),
          " zoom ",
          key("P"),
          " present",
        ]),
      ]),
    ],
  };
}

/** @param {Run} run @param {number} round */
function kindTable(run, round) {
  /** @type {Map<string, number[]>} */
  const kinds = new Map();
  for (const { kind, length } of run.mail(round).values()) {
    const [count, bits, longest] = kinds.get(kind) ?? [0, 0, 0];
    kinds.set(kind, [count + 1, bits + length, Math.max(longest, length)]);
  }
  const rows = [...kinds].sort((a, b) => b[1][1] - a[1][1]).slice(0, MOST_KINDS);
  return cardTable(
    ["Kind", "Messages", "Bits", "Longest"],
    rows.map(([kind, sums]) => [html("b", {}, [kind || "message"]), ...sums.map(grouped)]),
  );
}

/** @param {Run} run @param {State} state */
function longestTable(run, state) {
  const longest = [...run.mail(state.round)].sort((a, b) => b[1].length - a[1].length);
  return cardTable(
    ["Edge", "Longest messages"],
    longest
      .slice(0, MOST_LISTED)
      .map(([link]) => [run.linkName(link, 14), messageButton(run, state, link)]),
  );
}
