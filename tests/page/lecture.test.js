import assert from "node:assert/strict";
import test from "node:test";
import { generated, open, pageOf, text, texts, workedExample } from "./harness.js";

const example = workedExample();
const projector = { width: 1024, height: 768 };

const boxes = (page, selector) =>
  page.$$eval(selector, (all) => all.map((one) => one.getBoundingClientRect().toJSON()));
const overlap = (a, b) =>
  Math.min(a.right, b.right) - Math.max(a.left, b.left) > 2 &&
  Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 2;
const fills = (page, selector) =>
  page.$$eval(selector, (all) => all.map((one) => getComputedStyle(one).fill));

test("a presentation fills a projector with large text, and a clicker steps it", async (t) => {
  const page = await open(t, example, projector);
  await page.keyboard.press("p");
  const [drawing] = await boxes(page, ".drawing");
  assert.ok(drawing.width === 1024 && drawing.height > 600, JSON.stringify(drawing));
  const labels = await boxes(page, ".letter, .vertex text, .tag");
  assert.equal(labels.length, 6 + 4 + 4);
  assert.ok(Math.min(...labels.map(({ height }) => height)) >= 19);
  for (const key of ["PageDown", "PageDown", "PageDown", "PageUp"]) await page.keyboard.press(key);
  assert.equal(await text(page, "#round"), "Round 3 of 7");
  await page.waitForURL(/#round=3&present$/);
  await page.keyboard.press("Escape");
  assert.ok(await page.isVisible("#heat"));
});

test("a presentation gives away neither the result nor a violation", async (t) => {
  const page = await open(t, `${example}#vertex=b&present`, projector);
  const spoilers = [/\{b, c\}/, /23\/12/, /Budget held/, /At the end of the run/];
  for (const spoiler of spoilers) assert.doesNotMatch(await text(page, "body"), spoiler);
  assert.equal(await page.locator(".vertex.marked").count(), 0);
  await page.keyboard.press("End");
  for (const spoiler of spoilers) assert.match(await text(page, "body"), spoiler);

  const broken = await open(t, `${workedExample("--budget", "5")}#round=2&present`, projector);
  assert.doesNotMatch(await text(broken, "body"), /budget/i);
  await broken.keyboard.press("PageDown");
  assert.match(await text(broken, "body"), /1 over the budget/);
});

test("the theme follows the system, and print is light", async (t) => {
  const page = await open(t, example);
  const papers = [];
  for (const media of [{ colorScheme: "light" }, { colorScheme: "dark" }, { media: "print" }]) {
    await page.emulateMedia(media);
    papers.push(...(await fills(page, '[data-vertex="0"] .body')));
  }
  assert.deepEqual(papers, ["rgb(255, 255, 255)", "rgb(26, 33, 43)", "rgb(255, 255, 255)"]);
});

test("each edge shows what it has been paid so far", async (t) => {
  const page = await open(t, `${example}#round=2`);
  assert.equal(await page.locator(".drawing .paid, .edge-label").count(), 0);
  await page.keyboard.press("End");
  // They add up to the lower bound, 23/12.
  assert.deepEqual(await texts(page, ".edge-label"), ["11/12", "1/12", "11/12"]);
  // Bands of one width share a path.
  assert.equal(await page.locator(".drawing .paid").count(), 2);
});

test("messages of one length get different colours by their kind", async (t) => {
  const page = await open(t, `${example}#round=7`);
  assert.equal(new Set(await fills(page, ".arrows")).size, 1);
  await page.selectOption("#color", "kind");
  assert.equal(new Set(await fills(page, ".arrows")).size, 2);
  assert.match(await text(page, "#legend"), /^weight degree accept short/);
});

test("no line of the chart runs through a number", async (t) => {
  for (const viewport of [projector, { width: 1440, height: 810 }]) {
    const page = await open(t, example, viewport);
    const [lines, numbers] = [await boxes(page, ".limit path"), await boxes(page, ".value")];
    assert.deepEqual([lines.length, numbers.length], [2, 7]);
    // A digit leaves the top and the bottom of its box empty.
    const crosses = ({ y }) => numbers.some(({ top, bottom }) => y > top + 3 && y < bottom - 3);
    assert.deepEqual(lines.filter(crosses), []);
  }
});

test("labels on short edges cover no other label", async (t) => {
  const page = await open(t, pageOf("run", generated("grid", "25"), "--round", "3"), projector);
  assert.equal(await text(page, "#round b"), "Round 3");
  const all = await boxes(page, ".number rect, .edge-label rect, .tag, .vertex text");
  assert.ok(all.length > 60, `${all.length} labels`);
  assert.ok(all.every((a, at) => all.slice(0, at).every((b) => !overlap(a, b))));
});
