import assert from "node:assert/strict";
import test from "node:test";
import { cell, open, text, texts, workedExample } from "./harness.js";

const example = workedExample();

test("the heading gives the verdict, the totals and the findings", async (t) => {
  const page = await open(t, example);
  assert.match(await text(page, "#verdict"), /Budget held: longest message 6 of 24 bits/);
  assert.match(
    await text(page, "#totals, #findings"),
    /7 rounds · 26 messages · 62 bits.*\{b, c\}.*23\/12/,
  );
  assert.equal(await page.locator(".notice").count(), 0);
});

test("buttons, keys, the slider and the chart step through the rounds", async (t) => {
  const page = await open(t, example);
  const steps = [
    [() => page.click("#next"), "Round 2 of 7"],
    [() => page.keyboard.press("ArrowRight"), "Round 3 of 7"],
    [() => page.click("#back"), "Round 2 of 7"],
    [() => page.locator("#slider").fill("6"), "Round 6 of 7"],
    [() => page.locator("#slider").press("ArrowLeft"), "Round 5 of 7"],
    [() => page.keyboard.press("End"), "Round 7 of 7"],
    [() => page.keyboard.press("ArrowRight"), "Round 7 of 7"],
    [() => page.keyboard.press("Home"), "Before the run"],
    [() => page.keyboard.press("ArrowLeft"), "Before the run"],
    [() => page.locator("#chart .tick", { hasText: "4" }).click(), "Round 4 of 7"],
  ];
  assert.equal(await text(page, "#round"), "Round 1 of 7");
  for (const [step, expected] of steps) {
    await step();
    assert.equal(await text(page, "#round"), expected);
  }
});

test("playing runs to the end and stops", async (t) => {
  const page = await open(t, example);
  await page.clock.install();
  await page.keyboard.press(" ");
  assert.equal(await text(page, "#play"), "Pause");
  await page.clock.runFor(60_000);
  assert.deepEqual(await texts(page, "#play, #round"), ["Play", "Round 7 of 7"]);
});

test("each direction shows its own message, thicker and darker when longer", async (t) => {
  const page = await open(t, `${example}#round=3`);
  const words = await texts(page, ".drawing .letter");
  assert.equal(words.length, 6);
  assert.deepEqual(words.slice(0, 3), [
    "short t=5 · 6 bits",
    "short t=0 · 2 bits",
    "accept · 1 bit",
  ]);
  const fills = await page
    .locator(".arrows")
    .evaluateAll((paths) => paths.map((path) => getComputedStyle(path).fill));
  assert.equal(new Set(fills).size, 3);
});

test("cover and halted vertices differ in shape and outline, from their round on", async (t) => {
  const page = await open(t, `${example}#round=3`);
  const marks = async () => [
    await texts(page, ".vertex:has(polygon)"),
    await texts(page, ".vertex:has([stroke-dasharray])"),
  ];
  assert.deepEqual(await marks(), [[], []]);
  await page.click("#next");
  assert.deepEqual(await marks(), [["b"], ["a", "b"]]);
  await page.keyboard.press("End");
  assert.deepEqual(await marks(), [
    ["b", "c"],
    ["a", "b", "c", "d"],
  ]);
});

test("the heat map and the chart hold every length", async (t) => {
  const page = await open(t, example);
  const row = (direction) =>
    Promise.all([1, 2, 3, 4, 5, 6, 7].map((r) => cell(page, direction, r).innerText()));
  assert.deepEqual(await row("b → a"), ["3", "3", "6", "", "", "", ""]);
  assert.deepEqual(await row("d → c"), ["3", "3", "1", "1", "3", "1", "1"]);
  assert.equal(await text(page, "#chart .value"), "5 | 3 | 6 | 1 | 3 | 1 | 1");
  assert.equal(await text(page, "#chart .budget text"), "budget 24");
});
