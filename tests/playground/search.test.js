// The search, for built-in algorithms and for nodes.

import assert from "node:assert/strict";
import { test } from "node:test";
import * as ui from "./harness.js";

async function search(page) {
  await page.getByRole("tab", { name: "Search" }).click();
  await page.click("#search");
  await page.waitForSelector("#search-result h2:not(:has-text('…'))");
  await ui.settled(page);
  return ui.text(page, "#search-result");
}

test("section 3 is refuted, and the shrunk witness is on the screen", async (t) => {
  const page = await ui.open(t);
  await ui.choose(page, "13. Search for a counterexample");
  assert.match(await ui.heading(page), /Budget held/);
  assert.match(await search(page), /^This graph breaks it/);
  assert.match(await ui.heading(page), /\b(8|9|10) vertices.*Budget broken/);
  const witness = ui.file(await ui.download(page, "graph"));
  const theirs = ui.transcript(witness, "--algorithm", "vertex-cover-local");
  assert.equal(await ui.download(page, "transcript"), theirs);
  await ui.press(page, "Undo");
  assert.match(await ui.heading(page), /12 vertices/);
});

test("only an exhaustive search says that nothing breaks it", async (t) => {
  const page = await ui.open(t);
  await ui.choose(page, "13. Search every small graph");
  assert.match(await search(page), /^No graph .*1,099/);
  await ui.set(page, { algorithm: "vertex-cover", searchVertices: "9", searchRuns: "200" });
  assert.match(await search(page), /^None found, which is no proof/);
  await ui.set(page, {
    algorithm: "vertex-cover-local",
    searchGoal: "max_bits",
    searchVertices: "4",
  });
  assert.match(await search(page), /^The worst graph found.*\b12\b/);
  assert.match(await ui.heading(page), /4 vertices/);
});

test("a node's bug is found, and not found once it is fixed", async (t) => {
  const page = await ui.open(t);
  await ui.choose(page, "13. Exercise: a matching with a bug");
  const code = await page.inputValue("#code");
  assert.match(await search(page), /^This graph breaks it/);
  assert.match(await ui.heading(page), /4 vertices, 3 edges.*check matching failed/);
  await ui.write(page, code.replace("phase < v.degree", ""));
  assert.ok(await page.isDisabled("#search"));
  await ui.press(page, "Run");
  assert.match(await search(page), /^None found/);
  assert.doesNotMatch(await ui.heading(page), /check \w+ failed/);
});

test("each run of a search starts with new variables", async (t) => {
  const page = await ui.open(t);
  await ui.run(page, "let count = 0; function node(v) { if (++count > v.n) throw 'stale'; }");
  await page.getByRole("tab", { name: "Search" }).click();
  await ui.set(page, { searchVertices: "3" });
  assert.match(await search(page), /^No graph/);
});

test("a long search shows its progress, and stops", async (t) => {
  const page = await ui.open(t);
  await page.getByRole("tab", { name: "Search" }).click();
  await ui.set(page, { searchRuns: "50000000" });
  await page.click("#search");
  await page.getByText(/\d,\d\d\d of 50,000,000 runs/).waitFor();
  assert.equal(await ui.press(page, "Stop"), "ready");
  assert.match(await ui.text(page, "#search-result"), /no verdict Stopped\. It had made/);
});

test("a search ends when one of its runs does not", async (t) => {
  const page = await ui.open(t);
  await ui.run(page, "function node(v) { while (v.n === 3); }");
  assert.match(await search(page), /no verdict A run reached the limit of 20 seconds/);
});
