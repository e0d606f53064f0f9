// The key to the drawing and the heat map, and the choice of what colours mean.

/** @import { Run } from "./run.js" */
/** @import { State } from "./state.js" */
import { byId, fill, html, svg } from "./dom.js";
import { HUES, OVER, SHARES } from "./run.js";
import { icon, ringIcon, vertexIcon } from "./symbols.js";
import { shortened } from "./words.js";

const MOST_MARKS = 4;
const MOST_COLORS = 12;

/** @param {Run[]} runs They have the same kinds and marks. @param {State} state */
export function mountLegend(runs, state) {
  const [{ kinds, marks, answers }] = runs;
  /** @param {(run: Run) => boolean} has @param {Element} sign @param {string} words @param {string} [style] */
  const entry = (has, sign, words, style) =>
    runs.some(has) && html("span", { class: style }, [sign, words]);
  /** @param {string} style @param {number} width */
  const line = (style, width) =>
    icon(svg("path", { class: style, d: "M-10 0H10", "stroke-width": width }));
  const over = () =>
    runs.some((run) => run.heading.violations > 0) &&
    html("span", { class: `chip grade-${OVER}` }, ["over!"]);
  const names = [...kinds]
    .slice(0, HUES + 1)
    .map((kind, hue) =>
      html("span", { class: `chip hue-${hue}` }, [
        hue === HUES && kinds.size > HUES + 1 ? "others" : shortened(kind || "message", 16),
      ]),
    );
  const scales = runs[0].fullLength === runs.at(-1)?.fullLength ? [runs[0]] : runs;

  fill(byId("legend", HTMLElement), [
    ...scales.map(
      (run, side) =>
        kinds.size > 0 &&
        html("span", { class: "lengths" }, [
          scales.length > 1 ? `Bits in ${"AB"[side]}` : "Bits",
          lengthRamp(run),
          over(),
        ]),
    ),
    kinds.size > 0 && html("span", { class: "kinds" }, [...names, over()]),
    ...marks
      .slice(0, MOST_MARKS)
      .map((mark, at) => html("span", {}, [vertexIcon(at, false), mark])),
    marks.length > MOST_MARKS && html("span", {}, [`and ${marks.length - MOST_MARKS} more marks`]),
    runs.length === 1 && colorRamp(runs[0]),
    entry(
      (run) => run.vertices.some(({ halted }) => halted !== null),
      vertexIcon(-1, true),
      "halted",
    ),
    entry((run) => run.vertices.some(({ root }) => root), ringIcon("root"), "told it is a root"),
    entry(
      (run) => run.vertices.some(({ faulty }) => faulty),
      ringIcon("fault"),
      "shows the fault",
      "spoiler",
    ),
    entry((run) => run.payments.size > 0, line("paid", 11), "paid so far"),
    entry(
      (run) => run.chosenLinks.size > 0,
      line("answer", 7),
      answers.name || runs.at(-1)?.answers.name || "",
    ),
    entry((run) => run.heading.cut !== null, line("cut", 2), "cut"),
    entry((run) => run.differences.size > 0, line("differing", 9), "differs"),
    entry((run) => run.divergence.size > 0, ringIcon("diverged"), "has diverged"),
  ]);

  const choice = byId("color", HTMLSelectElement);
  choice.labels[0].hidden = kinds.size === 0;
  choice.addEventListener("change", () => state.restyle({ isByKind: choice.value === "kind" }));
  state.watch(() => {
    choice.value = state.isByKind ? "kind" : "length";
    document.body.classList.toggle("by-kind", state.isByKind);
  });
}

/** @param {Run} run */
function lengthRamp({ fullLength }) {
  const ranges = SHARES.map((share, grade) => {
    const least = Math.floor(fullLength * (SHARES[grade - 1] ?? 0)) + 1;
    const most = Math.floor(fullLength * share);
    const title = `Up to ${100 * share}% of ${fullLength} bits`;
    const text = least === most ? String(most) : `${least}–${most}`;
    return least <= most && html("span", { class: `chip grade-${grade}`, title }, [text]);
  });
  return html("span", { class: "ramp" }, ranges);
}

/**
 * The colours of a colouring, by their numbers.
 * @param {Run} run
 */
function colorRamp({ answers }) {
  const colors = [...new Map(Object.values(answers.colors))].sort(
    ([a], [b]) => Number(a) - Number(b),
  );
  const chips = colors
    .slice(0, MOST_COLORS)
    .map(([number, paint]) =>
      html("span", { class: "chip paint", style: `background:${paint}` }, [number]),
    );
  const more = colors.length > MOST_COLORS && `and ${colors.length - MOST_COLORS} more`;
  return (
    chips.length > 0 &&
    html("span", { class: "colors spoiler" }, [
      "Colours",
      html("span", { class: "ramp" }, chips),
      more,
    ])
  );
}
