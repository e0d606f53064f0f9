// The notices below the title: what failed, what is in doubt, and what the page leaves out.

/** @import { Moment, Run } from "./run.js" */
/** @import { State } from "./state.js" */
import { button, html } from "./dom.js";
import { counted, grouped, shortened } from "./words.js";

/** @param {Run} run @param {State} state */
export function runNotices(run, state) {
  const { heading, notes, overProven } = run;
  const vertex = run.vertices.findIndex(({ faulty }) => faulty);
  const show = () =>
    vertex >= 0 && jumpButton(state, { round: run.last, choice: { vertex } }, "Show where");
  const flaw = heading.check?.flaw ?? null;
  return [
    notes.notice !== null && doubtNotice(notes.notice),
    violationNotice(run, state),
    heading.ending === "limit" &&
      failureNotice(
        "Round limit",
        `the run had not ended after ${counted(run.rounds, "round")}, and was stopped.`,
      ),
    heading.wrongOutput !== null &&
      failureNotice(
        "Wrong result",
        heading.wrongOutput,
        overProven !== null && jumpButton(state, overProven, "Show where"),
      ),
    flaw !== null && failureNotice(`The check ${heading.check?.name} failed`, flaw, show()),
    notes.error !== null && failureNotice("The run failed", notes.error, show()),
    ...heading.warnings.map((warning) =>
      html("p", { class: "notice warning spoiler" }, [sentence(warning)]),
    ),
    omissionNotice(run),
  ];
}

/**
 * What the page's writer has to say of the run, such as that it was not replayed.
 * @param {string} text @param {string} [lead]
 */
export function doubtNotice(text, lead = "") {
  const [, first, rest] = /^(.*?(?:[.:](?= )|$))(.*)$/s.exec(sentence(text)) ?? [];
  return html("p", { class: "notice doubt", role: "note" }, [
    html("span", {}, [html("b", {}, [lead, first]), rest]),
  ]);
}

/** @param {State} state @param {Moment} moment @param {string} words */
export function jumpButton(state, { choice, round }, words) {
  return button({ class: "jump" }, [words], () => state.select(choice, round));
}

/**
 * A cause as the library words it, made to stand alone.
 * @param {string} text
 */
function sentence(text) {
  return text
    .replace(/^[a-z](?=[a-z]+ )/, (letter) => letter.toUpperCase())
    .replace(/[^.!?…]$/, "$&.");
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
  return html("div", { id: "violation", class: "notice alarm until-event", role: "alert" }, [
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
    jumpButton(state, { round, choice: { link } }, "Jump to the violation"),
  ]);
}

/** @param {string} title @param {string} cause @param {Element | false} [control] */
function failureNotice(title, cause, control = false) {
  return html("p", { class: "notice alarm spoiler", role: "alert" }, [
    html("span", {}, [html("b", {}, [`${title}: `]), cause]),
    control,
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
      `${run.landmark?.choice.vertex === undefined ? "the busiest part" : "the part around the fault"} (${counted(vertices.length, "vertex", "vertices")}, ${counted(edges.length, "edge")})`,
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
