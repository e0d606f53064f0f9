// A selected vertex: its gauges, its reasons, its messages and its result.

/** @import { Card } from "./card.js" */
/** @import { Run } from "./run.js" */
/** @import { State } from "./state.js" */
import {
  cardSection,
  cardTable,
  edgeFacts,
  messageButton,
  sentenceList,
  vertexButton,
} from "./card.js";
import { clamp, html } from "./dom.js";
import { ringIcon, vertexIcon } from "./symbols.js";
import { counted, grouped, shortened, spoken } from "./words.js";

/**
 * @param {Run} run @param {State} state @param {number} vertex
 * @returns {Card}
 */
export function vertexCard(run, state, vertex) {
  const { round } = state;
  const { id, weight, degree, input, root, side, faulty, halted, columns } = run.vertices[vertex];
  const title = `Vertex ${run.name(vertex)}${round > 0 ? ` in round ${grouped(round)}` : ""}`;
  if (run.vertices[vertex].absent)
    return { title, body: [html("p", { class: "silence" }, ["This run has no such vertex."])] };
  const [mark, hasHalted] = [run.mark(vertex, round), run.hasHalted(vertex, round)];
  const hidden = degree - run.ports[vertex].length;
  const facts = [
    id !== null && `id ${id}`,
    `weight ${weight}`,
    counted(degree, "neighbour") + (hidden > 0 ? ` (${grouped(hidden)} not shown)` : ""),
    root && "told it is a root",
    run.heading.cut !== null && `on the ${side ? "named" : "other"} side of the cut`,
    hasHalted && (halted ? `halted in round ${grouped(halted)}` : "halted before round 1"),
  ];
  const mail = run.mail(round);
  const exchanges = run.ports[vertex].flatMap((link) => {
    const { to, reverse } = run.links[link];
    if (!mail.has(link) && !mail.has(reverse)) return [];
    return [
      [
        vertexButton(run, state, to),
        messageButton(run, state, link),
        messageButton(run, state, reverse),
      ],
    ];
  });
  const results = columns.flatMap(([name, value]) => [
    html("dt", {}, [spoken(name)]),
    html("dd", {}, [value]),
  ]);
  return {
    title,
    body: [
      html("p", { class: "facts" }, [
        mark !== null &&
          html("b", { class: "badge" }, [vertexIcon(run.marks.indexOf(mark), false), mark]),
        faulty && html("b", { class: "badge spoiler" }, [ringIcon("fault"), "shows the fault"]),
        html("span", { class: "quiet" }, [facts.filter(Boolean).join(" · ")]),
      ]),
      input !== null &&
        html("dl", { class: "input" }, [html("dt", {}, ["input"]), html("dd", {}, [input])]),
      gaugeBars(run, vertex, round),
      sentenceList(run.remarks(vertex, round)),
      cardTable(["Neighbour", "Sent to it", "Sent by it"], exchanges),
      edgeTable(run, state, vertex),
      cardSection(
        "At the end of the run",
        [results.length > 0 && html("dl", {}, results)],
        "spoiler",
      ),
    ],
  };
}

/**
 * What a vertex's edges weigh, have paid and were chosen for, if the run has any of that.
 * @param {Run} run @param {State} state @param {number} vertex
 */
function edgeTable(run, state, vertex) {
  const facts = edgeFacts(run, state.round);
  const rows = run.ports[vertex].map((link) => [
    String(run.links[link].port),
    vertexButton(run, state, run.links[link].to),
    ...facts.map(([, fact]) => fact(link)),
  ]);
  const table =
    facts.length > 0 && cardTable(["Port", "Edge to", ...facts.map(([name]) => name)], rows);
  if (table) table.classList.add("edges");
  return table;
}

/**
 * The gauges after a round's step. They keep one scale through the run, so that bars shrink.
 * @param {Run} run @param {number} vertex @param {number} round
 */
function gaugeBars(run, vertex, round) {
  const [gauges, before] = [run.portrait(vertex, round)[1], run.portrait(vertex, round - 1)[1]];
  // A lone gauge has nothing to be compared with but that of other vertices.
  const history = gauges.length === 1 ? run.portraits.all() : run.portraits.of(vertex);
  const all = history.flatMap(([, gauges]) => gauges);
  const most = all.reduce((most, gauge) => Math.max(most, gauge[2] ?? 0), 0) || 1;
  const width = (/** @type {number | null} */ size) =>
    `width:${clamp((100 * (size ?? most)) / most, 0, 100)}%`;
  const rows = gauges.map(([name, exact, size, near]) => {
    const old = before.find((gauge) => gauge[0] === name && gauge[1] !== exact);
    const isLong = exact.length > 18;
    return html("div", { class: "gauge", "data-name": name }, [
      html("span", {}, [spoken(name)]),
      html("span", { class: "track", "aria-hidden": "true" }, [
        old ? html("span", { class: "was", style: width(old[2]) }) : null,
        html("span", { style: width(size) }),
      ]),
      html("span", { class: "amount" }, [
        html("b", {}, [isLong ? shortened(near ?? exact, 18) : exact]),
        old ? html("span", { class: "quiet" }, [` was ${shortened(old[3] ?? old[1], 14)}`]) : null,
      ]),
      isLong && html("span", { class: "exact quiet" }, [`= ${exact}`]),
    ]);
  });
  return rows.length > 0 && html("div", { class: "gauges" }, rows);
}
