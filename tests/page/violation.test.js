import assert from "node:assert/strict";
import test from "node:test";
import { cell, congest, file, open, pageOf, text, texts, workedExample } from "./harness.js";

test("a violation is announced, and one click shows its bits", async (t) => {
  const page = await open(t, workedExample("--budget", "5"));
  assert.match(await text(page, "#verdict"), /Budget broken/);
  assert.match(
    await text(page, "[role=alert]"),
    /^Round 3: b → a carries 6 bits, 1 over the budget \(short t=5\)/,
  );
  assert.equal(
    await text(page, ".advice code"),
    "--budget 6 | --codec fixed | --on-overflow record",
  );
  assert.equal(await page.locator("#stage.alarmed").count(), 0);

  await page.click(".jump");
  assert.equal(await text(page, "#card-title"), "b → a in round 3");
  assert.equal(await page.locator("#stage.alarmed").count(), 1);
  assert.equal(await text(page, ".field mark"), "0");
  // The sign says so too, for those who cannot tell the colour.
  assert.equal(await cell(page, "b → a", 3).innerText(), "6!");
  assert.equal(await text(page, ".letter.grade-5"), "short t=5 · 6 bits!");
  assert.equal((await texts(page, "#chart .value")).at(-1), "6!");
});

test("nothing is shown of the steps after the message that stopped the run", async (t) => {
  const page = await open(t, `${workedExample("--budget", "5")}#round=3&vertex=c`);
  assert.equal(await page.locator(".sentences").count(), 0);
  await cell(page, "c → d", 3).click();
  assert.match(await text(page, ".silence"), /The run stopped before/);
});

test("recorded violations are counted, and playing pauses at the first", async (t) => {
  const half = file(congest("generate", "half", "16"));
  const options = ["--algorithm", "vertex-cover-local", "--on-overflow", "record"];
  const { violations } = JSON.parse(congest("run", half, ...options, "--format", "json"));
  const page = await open(t, pageOf("run", half, ...options));
  assert.match(
    await text(page, "#violation"),
    new RegExp(`In all, ${violations} messages are too long`),
  );
  await page.clock.install();
  await page.click("#play");
  await page.clock.runFor(60_000);
  assert.match(await text(page, "#round"), /^Round 5 of/);
  await page.keyboard.press("End");
  await page.keyboard.press("v");
  assert.match(await text(page, "#card-title"), /in round 5$/);
});

test("a run that reaches the round limit says so, and marks who had halted", async (t) => {
  const page = await open(t, `${workedExample("--max-rounds", "5")}#round=5`);
  assert.match(await text(page, "[role=alert]"), /had not ended after 5 rounds/);
  assert.equal(await text(page, ".vertex.halted"), "a | b");
});

test("without a budget there is no line to cross", async (t) => {
  const page = await open(t, workedExample("--budget", "none"));
  assert.match(await text(page, "#verdict"), /No budget: longest message 6 bits/);
  assert.equal(await page.locator("#chart .budget, .grade-5").count(), 0);
});
