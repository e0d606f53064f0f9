// A selected message: its length against the budget, and its bits cut into fields.

/** @import { Card } from "./card.js" */
/** @import { Message, Run } from "./run.js" */
/** @import { State } from "./state.js" */
import { cardSection, edgeFacts, messageButton, sentenceList, vertexButton } from "./card.js";
import { button, classes, html } from "./dom.js";
import { OVER } from "./run.js";
import { tone } from "./symbols.js";
import { counted, grouped } from "./words.js";

/**
 * @param {Run} run @param {State} state @param {number} link
 * @returns {Card}
 */
export function messageCard(run, state, link) {
  const { round } = state;
  const { from, to, port, reverse } = run.links[link];
  const message = run.mail(round).get(link);
  const route = html("p", { class: "route quiet" }, [
    "From ",
    vertexButton(run, state, from),
    ` (port ${port}) to `,
    vertexButton(run, state, to),
    ` (port ${run.links[reverse].port}). The other way: `,
    messageButton(run, state, reverse),
  ]);
  const title = `${run.linkName(link)}${round > 0 ? ` in round ${grouped(round)}` : ""}`;
  if (run.links[link].turn < 0)
    return { title, body: [html("p", { class: "silence" }, ["This run has no such edge."])] };
  const facts = edgeFacts(run, round).flatMap(([name, fact]) =>
    fact(link) ? `${name.toLowerCase()}: ${fact(link)}` : [],
  );
  const edge =
    facts.length > 0 &&
    html("p", { class: "edge-facts quiet" }, [`This edge · ${facts.join(" · ")}`]);
  if (!message) return { title, body: [silence(run, state, link), route, edge] };

  const said = run.remarks(from, round);
  const about = said.filter((remark) => remark.about === to);
  const reasons = about.length > 0 ? about : said.filter((remark) => remark.about === null);
  const heard = run.remarks(to, round + 1).filter((remark) => remark.about === from);
  const { scale } = run.heading;
  return {
    title,
    body: [
      lengthMeter(run, message),
      fieldBoxes(message, run.heading.budget ?? Infinity),
      omittedBits(message),
      cardSection(`Why ${run.name(from)} sends it`, [sentenceList(reasons)]),
      cardSection(`What ${run.name(to)} makes of it, a round later`, [sentenceList(heard)]),
      route,
      edge,
      scale !== "1" &&
        html("p", { class: "quiet" }, [`On the wire, weights are multiplied by ${scale}.`]),
    ],
  };
}

/** @param {Run} run @param {State} state @param {number} link */
function silence(run, state, link) {
  const rounds = run.logs.map(({ round }) => round).filter((round) => run.mail(round).has(link));
  const near = [
    rounds.findLast((round) => round < state.round),
    rounds.find((round) => round > state.round),
  ];
  const jumps = near.flatMap((round) =>
    round === undefined
      ? []
      : [" ", button({}, [`Go to round ${grouped(round)}`], () => state.go(round))],
  );
  let words = state.round === 0 ? "Nothing has been sent yet." : "Silence, which costs no bit.";
  if (run.isCutOff(link, state.round)) words = "The run stopped before this edge's turn.";
  return html("p", { class: "silence" }, [words, ...jumps]);
}

/** @param {Run} run @param {Message} message */
function lengthMeter({ heading: { budget }, fullLength }, { kind, length, grade, hue }) {
  const share = (/** @type {number} */ bits) => `${(100 * bits) / Math.max(length, fullLength)}%`;
  const verdict =
    budget === null
      ? ""
      : grade === OVER
        ? `, ${grouped(length - budget)} over the budget of ${grouped(budget)}`
        : ` of ${grouped(budget)}, ${Math.round((100 * length) / budget)}% of the budget`;
  return html("div", { class: classes("length", grade === OVER && "over") }, [
    html("p", {}, [
      html("b", { class: "kind" }, [kind || "message"]),
      html("span", {}, [html("b", {}, [counted(length, "bit")]), verdict]),
    ]),
    html("div", { class: "meter", "aria-hidden": "true" }, [
      html("span", { class: tone({ grade, hue }), style: `width:${share(length)}` }),
      budget !== null && html("i", { style: `left:${share(budget)}` }),
    ]),
  ]);
}

/** @param {Message} message @param {number} budget */
function fieldBoxes({ bits, fields, length }, budget) {
  /** @param {number} start @param {number} end @param {string} name @param {string | null} value */
  const box = (start, end, name, value) => {
    const cut = Math.max(start, Math.min(end, budget));
    const beyond = bits.slice(cut, end);
    return html("div", { class: classes("field", length > 64 && "long") }, [
      html("code", {}, [
        bits.slice(start, cut),
        beyond && html("mark", { title: "Beyond the budget" }, [beyond]),
      ]),
      html("p", {}, [
        html("span", {}, [html("b", {}, [value === null ? name : `${name} = ${value}`])]),
        html("span", { class: "quiet" }, [counted(end - start, "bit")]),
      ]),
    ]);
  };
  const boxes = fields.flatMap(([name, value, span]) => (span ? box(...span, name, value) : []));
  const covered = Math.max(0, ...fields.map(([, , span]) => span?.[1] ?? 0));
  if (covered < bits.length) {
    // A stored run can know a message's values and not where they stand.
    const values = fields.flatMap(([name, value, span]) => (span ? [] : `${name} = ${value}`));
    boxes.push(
      box(covered, length, values.join(", ") || (covered > 0 ? "the rest" : "as sent"), null),
    );
  }
  return html("div", { class: "fields" }, boxes);
}

/** @param {Message} message */
function omittedBits({ bits, length, moreFields }) {
  const missing = [];
  if (bits.length < length) missing.push(`the last ${counted(length - bits.length, "bit")}`);
  if (moreFields > 0) missing.push(counted(moreFields, "more field"));
  return (
    missing.length > 0 && html("p", { class: "quiet" }, [`Not shown: ${missing.join(" and ")}.`])
  );
}
