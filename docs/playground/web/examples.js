// The list of runs to start from, which runs.json holds.

import { byId, html } from "../../../src/report/page/web/dom.js";
import { assets, textToBinary } from "./assets.js";
import { openTab } from "./tabs.js";
import { change, DEFAULTS, JAVASCRIPT, work } from "./work.js";

/** @import { Example, Work } from "./types.js" */

const STARTER = assets.files["leader.js"];

/** The student's code stays, unless the example has its own. @param {Example} example @returns {Work} */
export function workOf({ graph, node, work: differences }) {
  const fileName = graph?.split("/").at(-1);
  return {
    ...DEFAULTS,
    code: work.code || STARTER,
    ...(graph && { source: "file", fileName, fileBytes: textToBinary(assets.files[graph]) }),
    ...(node && { algorithm: JAVASCRIPT, code: assets.files[node] }),
    ...differences,
  };
}

export function startExamples() {
  const list = byId("examples", HTMLSelectElement);
  for (const { title: label, runs } of assets.runs) {
    list.append(
      html(
        "optgroup",
        { label },
        runs.map(({ title }) => html("option", {}, [title])),
      ),
    );
  }
  list.addEventListener("change", () => {
    const example = assets.runs.flatMap(({ runs }) => runs)[list.selectedIndex - 1];
    change(workOf(example));
    const isSearch = Object.keys(example.work ?? {}).some((name) => name.startsWith("search"));
    openTab(isSearch ? "search" : example.node ? "node" : "graph");
    list.selectedIndex = 0;
  });
}
