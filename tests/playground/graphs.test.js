// Drawing a graph, and bringing one.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import * as ui from "./harness.js";

async function clickBoard(page, x, y) {
  await page.locator("#board").click({ position: { x, y } });
  await ui.settled(page);
}

test("a graph is drawn, weighed, cut down and run at each step", async (t) => {
  const page = await ui.open(t);
  assert.match(await ui.heading(page), /6 vertices, 7 edges/);
  assert.equal(await ui.press(page, "Clear"), "failed");
  assert.match(await ui.text(page, "#problem"), /drawing is empty/);

  for (const [x, y] of [
    [50, 50],
    [250, 50],
    [250, 150],
    [50, 150],
  ])
    await clickBoard(page, x, y);
  for (const end of [1, 2, 2, 3, 3, 4, 4, 1, 1, 3]) await ui.press(page, `Vertex ${end}`);
  assert.match(await ui.heading(page), /4 vertices, 5 edges/);

  await ui.press(page, "Vertex 3");
  await page.fill("#part-weight", "-1");
  assert.equal(await ui.settled(page), "failed");
  assert.match(await ui.text(page, "#problem"), /negative/);
  await page.fill("#part-weight", "5/2");
  await clickBoard(page, 150, 200);
  await ui.press(page, "Vertex 2");
  await ui.press(page, "Remove");
  await clickBoard(page, 150, 150);
  assert.equal(await ui.text(page, "#part-name"), "Edge 3–4");
  await page.keyboard.press("Delete");
  await ui.settled(page);

  const graph = 'graph { 3 [weight="5/2"]; 1 [weight=1]; 4 [weight=1]; 1 -- 3; 1 -- 4 }';
  assert.equal(await ui.download(page, "transcript"), ui.transcript(ui.file(graph)));
  await ui.press(page, "Undo");
  assert.match(await ui.heading(page), /3 vertices, 3 edges/);
});

test("a dragged vertex moves in the viewer too, and an edge's weight changes the tree", async (t) => {
  const page = await ui.open(t);
  await ui.paste(page, "a b 1\nb c 2\na c 3\n");
  await ui.set(page, { algorithm: "mst" });
  assert.match(await ui.download(page, "transcript"), /forest_weight\W+3\b/);
  await page.getByRole("button", { name: "Edge b–c" }).press("Enter");
  await page.fill("#part-weight", "9");
  await ui.settled(page);
  assert.match(await ui.download(page, "transcript"), /forest_weight\W+4\b/);

  for (const [x, order] of [
    [20, -1],
    [310, 1],
  ]) {
    const vertex = page.getByRole("button", { name: "Vertex a" });
    await vertex.dragTo(page.locator("#board"), { targetPosition: { x, y: 30 } });
    await ui.settled(page);
    const left = async (place) =>
      (await ui.viewer(page).locator(`.vertex[data-vertex="${place}"] .body`).boundingBox()).x;
    for (const other of [1, 2])
      assert.equal(Math.sign((await left(0)) - (await left(other))), order);
  }
});

test("the first edit of a file's graph keeps the selection, and moves nothing", async (t) => {
  const page = await ui.open(t);
  await ui.press(page, "Vertex 6");
  const place = () => page.locator("#board .selected circle").first().boundingBox();
  const before = await place();
  await page.fill("#part-weight", "1");
  await ui.settled(page);
  await page.keyboard.type("23");
  await ui.settled(page);
  assert.match(await ui.download(page, "graph"), /^n 6 123$/m);
  assert.ok(Math.abs((await place()).y - before.y) < 1);
});

test("on a tablet, taps edit the graph, and step the viewer that is shrunk to fit", async (t) => {
  const viewport = { width: 820, height: 1180 };
  const page = await ui.open(t, ui.address, { viewport, hasTouch: true, isMobile: true });
  await page.locator("#board").tap({ position: { x: 370, y: 70 } });
  for (const name of ["Vertex 7", "Vertex 5"]) await page.getByRole("button", { name }).tap();
  await ui.settled(page);
  assert.match(await ui.heading(page), /7 vertices, 8 edges/);

  const frame = await page.locator("#viewer").boundingBox();
  assert.ok(frame.x + frame.width <= viewport.width && frame.y + frame.height <= viewport.height);
  // Playwright's own tap ignores the scale of a frame.
  const [x, y] = await ui
    .viewer(page)
    .locator("#next")
    .evaluate((button) => {
      const { x, y, width, height } = button.getBoundingClientRect();
      return [(x + width / 2) / innerWidth, (y + height / 2) / innerHeight];
    });
  await page.screenshot();
  await page.touchscreen.tap(frame.x + x * frame.width, frame.y + y * frame.height);
  await ui.viewer(page).locator("#round", { hasText: "Round 2" }).waitFor();
});

