// The top of the page: what ran, what it found, and the verdict on the budget.

/** @import { Heading } from "./data.js" */
/** @import { Run } from "./run.js" */
/** @import { State } from "./state.js" */
import { byId, fill, html } from "./dom.js";
import { runNotices } from "./notices.js";
import { counted, grouped, spoken } from "./words.js";

/** @param {Run} run @param {State} state */
export function mountHeading(run, state) {
  const { heading } = run;
  const size = `${counted(heading.vertices, "vertex", "vertices")}, ${counted(heading.edges, "edge")}`;
  const settings = heading.settings.map(([name, value]) => `${spoken(name)} = ${value}`);
  const findings = findingsOf(heading).map(([title, sentence]) =>
    html("span", {}, [html("b", {}, [title]), ` ${sentence}`]),
  );
  document.title = `${heading.program} on ${size}`;
  fill(byId("heading", HTMLElement), [
    html("div", { class: "identity" }, [
      html("div", { class: "title" }, [
        html("h1", {}, [heading.program]),
        html("p", { class: "quiet" }, [[size, ...settings].join(" · ")]),
        html("b", { id: "totals" }, [totals(heading)]),
      ]),
      html("p", { id: "findings", class: "spoiler" }, findings),
    ]),
    verdict(run),
    ...runNotices(run, state),
  ]);
}

/** @param {Heading} heading */
export function totals({ rounds, messages, totalBits }) {
  return `${counted(rounds, "round")} · ${counted(messages, "message")} · ${counted(totalBits, "bit")}`;
}

/** @param {Heading} heading */
function findingsOf({ findings, check, cut }) {
  const all = [...findings];
  if (check?.correct) all.push([`✓ Check ${check.name}:`, check.sentence ?? "passed"]);
  if (check?.correct === null)
    all.push([`Check ${check.name}:`, "not made, as the run did not finish"]);
  if (cut) all.push(["Cut", `${counted(cut[1], "bit")} crossed its ${counted(cut[0], "edge")}`]);
  return all;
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
  return html("div", { id: "verdict", class: `${style} spoiler` }, [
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
