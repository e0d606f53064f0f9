// The playground is the command's emulator: the same work gives the same bytes.

import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import * as ui from "./harness.js";

const { congest, file, source, transcript } = ui;

test("each golden vector has the command's transcript", async (t) => {
  const page = await ui.open(t);
  const folder = source("tests/library/vectors");
  const names = readdirSync(folder);
  assert.equal(names.length, 16);
  for (const name of names) {
    const { given, summary } = JSON.parse(readFileSync(`${folder}/${name}`, "utf8"));
    const { weights, edges, ...settings } = given;
    const nodes = Object.entries(weights).map(([id, weight]) => ({ id, weight }));
    const links = edges.map(([source, target]) => ({ source, target }));
    const graph = JSON.stringify({ nodes, links });
    await ui.paste(page, graph);
    assert.equal(await ui.set(page, settings), "ready", name);
    const options = Object.entries(settings).flatMap(([option, value]) => [`--${option}`, value]);
    const ours = await ui.download(page, "transcript");
    assert.equal(ours, transcript(file(graph), ...options), name);
    assert.match(ours, new RegExp(`total_bits\\W+${summary.total_bits}\\b`), name);
  }
});

/** The programs in Python that the nodes of the course's runs must match, bit for bit. */
const TWINS = {
  "leader.js": "examples/node.py",
  "linial.js": "examples/linial.py",
  "wave.js": "course/exercises/distances.py",
  "coloring.js": "course/exercises/coloring.py",
  "boruvka.js": "course/exercises/mst.py",
  "matching.js": "course/exercises/matching.py",
};

/** The arguments of `congest run` for an entry of runs.json. */
function commandOf({ graph, node, work = {} }) {
  const typed = (...fields) => fields.flatMap((it) => (work[it] ? [`--${it}`, work[it]] : []));
  const shape = typed("weights", "sets", "degree");
  if (work.check === "mst") shape.push("--edge-weights", "1..9");
  const { family = "random", vertices = "8", overflow = "stop" } = work;
  const options = typed("algorithm", "epsilon", "codec", "budget", "check", "ids");
  if (work.knowsMaxDegree) options.push("--knows", "max-degree");
  if (node) options.push(...python(source(`docs/${TWINS[node]}`)));
  const path = graph
    ? source(`docs/${graph}`)
    : file(congest("generate", family, vertices, ...shape));
  return [path, "--on-overflow", overflow, ...options];
}

function python(path) {
  process.env.PYTHONPATH = ["docs/examples", "docs/course"].map(source).join(":");
  return ["--program", `python3 -B "${path}"`, "--max-rounds", "10000"];
}

test("each run of the list opens, and has the command's transcript", async (t) => {
  const page = await ui.open(t);
  const groups = JSON.parse(readFileSync(source("docs/playground/runs.json"), "utf8"));
  const runs = groups.flatMap((group) => group.runs);
  const chapters = (names) => new Set(names.flatMap((name) => name.match(/^\d+/) ?? []));
  assert.deepEqual(
    chapters(runs.map(({ title }) => title)),
    chapters(readdirSync(source("docs/course"))),
  );
  for (const run of runs) {
    const { title, node } = run;
    assert.equal(await ui.choose(page, title), "ready", title);
    if (node) {
      const isUnfinished = ["wave.js", "boruvka.js"].includes(node);
      assert.match(
        await ui.heading(page),
        isUnfinished ? /check \w+ failed/ : /✓ Check.*held/,
        title,
      );
    }
    if (!node || TWINS[node]) {
      assert.ok((await ui.download(page, "transcript")) === transcript(...commandOf(run)), title);
    }
  }
});

test("a root and a check act as they do in the command", async (t) => {
  const page = await ui.open(t);
  const towns = source("docs/examples/towns.dimacs");
  for (const check of ["", "distances"]) {
    await ui.set(page, { algorithm: "bfs", root: "5", check });
    const options = ["--algorithm", "bfs", "--root", "5", ...(check ? ["--check", check] : [])];
    assert.equal(await ui.download(page, "transcript"), transcript(towns, ...options));
  }
});

test("a node has the transcript of its twin in Python", async (t) => {
  const page = await ui.open(t);
  const twin = file(`
from congest_node import *
def node(v):
    inbox = yield v.to_all(gamma(v.id) + delta(v.seed << 20) + fixed(v.weight, 4), "all")
    read = [[m.gamma(), str(m.delta()), m.fixed(4)] for m in inbox]
    yield v.to(0, fixed(v.max_degree, width(v.id_bound)))
    return [read, v.root, v.edge_weights, v.round]
run(node)`);
  await ui.write(
    page,
    `function* node(v) {
    const inbox = yield v.toAll(gamma(v.id) + delta(BigInt(v.seed) << 20n) + fixed(v.weight, 4), "all");
    const read = inbox.map((m) => [m.gamma(), String(m.delta()), m.fixed(4)]);
    yield v.to(0, fixed(v.maxDegree, width(v.idBound)));
    return [read, v.root, v.edgeWeights, v.round];
  }`,
  );
  await ui.set(page, { budget: "none", ids: "n^3", seed: "7" });
  await ui.set(page, { knowsMaxDegree: true, knowsRoot: true, edgeWeights: true });
  await ui.press(page, "Run");
  const options = "--budget none --ids n^3 --seed 7 --knows max-degree,root --edge-weights";
  const graph = source("docs/examples/towns.dimacs");
  const theirs = transcript(graph, ...python(twin), ...options.split(" "));
  assert.equal(await ui.download(page, "transcript"), theirs);
});

test("the viewer is the page that --html writes", async (t) => {
  const page = await ui.open(t);
  const theirs = file("");
  congest("run", source("docs/examples/towns.dimacs"), "--html", theirs);
  assert.ok((await ui.download(page, "page")) === readFileSync(theirs, "utf8"));
});
