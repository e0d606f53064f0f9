// The top of the page: what ran, the verdict on the budget, and what the page leaves out.

/** @import { Run } from "./run.js" */
/** @import { State } from "./state.js" */
import { button, byId, fill, html } from "./dom.js";
import { counted, grouped, shortened, spoken } from "./words.js";

/** @param {Run} run @param {State} state */
export function mountHeading(run, state) {
  const { heading } = run;
  const size = `${counted(heading.vertices, "vertex", "vertices")}, ${counted(heading.edges, "edge")}`;
  const settings = heading.settings.map(([name, value]) => `${spoken(name)} = ${value}`);
  const totals = [
    counted(heading.rounds, "round"),
    counted(heading.messages, "message"),
    counted(heading.totalBits, "bit"),
  ];
  const findings = heading.findings.map(([title, sentence]) =>
    html("span", {}, [html("b", {}, [title]), ` ${sentence}`]),
  );
  document.title = `${heading.program} on ${size}`;
  fill(byId("heading", HTMLElement), [
    html("div", { class: "identity" }, [
      html("div", { class: "title" }, [
        html("h1", {}, [heading.program]),
        html("p", { class: "quiet" }, [[size, ...settings].join(" · ")]),
        html("b", { id: "totals" }, [totals.join(" · ")]),
      ]),
      html("p", { id: "findings" }, findings),
    ]),
    verdict(run),
    run.notes.notice !== null && html("p", { id: "notice", class: "notice" }, [run.notes.notice]),
    violationNotice(run, state),
    heading.ending === "limit" &&
      failureNotice("Round limit", `The run had not ended after ${totals[0]}, and was stopped.`),
    heading.wrongOutput !== null && failureNotice("Wrong result", heading.wrongOutput),
    omissionNotice(run),
  ]);
}

/** @param {Run} run */
function verdict({ heading: { budget, maxBits, violations, arithmetic, messages } }) {
  const [style, sign, words] =
    budget === null
      ? ["open", "∞", "No budget"]
      : violations > 0
        ? ["broken", "!", "Budget broken"]
        : ["held", "✓", "Budget held"];
  const longest =
    budget === null || violations > 0
      ? counted(maxBits, "bit")
      : `${grouped(maxBits)} of ${counted(budget, "bit")}`;
  return html("div", { id: "verdict", class: style }, [
    html("span", { class: "sign", "aria-hidden": "true" }, [sign]),
    html("div", {}, [
      html("p", {}, [
        html("b", {}, [words]),
        messages > 0 ? `: longest message ${longest}` : ": nothing was sent",
      ]),
      html("p", { class: "quiet" }, [
        budget === null
          ? "Colours are shares of the longest message"
          : `The budget is ${arithmetic} bits`,
      ]),
    ]),
  ]);
}

/** @param {Run} run @param {State} state */
function violationNotice(run, state) {
  const { heading, violation } = run;
  const message = violation && run.mail(violation.round).get(violation.link);
  if (!message) return null;
  const { round, link } = violation;
  const consequence =
    heading.ending === "stopped"
      ? "The run stops with this message."
      : `In all, ${counted(heading.violations, "message is", "messages are")} too long; sent in ` +
        `pieces, the run would take ${counted(heading.splitRounds, "round")}.`;
  // Advice has its options between backticks.
  const advice = (run.notes.advice ?? "")
    .split("`")
    .map((text, at) => (at % 2 ? html("code", {}, [text]) : text));
  return html("div", { id: "violation", class: "notice alarm", role: "alert" }, [
    html("div", {}, [
      html("p", {}, [
        html("b", {}, [
          `Round ${grouped(round)}: ${run.linkName(link)} carries ${counted(message.length, "bit")}, ` +
            `${grouped(message.length - run.fullLength)} over the budget`,
        ]),
        message.text ? ` (${shortened(message.text, 60)}). ` : ". ",
      ]),
      html("p", { class: "advice" }, [`${consequence} `, ...advice]),
    ]),
    button({ id: "jump", title: "Jump to the violation (V)" }, ["Jump to the violation"], () =>
      state.select({ link }, round),
    ),
  ]);
}

/** @param {string} title @param {string} sentence */
function failureNotice(title, sentence) {
  return html("p", { class: "notice alarm", role: "alert" }, [
    html("span", {}, [html("b", {}, [`${title}. `]), sentence]),
  ]);
}

/** @param {Run} run */
function omissionNotice(run) {
  const { heading, vertices, edges, isWholeGraph, isWholeTime } = run;
  const isAbridged = run.logs.some((log) => log.abridged);
  if (isWholeGraph && isWholeTime && !isAbridged) return null;
  const first = Math.max(1, run.first);
  const shown = [
    !isWholeGraph &&
      `the busiest part (${counted(vertices.length, "vertex", "vertices")}, ${counted(edges.length, "edge")})`,
    !isWholeTime && `rounds ${grouped(first)} to ${grouped(run.last)}`,
  ].filter(Boolean);
  const missing = [
    heading.vertices > vertices.length &&
      counted(heading.vertices - vertices.length, "vertex", "vertices"),
    heading.edges > edges.length && counted(heading.edges - edges.length, "edge"),
    !isWholeTime && counted(heading.rounds - (run.last - first + 1), "round"),
    isAbridged && "some of the bits and sentences",
  ].filter((words) => words !== false);
  return html("p", { id: "omitted", class: "notice" }, [
    html("span", {}, [
      html("b", {}, ["Too large to show whole. "]),
      shown.length > 0 && `The drawing and the heat map show ${shown.join(" in ")}. `,
      `Left out: ${new Intl.ListFormat("en-GB").format(missing)}. `,
      "The totals and the chart cover the whole run.",
    ]),
  ]);
}
