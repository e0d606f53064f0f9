// Opens the built playground from disk, and uses it as a student would. See .ci/playground.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { browser, congest, file, text } from "../page/harness.js";

export { congest, file, text };

assert.ok(process.env.PLAYGROUND, "run these tests through .ci/playground");
export const address = pathToFileURL(process.env.PLAYGROUND).href;

/** A file of the project. */
export function source(path) {
  return new URL(`../../${path}`, import.meta.url).pathname;
}

/** Opens the playground in a new profile. The test fails on an error that nothing caught. */
export async function open(test, url = address, options = {}) {
  const viewport = { width: 1440, height: 810 };
  const context = await browser.newContext({ viewport, offline: true, ...options });
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  context.setDefaultTimeout(30_000);
  const page = await context.newPage();
  const complaints = [];
  page.on("pageerror", (error) => complaints.push(error.stack));
  page.on("dialog", (dialog) => complaints.push("a dialog") && dialog.dismiss());
  test.after(async () => {
    await context.close();
    assert.deepEqual(complaints, []);
  });
  await page.goto(url);
  await settled(page);
  return page;
}

/** Waits until nothing runs, and gives the state: ready, failed or held. */
export async function settled(page) {
  await page.waitForSelector('body[aria-busy="false"] > header:not([inert])');
  return page.getAttribute("body", "data-state");
}

/** Sets the controls of these names. */
export async function set(page, fields) {
  for (const [name, value] of Object.entries(fields)) {
    const control = page.locator(`[name="${name}"]`);
    if (typeof value === "boolean") await control.setChecked(value);
    else if (await control.evaluate((it) => it.matches("select")))
      await control.selectOption(value);
    else await control.fill(value);
  }
  return settled(page);
}

/** Presses a button or a tab by its name. */
export async function press(page, name) {
  const options = { name, exact: true };
  await page.getByRole("button", options).or(page.getByRole("tab", options)).click();
  return settled(page);
}

export async function choose(page, example) {
  await page.selectOption("#examples", example);
  return settled(page);
}

export async function paste(page, graph) {
  await press(page, "File");
  await page.fill("#file-text", graph);
  return settled(page);
}

export async function write(page, code) {
  await set(page, { algorithm: "javascript" });
  await press(page, "Your node");
  await page.fill("#code", code);
}

export async function run(page, code) {
  await write(page, code);
  return press(page, "Run");
}

export function viewer(page) {
  return page.locator("#viewer iframe").last().contentFrame();
}

/** What the viewer says above its drawing. */
export function heading(page) {
  return text(viewer(page), "#heading");
}

/** The text of a download: transcript, page or graph. */
export async function download(page, what) {
  await press(page, "Download");
  const [saved] = await Promise.all([page.waitForEvent("download"), page.click(`#save-${what}`)]);
  return readFileSync(await saved.path(), "utf8");
}

/** What `congest run` writes as its transcript. */
export function transcript(graph, ...options) {
  const path = file("");
  congest("run", graph, ...options, "--transcript", path);
  return readFileSync(path, "utf8");
}

export async function copyLink(page) {
  await page.evaluate(() => navigator.clipboard.writeText(""));
  await press(page, "Copy link");
  await page.getByText("The link is copied").waitFor();
  return page.evaluate(() => navigator.clipboard.readText());
}
