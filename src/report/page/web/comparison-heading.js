// The top of a comparison: which runs, where they diverge, and what differed before that.

/** @import { Comparison } from "./comparison.js" */
/** @import { State } from "./state.js" */
import { byId, fill, html } from "./dom.js";
import { totals } from "./heading.js";
import { doubtNotice, jumpButton } from "./notices.js";
import { counted, grouped, shortened, spoken } from "./words.js";

/** @param {Comparison} comparison @param {State} state */
export function mountComparisonHeading(comparison, state) {
  const { data, runs } = comparison;
  const causes = data.changes.map(
    ([name, a, b]) => `${spoken(name)} is ${a || "not set"} in A and ${b || "not set"} in B`,
  );
  if (!data.sameGraph) causes.push("the graphs differ");
  document.title = `${data.names[0]} against ${data.names[1]}`;
  fill(byId("heading", HTMLElement), [
    html("div", { class: "title" }, [
      html("h1", {}, [data.bitsOnly ? "The bits of two runs" : "Two runs"]),
      html("p", { id: "changes" }, [causes.join(" · ")]),
    ]),
    ...runs.map(
      ({ notes }, side) => notes.notice !== null && doubtNotice(notes.notice, `${"AB"[side]}: `),
    ),
    differenceNotice(comparison, state),
    partNotice(comparison),
  ]);
}

/** @param {Comparison} comparison @param {State} state */
function differenceNotice({ data, runs, landmark }, state) {
  const results =
    data.results > 0
      ? ` The result differs at ${counted(data.results, "vertex", "vertices")}.`
      : "";
  if (!landmark) {
    const words =
      data.isEqual && !data.bitsOnly
        ? "The runs are the same."
        : `The same ${data.bitsOnly ? "bits" : "messages"} cross every edge in every round.`;
    return html("p", { id: "difference", class: `notice ${data.isEqual ? "same" : "differs"}` }, [
      html("span", {}, [html("b", {}, [words]), results]),
    ]);
  }
  const {
    round,
    choice: { link },
  } = landmark;
  const [a, b] = runs.map((run) => {
    const message = run.mail(round).get(link ?? -1);
    return message
      ? `${shortened(message.text, 40)} (${shortened(message.bits, 20)})`.trim()
      : "nothing";
  });
  return html("p", { id: "difference", class: "notice differs until-event" }, [
    html("span", {}, [
      html("b", {}, [`The runs diverge in round ${grouped(round)}.`]),
      link !== undefined && ` ${runs[0].linkName(link)} carries ${a} in A, and ${b} in B.`,
      html("span", { class: "spoiler" }, [results]),
    ]),
    jumpButton(state, landmark, "Jump to it"),
  ]);
}

/** @param {Comparison} comparison */
function partNotice({ runs, vertices, first, last, rounds, landmark }) {
  const shown = [
    runs.some((run) => !run.isWholeGraph) && counted(vertices.length, "vertex", "vertices"),
    (first > 1 || last < rounds) && `rounds ${grouped(Math.max(1, first))} to ${grouped(last)}`,
  ].filter(Boolean);
  return (
    shown.length > 0 &&
    html("p", { id: "omitted", class: "notice" }, [
      html("span", {}, [
        html("b", {}, ["Too large to show whole. "]),
        `The drawings and the chart show ${shown.join(" in ")}${landmark ? ", around the first difference" : ""}.`,
      ]),
    ])
  );
}

/**
 * The line above each run's drawing.
 * @param {Comparison} comparison @param {State} state
 */
export function paneTitles({ data, runs }, state) {
  return runs.map(({ heading }, side) => {
    const note = html("span", { class: "quiet" });
    const endings = {
      finished: "ended",
      stopped: "was stopped by a violation",
      limit: "reached the round limit",
    };
    state.watch(() => {
      const isOver = state.round > heading.rounds;
      const ended = `${endings[heading.ending ?? "finished"]} in round ${grouped(heading.rounds)}`;
      note.textContent = isOver ? ended : `${heading.program} · ${totals(heading)}`;
      note.classList.toggle("totals", !isOver);
    });
    return html("h2", { title: data.names[side] }, [
      html("b", { class: "side" }, ["AB"[side]]),
      ` ${shortened(data.names[side], 32)} `,
      note,
    ]);
  });
}
