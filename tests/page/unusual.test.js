import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import test from "node:test";
import {
  cell,
  file,
  generated,
  open,
  pageOf,
  program,
  stored,
  text,
  texts,
  workedExample,
} from "./harness.js";

test("labels made of markup stay text", async (t) => {
  const labels = [
    "</script><script>alert(1)</script>",
    "<!-- scripts -->",
    "<img src=x onerror=alert(1)>",
    "a&amp;\"'",
  ];
  const nodes = labels.map((id) => ({ id }));
  const links = labels.slice(1).map((target) => ({ source: labels[0], target }));
  const page = await open(t, pageOf("run", file(JSON.stringify({ nodes, links }))));
  assert.deepEqual((await texts(page, "#finder option")).slice(1).sort(), labels.toSorted());
  await page.locator("#slider").fill("3");
  await page.selectOption("#finder", { label: labels[0] });
  assert.match(await text(page, ".sentences"), /<img src=x onerror=alert\(1\)> asked for/);
  assert.equal(await page.locator("img").count(), 0);
  assert.equal(await page.locator("script").count(), 2);
});

test("a program that explains nothing still shows its bits, kinds and outputs", async (t) => {
  const answer = `{ send: q.inbox.map(() => "101"), kinds: q.inbox.map(() => "<b>hi"),
    halt: q.round === 2, output: q.id === 1 }`;
  const page = await open(t, pageOf("run", file("a b\nb c\n"), ...program(answer)));
  await cell(page, "a → b", 1).click();
  assert.deepEqual(await texts(page, ".kind, .field"), ["<b>hi", "101 as sent 3 bits"]);
  assert.equal(await text(page, ".vertex.marked"), "");
  await page.keyboard.press("End");
  await page.click(".vertex.marked");
  assert.deepEqual(await texts(page, "#card-title, #card dl"), [
    "Vertex b in round 2",
    "output true",
  ]);
});

test("a run that was not replayed says so, even in a presentation", async (t) => {
  const options = program(`{ send: q.inbox.map(() => "1".repeat(q.round)), halt: q.round > q.id }`);
  const transcript = stored(file("a b\nb c\n"), ...options);
  const page = await open(t, `${pageOf("view", transcript)}#present`);
  assert.match(await text(page, ".doubt:visible"), /^This run was not replayed\./);
  const replayed = await open(t, pageOf("view", transcript, ...options));
  assert.equal(await replayed.locator(".notice").count(), 0);
});

test("the page works in a sandboxed frame", async (t) => {
  const page = await open(t, workedExample());
  const srcdoc = readFileSync(new URL(page.url()), "utf8");
  await page.evaluate((srcdoc) => {
    const style = "position:fixed;inset:0;width:100%;height:100%";
    const settings = { sandbox: "allow-scripts", srcdoc, style };
    document.body.append(Object.assign(document.createElement("iframe"), settings));
  }, srcdoc);
  const frame = page.frameLocator("iframe");
  for (const button of ["#next", "#present", "#next"]) await frame.locator(button).click();
  // The address is written a moment later.
  await page.waitForTimeout(400);
  assert.equal(await text(frame, ".presenting #round"), "Round 3 of 7");
});

test("a very long message shows its beginning, and says so", async (t) => {
  const answer = `{ send: ["10".repeat(500000)], halt: true }`;
  const page = await open(t, pageOf("run", file("a b\n"), ...program(answer)));
  await page.click(".jump");
  assert.equal((await text(page, ".field code")).length, 4096);
  assert.match(await text(page, "#card"), /1,000,000 bits.*Not shown: the last 995,904 bits/);
});

test("a thousand rounds are all there, and the heat map follows", async (t) => {
  const answer = `{ send: ["1".repeat(1 + (q.round % 7))], halt: q.round === 1000 }`;
  const page = await open(t, pageOf("run", file("a b\n"), ...program(answer)));
  await page.keyboard.press("End");
  assert.equal(await text(page, "#round"), "Round 1,000 of 1,000");
  assert.equal(await cell(page, "a → b", 1000).innerText(), "7");
  assert.ok((await page.locator("#heat .cell").count()) < 200);
});

test("a longer run shows the rounds around its violation", async (t) => {
  const answer = `{ send: ["1".repeat(q.round === 5500 ? 99 : 1)] }`;
  const page = await open(t, pageOf("run", file("a b\n"), ...program(answer)));
  assert.match(await text(page, "#omitted"), /rounds 500 to 5,500\. Left out: 499 rounds/);
  await page.click(".jump");
  assert.equal(await text(page, "#card-title"), "a → b in round 5,500");
});

test("an edgeless graph has a page", async (t) => {
  const page = await open(t, pageOf("run", file("p edge 3 0\n")));
  assert.equal(await text(page, ".vertex.halted"), "1 | 2 | 3");
  for (const key of ["ArrowRight", " ", "End"]) await page.keyboard.press(key);
  await page.locator("#heat").press("ArrowDown");
  assert.equal(await text(page, "#round"), "Before the run");
  assert.match(await text(page, "#verdict"), /nothing was sent/);
});

test("500 vertices are shown whole, with few elements", async (t) => {
  const page = await open(
    t,
    pageOf("run", generated("preferential", "500", "--weights", "1..200")),
  );
  assert.equal(await page.locator("#omitted").count(), 0);
  assert.equal(await page.locator(".vertex").count(), 500);
  assert.ok((await page.locator("body *").count()) < 3000);
  await page.locator("#heat").evaluate((heat) => heat.scrollTo(0, heat.scrollHeight));
  const rows = await page.locator("#heat").getAttribute("aria-rowcount");
  await page.click(`.row[aria-rowindex="${rows}"] [data-round="2"]`);
  assert.equal(await text(page, ".kind"), "degree");
});

test("the heat map follows a wave through rows that are out of sight", async (t) => {
  const page = await open(t, pageOf("run", generated("path", "80"), "--algorithm", "bfs"));
  await page.locator("#slider").fill("60");
  await cell(page, "60 → 61", 60).click();
  assert.match(await text(page, ".field"), /distance = 59/);
});

test("a larger run gives its totals and says what is left out", async (t) => {
  const page = await open(t, pageOf("run", generated("star", "3000")));
  assert.match(await text(page, ".title"), /3,000 vertices, 2,999 edges/);
  assert.match(await text(page, "#omitted"), /Left out: 2,900 vertices and 2,900 edges/);
  assert.match(await text(page, "#chart-note"), /5,998 messages/);
  await page.selectOption("#finder", "0");
  assert.match(await text(page, ".facts"), /2,999 neighbours \(2,900 not shown\)/);
});

test("a narrow window needs no sideways scrolling", async (t) => {
  const page = await open(t, workedExample("--budget", "5"), { width: 360, height: 700 });
  await page.click(".jump");
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
  assert.equal(await page.locator(".vertex").count(), 4);
});
