import assert from "node:assert/strict";
import test from "node:test";
import { file, generated, open, pageOf, program, stored, text, texts } from "./harness.js";

/** Everybody talks for 5 rounds. Vertex 0 sends a 1 from round `start` on, and so does who hears one. */
function rumour(start) {
  const bit = `(q.id === 0 && q.round >= ${start}) || q.inbox.includes("1") ? "1" : "0"`;
  const answer = `{ send: q.inbox.map(() => (${bit})), halt: q.round === 5 }`;
  return stored(file("a b\nb c\nc d\n"), ...program(answer));
}

/** Each vertex of a pane, with its place there. */
const layout = (page, side) =>
  page.$$eval(`.pane:nth-child(${side + 1}) .vertex`, (all) =>
    all.map((vertex) => `${vertex.textContent} ${vertex.getAttribute("transform")}`),
  );

test("two runs open at their first difference, which then spreads", async (t) => {
  const page = await open(t, pageOf("diff", rumour(9), rumour(2)));
  assert.equal(await text(page, "#card-title"), "a → b in round 2");
  assert.deepEqual(await texts(page, ".both .field code"), ["0", "1"]);
  assert.match(await text(page, ".doubt"), /^A: This run was not replayed.*\| B: This run was not/);
  assert.deepEqual(await layout(page, 0), await layout(page, 1));
  for (const diverged of ["a", "ab", "abc", "abcd"]) {
    assert.equal((await texts(page, ".vertex:has(.diverged)")).join(""), diverged.repeat(2));
    await page.keyboard.press("PageDown");
  }
  assert.equal(await text(page, "#chart .value"), "1 | 3 | 5 | 6");
  assert.equal(await page.locator("#card tbody tr").count(), 6);
});

test("equal runs are called so, and a setting that differs is named", async (t) => {
  const graph = generated("path", "4");
  const same = await open(t, pageOf("diff", stored(graph), stored(graph)));
  assert.equal(await text(same, ".notice"), "The runs are the same.");
  const other = stored(graph, "--budget", "99");
  const page = await open(t, pageOf("diff", stored(graph), other));
  assert.match(await text(page, "#changes"), /^budget is .* in A and 99 in B$/);
  assert.match(await text(page, "#difference"), /^The same messages cross every edge/);
});

test("different graphs share a layout, and each pane has its own vertices", async (t) => {
  const page = await open(
    t,
    pageOf("diff", stored(file("a b\nb c\n")), stored(file("c b\nb x\nx y\n"))),
  );
  const [a, b] = [await layout(page, 0), await layout(page, 1)];
  assert.deepEqual([a.length, b.length], [3, 4]);
  assert.deepEqual(a.slice(1), b.slice(0, 2));
  await page.selectOption("#finder", { label: "y" });
  assert.match(await text(page, ".both > :first-child"), /This run has no such vertex/);
});

test("of a large graph, the vertices near the difference are shown", async (t) => {
  const graph = generated("path", "700");
  const page = await open(
    t,
    pageOf("diff", stored(graph), stored(graph, "--weights", file("350 9\n"))),
  );
  assert.match(await text(page, "#omitted"), /show 60 vertices, around the first difference/);
  assert.equal(await text(page, "#card-title"), "350 → 349 in round 1");
});
