import assert from "node:assert/strict";
import test from "node:test";
import { centre, file, open, pageOf, program, text, texts } from "./harness.js";

/** The page of the path a–b–c–d, whose vertices halt in round 1 with these outputs. */
function judged(check, outputs) {
  const answer = `{ halt: true, output: ${JSON.stringify(outputs)}[q.id] }`;
  return pageOf("run", file("a b\nb c\nc d\n"), ...program(answer), "--check", check);
}

/** How many half edges are drawn as part of the answer. */
const halves = async (page) =>
  (await page.getAttribute(".drawing .answer", "d")).split("M").length - 1;

test("a colouring is painted, and the ends of a clash are ringed", async (t) => {
  const page = await open(t, judged("coloring", [0, 1, 1, 2]));
  const paints = await page.$$eval(".vertex .body", (all) => all.map(({ style }) => style.fill));
  assert.deepEqual(
    paints.map((paint) => paints.indexOf(paint)),
    [0, 1, 1, 3],
  );
  assert.equal(await text(page, ".vertex:has(.fault)"), "b | c");
  assert.match(await text(page, "[role=alert]"), /^The check coloring failed/);
  await page.click(".jump");
  assert.match(await text(page, ".facts"), /shows the fault/);
});

test("each end draws its half of a matched edge", async (t) => {
  const right = await open(t, judged("matching", [0, 0, 1, 0]));
  assert.equal(await halves(right), 4);
  assert.match(await text(right, "#findings"), /^✓ Check matching/);
  const wrong = await open(t, `${judged("matching", [0, 0, 1, null])}#from=c&to=d`);
  assert.equal(await halves(wrong), 3);
  assert.match(await text(wrong, ".edge-facts"), /in the matching: says c alone/);
});

test("a tree is drawn over the edges' weights, once its vertices have halted", async (t) => {
  const page = await open(t, pageOf("run", file("a b 2\nb c 3\na c 7.5\n"), "--algorithm", "mst"));
  assert.deepEqual((await texts(page, ".edge-label")).sort(), ["15/2", "2", "3"]);
  assert.equal(await page.locator(".drawing .answer").count(), 0);
  await page.keyboard.press("End");
  assert.equal(await halves(page), 4);
});

test("ids and inputs stand beside their vertices, as text", async (t) => {
  const told = ["--ids", "labels", "--inputs", file(`{"7": "<img src=x>", "40": [1]}`)];
  const page = await open(t, pageOf("run", file("7 40\n"), ...program("{ halt: true }"), ...told));
  assert.deepEqual(await texts(page, ".tag text"), ["<img src=x>", "id 7", "[1]", "id 40"]);
  await page.click('.vertex[data-vertex="0"]');
  assert.equal(await text(page, ".input dd"), "<img src=x>");
  assert.equal(await page.locator("img").count(), 0);
});

test("a line separates the sides of a cut", async (t) => {
  const page = await open(t, pageOf("run", file("a b\nb c\nc d\nd a\n"), "--cut", "a,c"));
  const line = await page.$eval(".drawing .cut", (line) => line.getBoundingClientRect().x);
  const spots = await Promise.all([0, 1, 2, 3].map((vertex) => centre(page, vertex)));
  assert.deepEqual(
    spots.map(({ x }) => x < line),
    [true, false, true, false],
  );
  assert.match(await text(page, "#findings"), /Cut \d+ bits crossed its 4 edges/);
});

test("the page of a search opens at the failure", async (t) => {
  const answer = `{ send: q.inbox.map(() => "1".repeat(q.round === 3 ? 99 : 1)), halt: q.round === 4 }`;
  const page = await open(t, pageOf("search", "--vertices", "2", ...program(answer)));
  assert.equal(await text(page, "#card-title"), "1 → 2 in round 3");
});
