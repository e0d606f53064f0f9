// Nodes in JavaScript, right and wrong.

import assert from "node:assert/strict";
import { test } from "node:test";
import * as ui from "./harness.js";

test("a node that breaks the budget, or fails its check, is told so", async (t) => {
  const page = await ui.open(t);
  await ui.run(
    page,
    'function* node(v) { yield; yield v.toAll("1".repeat(26 + v.id)); return true; }',
  );
  assert.match(await ui.heading(page), /Budget broken/);
  assert.match(await ui.download(page, "transcript"), /max_bits\W+29\b/);
  await ui.set(page, { budget: "31", check: "vertex-cover" });
  assert.match(await ui.heading(page), /Budget held/);
  assert.doesNotMatch(await ui.heading(page), /check \w+ failed/);
  await ui.set(page, { check: "mis" });
  assert.match(await ui.heading(page), /check \w+ failed/);
});

test("an error names the vertex, the round and the line", async (t) => {
  const page = await ui.open(t);
  for (const [statement, cause] of [
    ["v.nothing.here;", /TypeError/],
    ["[null][0].gamma();", /the inbox holds null/],
    ["total = 1;", /ReferenceError: total/],
    ["yield v.to(7, '1');", /no port 7: the degree is 2/],
    ["yield v.toAll(5);", /string of 0 and 1.* not 5/],
    ["yield gamma(5);", /yield v.to\(…\) or v.toAll\(…\), and not "00110"/],
    ["yield [v.toAll('1'), v.to(0, '0')];", /two messages for port 0/],
    ["inbox[0].fixed(2);", /too short for this field/],
    ["fixed(4, 2);", /4 does not fit in 2 bits/],
    ["gamma(-1);", /-1 does not/],
    ["gamma(2 ** 60);", /use a BigInt/],
    ["v.maxDegree;", /Knows Δ/],
    ["(function again() { again(); })();", /RangeError/],
  ]) {
    await ui.run(
      page,
      `function* node(v) {\n const inbox = yield v.toAll("1");\n if (v.id !== 2) return;\n ${statement}\n}`,
    );
    const error = await ui.text(page, "#output .error");
    assert.match(error, /^Vertex .?3.? failed in round 2: line 4: /, statement);
    assert.match(error, cause);
    assert.equal(await ui.text(page, "#painted .faulty"), statement);
  }
  for (const [code, cause] of [
    ["function* node(v) {\n  yield;\n  let = = 1;\n}\n\n", /^Line 3: SyntaxError/],
    ["function node(v) {\n  yield v.toAll('1');\n}", /^Line 2: .*only a function\* can yield/],
    ["function* node(v) {\n  if (v.id) {\n}", /^Line 3: .*brackets do not match/],
    ["\nmissing();", /^Line 2: ReferenceError/],
    ["function* other() {}", /must define function\* node/],
    ["async function node() {}", /cannot be async/],
    ["function node() { return 0 / 0; }", /must be JSON, and NaN is not/],
  ]) {
    await ui.run(page, code);
    assert.match(await ui.text(page, "#output .error"), cause);
  }
});

test("an endless loop leaves the page alive, and ends by Stop or by the limit", async (t) => {
  const page = await ui.open(t);
  await ui.write(page, "function* node(v) { yield; while (v.id === 4) console.log('again'); }");
  await page.click("#run");
  await page.getByText("Only the first 200 lines").waitFor();
  assert.equal(await ui.press(page, "Stop"), "failed");
  assert.equal(await ui.text(page, "#problem"), "Stopped, at vertex 5 in round 2.");
  assert.equal(await ui.set(page, { budget: "9" }), "held");

  assert.equal(await ui.run(page, "for (;;);"), "failed");
  assert.equal(await ui.text(page, "#problem"), "A run reached the limit of 20 seconds.");
  await page.reload();
  assert.equal(await ui.settled(page), "held");

  assert.equal(await ui.run(page, "function* node() { for (;;) yield; }"), "ready");
  assert.match(await ui.heading(page), /10,000 rounds/);
  assert.equal(await ui.set(page, { algorithm: "leader" }), "ready");
});

test("random numbers follow the seed, and differ between vertices", async (t) => {
  const page = await ui.open(t);
  await ui.run(page, "function node(v) { console.log(Math.random(), v.random()); }");
  const draws = async () => (await ui.text(page, "#output")).match(/0\.\d+/g);
  const first = await draws();
  assert.equal(new Set(first).size, 12);
  await ui.set(page, { seed: "1" });
  assert.notDeepEqual(await draws(), first);
  await ui.set(page, { seed: "0" });
  assert.deepEqual(await draws(), first);
});

test("the editor indents, and typing runs nothing", async (t) => {
  const page = await ui.open(t);
  await ui.press(page, "Your node");
  await page.fill("#code", "");
  assert.equal(await page.inputValue('[name="algorithm"]'), "javascript");
  await page.keyboard.type("function node() {\nconsole.log('ran', [1 / 0]);}");
  assert.equal(
    await page.inputValue("#code"),
    "function node() {\n  console.log('ran', [1 / 0]);}",
  );
  assert.equal(await ui.text(page, "#output"), "");
  await page.keyboard.press("Control+Enter");
  await ui.settled(page);
  assert.match(await ui.text(page, "#output"), /^round 1, vertex 1 ran \["Infinity"\]/);
});
