// Writes pages with the built command and opens them in Chromium. .ci/browser says where both are.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, before } from "node:test";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

const { CONGEST, CHROMIUM } = process.env;
assert.ok(CONGEST && CHROMIUM, "run these tests through .ci/browser");
const folder = mkdtempSync(join(tmpdir(), "congest-page-"));
export let browser;
let files = 0;

before(async () => {
  const args = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
  ];
  if (process.getuid?.() === 0) args.push("--no-sandbox");
  browser = await chromium.launch({ executablePath: CHROMIUM, headless: true, args });
});

after(async () => {
  await browser?.close();
  rmSync(folder, { recursive: true });
});

/** A scratch file with this text. */
export function file(text) {
  const path = join(folder, String(++files));
  writeFileSync(path, text);
  return path;
}

/** Runs the command, which may find fault with a run but must not fail, and gives its output. */
export function congest(...args) {
  const { status, stdout, stderr } = spawnSync(CONGEST, args, { encoding: "utf8" });
  assert.ok(status === 0 || status === 1, stderr);
  return stdout;
}

export const generated = (...args) => file(congest("generate", ...args));

/** The option for a node program whose answer to the question `q` is this expression. */
export function program(answer) {
  const script = file(`require("readline").createInterface({ input: process.stdin })
    .on("line", (line) => { const q = JSON.parse(line); console.log(JSON.stringify(${answer})); });`);
  return ["--program", `"${process.execPath}" "${script}"`];
}

/** Stores a run, and gives its transcript's path. */
export function stored(...args) {
  const path = file("");
  congest("run", ...args, "--transcript", path);
  return path;
}

/** Writes a page, and gives its address. */
export function pageOf(...args) {
  const path = join(folder, `${++files}.html`);
  congest(...args, "--html", path);
  return pathToFileURL(path).href;
}

/** The path a–b–c–d with weights 6, 1, 1, 2 and ε = 1, whose every bit the docs work out. */
export function workedExample(...options) {
  const [graph, weights] = [file("a b\nb c\nc d\n"), file("a 6\nb 1\nc 1\nd 2\n")];
  return pageOf("run", graph, "--weights", weights, "--epsilon", "1", ...options);
}

/** Opens a page. The test fails on anything in the console, a dialog, or a further request. */
export async function open(test, address, viewport = { width: 1440, height: 810 }) {
  const page = await browser.newPage({ viewport, offline: true });
  const complaints = [];
  page.on("console", (message) => complaints.push(message.text()));
  page.on("pageerror", (error) => complaints.push(error.stack));
  page.on("dialog", (dialog) => complaints.push("a dialog") && dialog.dismiss());
  page.on("request", (request) => request.isNavigationRequest() || complaints.push(request.url()));
  test.after(async () => {
    const drawn = await page.evaluate(() => document.querySelector("main").innerHTML);
    await page.close();
    assert.deepEqual(complaints, []);
    assert.doesNotMatch(drawn, /NaN|undefined|Infinity|\[object/);
  });
  await page.goto(address);
  await page.waitForSelector(".drawing .wires", { state: "attached" });
  return page;
}

/** The text of each element that a selector finds, with its spaces evened out. */
export async function texts(page, selector) {
  const found = await page
    .locator(selector)
    .evaluateAll((elements) => elements.map((element) => element.innerText ?? element.textContent));
  return found.map((text) => text.replace(/\s+/g, " ").trim());
}

export async function text(page, selector) {
  return (await texts(page, selector)).join(" | ");
}

/** The heat map's cell for a direction such as `a → b`. */
export function cell(page, direction, round) {
  const name = page.getByRole("rowheader", { name: direction, exact: true });
  return page.locator("#heat .row", { has: name }).locator(`[data-round="${round}"]`);
}

/** The middle of a vertex on the screen, by its place in vertex order. */
export async function centre(page, vertex) {
  const box = await page.locator(`.vertex[data-vertex="${vertex}"] .body`).boundingBox();
  return { x: box.x + box.width / 2, y: box.y + box.height / 2 };
}
