// Searches for a graph that breaks the algorithm, and puts what it finds on the board.

import { byId, fill, html } from "../../../src/report/page/web/dom.js";
import { currentRequest, markControl } from "./controls.js";
import { perform, Refusal, Replaced, Stopped } from "./engine.js";
import { isRunShown, pressRun } from "./running.js";
import { counted, sentence, setBusy } from "./status.js";
import { change, onChange, readWork, work } from "./work.js";

/** @import { Progress } from "./types.js" */

/** @type {Record<string, string>} */
const HEADLINES = {
  refuted: "This graph breaks it",
  holds: "No graph of this size breaks it",
  "none-found": "None found, which is no proof",
  "best-found": "The worst graph found",
};

const searchBar = byId("search-bar", HTMLProgressElement);
const searchResult = byId("search-result", HTMLElement);

/** @param {string} verdict @param {string} headline @param {string[]} sentences */
function tellOfSearch(verdict, headline, sentences) {
  searchResult.className = verdict;
  const paragraphs = sentences.slice(0, 20).map((text) => html("p", {}, [sentence(text)]));
  fill(searchResult, [html("h2", {}, [headline]), ...paragraphs]);
}

/** The verdict, what was searched and the witness's size. @param {string} description */
function sentencesOf(description) {
  const [verdict, searched, witness] = description
    .split(/\n(?! )/)
    .map((entry) => entry.replace(/^\w+ +(REFUTED: |none found: )?/, "").replace(/\s+/g, " "));
  return [verdict, `It made ${searched}`, ...(witness ? [`The graph has ${witness}`] : [])];
}

/** @param {Progress} progress */
function progressText({ runs, planned, vertices, best }) {
  const done = planned
    ? `${runs.toLocaleString("en")} of ${counted(planned, "run")}`
    : counted(runs, "run");
  const size = counted(vertices, "vertex", "vertices");
  return `${done}, on ${size}${best === null ? "" : `; the greatest value is ${best}`}`;
}

async function searchNow() {
  // A search would take the place of a run that is under way.
  if (document.body.dataset.state !== "failed" && !isRunShown()) {
    await pressRun();
    if (!isRunShown()) return;
  }
  /** @type {Progress | undefined} */
  let latest;
  const searching = perform("search", currentRequest(), ({ progress }) => {
    if (!progress) return;
    latest = progress;
    if (progress.planned && !progress.isShrinking)
      searchBar.value = progress.runs / progress.planned;
    else searchBar.removeAttribute("value");
    tellOfSearch("", progress.isShrinking ? "Found one; shrinking it…" : "Searching…", [
      progressText(progress),
    ]);
  });
  markControl("");
  setBusy(true);
  searchBar.hidden = false;
  tellOfSearch("", "Searching…", []);
  try {
    const { verdict, description, witness } = await searching;
    const sentences = sentencesOf(String(description));
    setBusy(false);
    if (witness) {
      // The student's code may have forged it, so it sets no other field.
      const { drawing, seed, overflow, maxRounds = work.maxRounds } = witness;
      const fields = { source: "drawing", drawing, seed, overflow, maxRounds };
      change(readWork({ ...work, ...fields, root: "", cut: false }));
      sentences.push("It is now your graph; Undo brings back the one before");
    }
    tellOfSearch(verdict, HEADLINES[verdict] ?? verdict, sentences);
  } catch (error) {
    if (error instanceof Replaced) return searchResult.replaceChildren();
    setBusy(false);
    if (!(error instanceof Refusal)) throw error;
    const name = markControl(error.field);
    const message = name ? `${name}: ${error.message}` : error.message;
    const soFar = error instanceof Stopped && latest ? [`it had made ${progressText(latest)}`] : [];
    tellOfSearch("", "The search has no verdict", [message, ...soFar]);
  } finally {
    searchBar.hidden = true;
  }
}

export function startSearchPanel() {
  byId("search", HTMLElement).addEventListener("click", searchNow);
  onChange(() => {
    // A verdict is about the work that was searched.
    if (searchBar.hidden) searchResult.replaceChildren();
    byId("search-size", HTMLElement).textContent = work.searchGoal ? "Vertices" : "Vertices, up to";
  });
}
