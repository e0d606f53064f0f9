// The pieces that the inspector's cards are made of.

/** @import { Child } from "./dom.js" */
/** @import { Run } from "./run.js" */
/** @import { State } from "./state.js" */
import { button, html } from "./dom.js";
import { lengthChip } from "./symbols.js";
import { shortened } from "./words.js";

/** @typedef {{ title: string, body: Child[] }} Card */

/**
 * A titled part of a card, unless it would be empty.
 * @param {string} title @param {Child[]} children @param {string} [style]
 */
export function cardSection(title, children, style) {
  return (
    children.some(Boolean) &&
    html("section", { class: style }, [html("h3", {}, [title]), ...children])
  );
}

/** @param {{ sentence: string }[]} remarks */
export function sentenceList(remarks) {
  const items = remarks.map(({ sentence }) => html("li", {}, [sentence]));
  return items.length > 0 && html("ul", { class: "sentences" }, items);
}

/** @param {Run} run @param {State} state @param {number} vertex */
export function vertexButton(run, state, vertex) {
  return button({ class: "link" }, [run.name(vertex, 24)], () => state.select({ vertex }));
}

/**
 * A link's message in the present round, to be selected.
 * @param {Run} run @param {State} state @param {number} link
 */
export function messageButton(run, state, link) {
  const message = run.mail(state.round).get(link);
  if (!message)
    return html("span", { class: "quiet" }, [
      run.isCutOff(link, state.round) ? "not reached" : "silent",
    ]);
  const words = html("span", {}, [shortened(message.text || message.bits, 28)]);
  return button(
    { class: "link message", title: run.linkName(link) },
    [lengthChip(message), words],
    () => state.select({ link }),
  );
}

/** @param {string[]} heads @param {Child[][]} rows */
export function cardTable(heads, rows) {
  const head = html(
    "tr",
    {},
    heads.map((head) => html("th", { scope: "col" }, [head])),
  );
  const body = rows.map((cells) =>
    html(
      "tr",
      {},
      cells.map((cell) => html("td", {}, [cell])),
    ),
  );
  return rows.length > 0 && html("table", {}, [html("thead", {}, [head]), html("tbody", {}, body)]);
}

/**
 * What this run can tell of a link's edge after a round, each with its name.
 * @param {Run} run @param {number} round
 */
export function edgeFacts(run, round) {
  /** @type {[name: string, fact: (link: number) => string][]} */
  const facts = [];
  if (run.edgeWeights.size > 0)
    facts.push(["Weight", (link) => run.edgeWeights.get(run.links[link].edge) ?? ""]);
  if (run.payments.size > 0) {
    facts.push([
      "Paid so far",
      (link) => {
        const { exact = "0", short = "0" } = run.paid(link, round) ?? {};
        return exact.length > 24 ? short : exact;
      },
    ]);
  }
  if (run.chosenLinks.size > 0) {
    facts.push([
      `In the ${run.answers.name}`,
      (link) => {
        const ends = [link, run.links[link].reverse].filter((end) => run.isChosen(end, round));
        return ends.length === 1
          ? `says ${run.name(run.links[ends[0]].from)} alone`
          : ends.length > 0
            ? "yes"
            : "";
      },
    ]);
  }
  return facts;
}
