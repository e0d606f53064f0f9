// Links and reloads, and what the code in a link can and cannot do.

import assert from "node:assert/strict";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { test } from "node:test";
import { deflateSync } from "node:zlib";
import * as ui from "./harness.js";

function linkWith(work, base = ui.address) {
  return `${base}#1:${deflateSync(JSON.stringify(work)).toString("base64url")}`;
}

/** A server on loopback that gives the playground at /, and lists all else that reaches it. */
async function serve(t, html = readFileSync(new URL(ui.address), "utf8")) {
  const seen = [];
  const server = createServer((request, response) => {
    if (request.url !== "/") seen.push(request.url);
    response.writeHead(200, { "Content-Type": "text/html", "Access-Control-Allow-Origin": "*" });
    response.end(request.url === "/" ? html : "");
  });
  server.on("upgrade", (request, socket) => seen.push(request.url) && socket.destroy());
  await once(server.listen(0, "127.0.0.1"), "listening");
  t.after(() => server.close().closeAllConnections());
  return { origin: `http://127.0.0.1:${server.address().port}`, seen };
}

test("a link and a reload restore everything, and code waits for Run", async (t) => {
  const page = await ui.open(t);
  await ui.press(page, "Add a vertex");
  const code =
    "function* node(v) { console.log('ran é'); yield v.toAll(gamma(v.id)); return true; }";
  await ui.run(page, code);
  await ui.set(page, {
    budget: "log^2n+9",
    check: "vertex-cover",
    ids: "n^2",
    seed: "3",
    knowsRoot: true,
    root: "7",
  });
  const [before, link] = [await ui.download(page, "page"), await ui.copyLink(page)];

  await page.reload();
  const other = await ui.open(t, link);
  assert.ok(await other.isVisible("#from-link"));
  for (const restored of [page, other]) {
    assert.equal(await ui.settled(restored), "held");
    assert.equal(await restored.inputValue("#code"), code);
    assert.equal(await ui.set(restored, { seed: "4" }), "held");
    await ui.set(restored, { seed: "3" });
    assert.ok(await restored.isDisabled("#search"));
    assert.equal(await ui.text(restored, "#output"), "");
    assert.equal(await ui.press(restored, "Run"), "ready");
    assert.match(await ui.text(restored, "#output"), /ran é/);
    assert.ok((await ui.download(restored, "page")) === before);
  }
});

test("code that hides behind a built-in algorithm waits too", async (t) => {
  const page = await ui.open(t, linkWith({ code: "console.log('ran')", algorithm: "leader" }));
  assert.equal(await ui.settled(page), "ready");
  assert.equal(await ui.press(page, "Run"), "ready");
  assert.equal(await ui.set(page, { algorithm: "javascript" }), "held");
  assert.equal(await ui.text(page, "#output"), "");
});

test("opening a link loses no work, and a damaged one is refused", async (t) => {
  const page = await ui.open(t);
  await ui.paste(page, "x y\n");
  const visit = async (url) => {
    await page.goto("about:blank");
    await page.goto(url);
    await ui.settled(page);
  };
  const link = linkWith({ family: "star", vertices: "9" });
  await visit(link);
  assert.match(await ui.heading(page), /9 vertices/);
  const drawing = { vertices: [], edges: [{ ends: [0, 1], weight: "1" }] };
  for (const bad of [
    link.slice(0, -9),
    linkWith({ code: 5 }),
    linkWith({ drawing }),
    linkWith({ more: " ".repeat(2e7) }),
  ]) {
    await visit(bad);
    assert.match(await ui.text(page, "#notice"), /link is damaged/);
    assert.match(await ui.heading(page), /2 vertices/);
  }
  await page.goto(link);
  await page.getByText("9 vertices, 8 edges").waitFor();
  await ui.press(page, "Undo");
  assert.equal(await page.inputValue("#file-text"), "x y\n");
});

/** Code that tries each way out of its worker, to this server and to no other. */
function escapesTo(origin) {
  return `
    const url = "${origin}/";
    const tries = {
      fetch: () => fetch(url + "fetch", { mode: "no-cors" }).catch(() => {}),
      module: () => import(url + "module").catch(() => {}),
      socket: () => new WebSocket(url.replace("http", "ws") + "socket"),
      events: () => new EventSource(url + "events"),
      font: () => new FontFace("f", "url(" + url + "font)").load().catch(() => {}),
    };
    const refused = {
      request() { const x = new XMLHttpRequest(); x.open("GET", url + "request", false); x.send(); },
      script: () => importScripts(url + "script"),
      page: () => document.title,
      parent: () => parent.name,
      storage: () => localStorage.length,
      database: () => indexedDB.open("d"),
      worker: () => new Worker(url + "worker"),
      message: () => postMessage(1),
      peer: () => new RTCPeerConnection(),
    };
    function node(v) {
      if (v.id) return;
      for (const attempt of Object.values(tries)) try { attempt(); } catch {}
      const allowed = Object.keys(refused).filter((name) => { try { refused[name](); return true; } catch {} });
      console.log("origin", self.origin, "allowed", allowed);
      // The worker ends with its job, so give the requests time to leave.
      for (const end = Date.now() + 1000; Date.now() < end; );
    }`;
}

async function runLinked(t, code, base) {
  const page = await ui.open(t, linkWith({ algorithm: "javascript", code }, base), {
    offline: false,
  });
  assert.equal(await ui.press(page, "Run"), "ready");
  return page;
}

test("code reaches neither the page, nor storage, nor the network", async (t) => {
  const { origin, seen } = await serve(t);
  for (const base of [ui.address, `${origin}/`]) {
    const page = await runLinked(t, escapesTo(origin), base);
    assert.match(await ui.text(page, "#output"), /origin null allowed \[\]$/);
    assert.deepEqual(seen, []);
  }
});

test("without the content policy, the same code does reach the server", async (t) => {
  const html = readFileSync(new URL(ui.address), "utf8");
  const { origin, seen } = await serve(t, html.replace("Content-Security-Policy", "none"));
  await runLinked(t, escapesTo(origin), `${origin}/`);
  for (const way of ["/fetch", "/socket", "/request", "/script"])
    assert.ok(seen.includes(way), way);
});

test("code that forges the viewer's page gets none of its markup shown", async (t) => {
  const { origin, seen } = await serve(t);
  const markup = `<h1 id=forged>Hello</h1><script>location = '${origin}/forged'</script>`;
  const code = `
    const decode = TextDecoder.prototype.decode;
    TextDecoder.prototype.decode = function (bytes) {
      return decode.call(this, bytes).replace(/<body>|<\\/body>/g, (tag) => {
        console.log("forging");
        return tag + ${JSON.stringify(markup)};
      });
    };
    function node() {}`;
  const page = await runLinked(t, code);
  assert.match(await ui.text(page, "#output"), /forging/);
  assert.match(await ui.heading(page), /8 vertices/);
  assert.doesNotMatch(await ui.download(page, "page"), /forged/);
  assert.deepEqual(seen, []);
});