test("a file is dropped or opened, packed or not", async (t) => {
  const page = await ui.open(t);
  const gml =
    "graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 ] edge [ source 1 target 1 ] ]";
  const data = { items: [], files: [ui.file(gzipSync(gml))], dragOperationsMask: 1 };
  const devTools = await page.context().newCDPSession(page);
  const overViewer = (type) =>
    devTools.send("Input.dispatchDragEvent", { type, x: 900, y: 500, data });
  await overViewer("dragEnter");
  await overViewer("dragOver");
  await page.waitForSelector("#drop");
  // The browser finds a drag's target in the last frame that it drew.
  await page.screenshot();
  for (const type of ["dragEnter", "dragOver", "drop"]) await overViewer(type);
  await page.getByText("2 vertices, 1 edge (gml)").waitFor();
  await ui.settled(page);
  assert.match(await ui.text(page, "#warnings"), /1 self-loop/);

  const upload = (buffer) =>
    page.setInputFiles("#file-chooser", { name: "g.txt", mimeType: "text/plain", buffer });
  await upload(Buffer.from("\ufeffé b\nb c\n", "utf16le"));
  await page.getByRole("button", { name: "Vertex é" }).waitFor();
  await ui.settled(page);
  await upload(Buffer.alloc(2_000_001, "1 2\n"));
  await page.getByText("over the playground's limit of 2 MB").waitFor();
});

test("an archive of two graphs asks which to read", async (t) => {
  const page = await ui.open(t);
  const archive = ui.file("");
  const members = ["path", "towns"].map((name) => ui.source(`docs/examples/${name}.dimacs`));
  execFileSync("python3", ["-m", "zipfile", "--create", archive, ...members]);
  await page.setInputFiles("#file-chooser", archive);
  await page.getByText("Archive member under How to read it").waitFor();
  await page.click("summary");
  assert.equal(await ui.set(page, { member: "path.dimacs" }), "ready");
  assert.match(await ui.heading(page), /4 vertices, 3 edges/);
});

test("bad input is named, and a huge graph is refused", async (t) => {
  const page = await ui.open(t);
  assert.equal(await ui.paste(page, "p edge 2 1\ne 1 x\n"), "failed");
  assert.match(await ui.text(page, "#problem"), /line 2.*e 1 x$/);
  await ui.press(page, "Family");
  for (const [fields, problem] of [
    [{ family: "complete", vertices: "5000" }, /12497500 edges.* up to 10000 and 100000/],
    [{ vertices: "99999999999" }, /^Vertices: .*at most 10000/],
    [{ vertices: "4", epsilon: "0" }, /^ε: /],
    [{ epsilon: "1", budget: "lots" }, /^Budget: /],
    [{ budget: "9", algorithm: "bfs", root: "z" }, /^Root: no vertex has the label z/],
  ]) {
    assert.equal(await ui.set(page, fields), "failed");
    assert.match(await ui.text(page, "#problem"), problem);
  }
  assert.equal(await page.getAttribute('[name="root"]', "aria-invalid"), "true");
  assert.equal(
    await ui.set(page, { root: "", budget: "none", family: "grid", vertices: "10000" }),
    "ready",
  );
  assert.equal(await ui.text(page, "#problem"), "");
  assert.match(await ui.text(page, "#undrawn"), /too large to edit/);
});

test("labels stay text", async (t) => {
  const page = await ui.open(t);
  const label = "</script><img src=x onerror=alert(1)><!--";
  assert.equal(await ui.paste(page, `from,to\n"${label}",$&\n`), "ready");
  await ui.press(page, `Vertex ${label}`);
  assert.equal(await ui.text(page, "#part-name"), `Vertex ${label}`);
  await ui.run(
    page,
    "function* node(v) { console.log('<img src=y>'); yield; throw '<img src=z>'; }",
  );
  assert.ok((await ui.text(page, "#output")).includes(`vertex ${label} <img src=y>`));
  assert.match(await ui.heading(page), /<img src=z>/);
  assert.equal(
    (await page.locator("img").count()) + (await ui.viewer(page).locator("img").count()),
    0,
  );
});
