// The vertices on the drawing, with their labels and a figure beside each.

/** @import { Camera, Spot } from "./camera.js" */
/** @import { Lettering } from "./lettering.js" */
/** @import { Run } from "./run.js" */
/** @import { State } from "./state.js" */
import { pathPoint } from "./arrows.js";
import { classes, svg } from "./dom.js";
import { textWidth } from "./lettering.js";
import { vertexSymbol } from "./symbols.js";
import { shortened } from "./words.js";

/** Between vertices that are closer, nobody could tell whose label is whose. */
const LEAST_TAGGED_GAP = 32;

/** @typedef {(vertex: number, round: number) => string | null} Caption */

/**
 * The figures that can stand beside the vertices, by name. The most telling is first, and
 * those after the empty name say nothing that is not drawn already.
 * @param {Run} run
 */
export function captionsOf(run) {
  /** @type {Map<string, Caption | undefined>} */
  const captions = new Map();
  const [names, changing] = [new Set(/** @type {string[]} */ ([])), new Set()];
  for (const history of run.vertices.map((_, vertex) => run.portraits.of(vertex))) {
    const opening = new Map(history[0]?.[1].map(([name, exact]) => [name, exact]));
    for (const [name, exact] of history.flatMap(([, gauges]) => gauges)) {
      names.add(name);
      if (opening.get(name) !== exact) changing.add(name);
    }
  }
  for (const name of [...names].sort((a, b) => Number(changing.has(b)) - Number(changing.has(a)))) {
    captions.set(name, (vertex, round) => {
      const gauge = run.portrait(vertex, round)[1].find((gauge) => gauge[0] === name);
      return gauge ? (gauge[3] ?? gauge[1]) : null;
    });
  }
  /** @param {string} name @param {Caption} caption @param {string} [usual] */
  const offer = (name, caption, usual) => {
    const isTelling = run.vertices.some((_, v) => (caption(v, Infinity) ?? usual) !== usual);
    if (isTelling && !captions.has(name)) captions.set(name, caption);
  };
  /** @type {Caption[]} */
  const [output, id] = [
    (v, round) => run.output(v, round),
    (v) => run.vertices[v].id?.toString() ?? null,
  ];
  const isMark = run.vertices.every((_, v) =>
    /^(true|false)$/.test(output(v, Infinity) ?? "false"),
  );
  if (run.chosenLinks.size === 0 && !isMark) offer("output", output);
  offer("input", (vertex) => run.vertices[vertex].input);
  offer("weight", (vertex) => run.vertices[vertex].weight, "1");
  if (run.hasOwnIds) offer("id", id);
  captions.set("", undefined);
  offer("id", id);
  offer("output", output);
  return captions;
}

/**
 * @param {Run} run @param {State} state @param {Camera} camera @param {Lettering} lettering
 * @param {Caption | undefined} caption
 */
export function vertexShapes(run, state, camera, lettering, caption) {
  const { round, choice } = state;
  const { spots, radius } = camera;
  const link = choice.link === undefined ? null : run.links[choice.link];
  /** @param {number} vertex */
  const isChosen = (vertex) => [choice.vertex, link?.from, link?.to].includes(vertex);
  const visible = [...spots.keys()].filter(
    (vertex) => !run.vertices[vertex].absent && camera.sees(spots[vertex], radius),
  );
  const widest = Math.max(...run.vertices.map(({ label }) => textWidth(label, 1)));
  const innerSize = Math.min(15, radius * 1.05, (radius * 1.65) / widest);
  const isInside = innerSize >= 8;
  /** @type {Set<number>} */
  const ringed = new Set();

  const bodies = visible.map((vertex) => {
    const [mark, halted] = [run.mark(vertex, round), run.hasHalted(vertex, round)];
    const paint = run.hasAnswered(vertex, round) ? run.answers.colors[vertex]?.[1] : undefined;
    const attributes = {
      class: classes(
        "vertex",
        paint !== undefined && "painted",
        mark !== null && "marked",
        halted && "halted",
        vertex === choice.vertex && "chosen",
      ),
      "data-vertex": vertex,
      transform: `translate(${pathPoint(spots[vertex])})`,
    };
    const circles = rings(run, state, vertex, radius);
    if (circles.length > 0 || vertex === choice.vertex) {
      ringed.add(vertex);
      lettering.addVertex(spots[vertex], radius + 6);
    }
    return svg("g", attributes, [
      ...circles,
      vertexSymbol(radius, mark === null ? -1 : run.marks.indexOf(mark), halted, paint),
      isInside && svg("text", { "font-size": innerSize }, [run.name(vertex)]),
    ]);
  });

  /** @param {number} vertex */
  const rank = (vertex) => (isChosen(vertex) ? 1e9 : run.vertices[vertex].degree);
  const tags = visible
    .filter((vertex) => camera.gap >= LEAST_TAGGED_GAP || isChosen(vertex))
    .sort((a, b) => rank(b) - rank(a))
    .map((vertex) => {
      const { id } = run.vertices[vertex];
      const figure = caption?.(vertex, round) ?? "";
      const showsId = run.hasOwnIds && caption !== undefined && caption(vertex, -1) !== String(id);
      const lines = [
        ["name", isInside ? "" : run.name(vertex, 18)],
        ["figure", shortened(figure, 14)],
        ["id", showsId ? `id ${id}` : ""],
      ].filter(([, text]) => text);
      const size = radius > 14 || isChosen(vertex) ? 13 : 11;
      const clear = ringed.has(vertex) ? radius + 6 : radius;
      // Where all the lines find no room, the first ones may.
      for (; lines.length > 0; lines.pop()) {
        const width = Math.max(...lines.map(([, text]) => textWidth(text, size))) + 2;
        const height = lines.length * (size + 1) - 2;
        const centre = tagPlaces(run, spots, clear, vertex, width, height).find(
          (centre) =>
            (isChosen(vertex) || isNearest(spots, vertex, centre, width, height)) &&
            lettering.claim({ centre, width, height }),
        );
        if (!centre) continue;
        const transform = `translate(${pathPoint(centre)})`;
        const texts = lines.map(([style, text], row) =>
          svg("text", { class: style, y: (row - (lines.length - 1) / 2) * (size + 1) }, [text]),
        );
        return svg(
          "g",
          { class: "tag", "data-vertex": vertex, "font-size": size, transform },
          texts,
        );
      }
      return null;
    });
  return { bodies, tags };
}

/**
 * The circles around a vertex, the widest first.
 * @param {Run} run @param {State} state @param {number} vertex @param {number} radius
 */
function rings(run, { round, isPresenting }, vertex, radius) {
  const { faulty, root } = run.vertices[vertex];
  const styles = [
    faulty && !(isPresenting && round < run.last) && "fault",
    (run.divergence.get(vertex) ?? Infinity) <= round && "diverged",
    root && "root",
  ].filter((style) => style !== false);
  const inner = radius * (styles.length > 0 && run.mark(vertex, round) !== null ? 1.3 : 1.05);
  const step = 2 + radius / 6;
  return styles.map((style, at) =>
    svg("circle", { class: style, r: inner + (styles.length - at) * step }),
  );
}

/**
 * Centres for a box beside a vertex, those farthest from its edges first.
 * @param {Run} run @param {Spot[]} spots @param {number} radius @param {number} vertex
 * @param {number} width @param {number} height
 */
function tagPlaces(run, spots, radius, vertex, width, height) {
  const edges = run.ports[vertex].map((link) => {
    const other = spots[run.links[link].to];
    return Math.atan2(other.y - spots[vertex].y, other.x - spots[vertex].x);
  });
  return [2, 6, 0, 4, 1, 3, 5, 7]
    .map((eighth) => {
      const angle = (eighth * Math.PI) / 4;
      // Beyond about 70°, an edge is out of the way.
      return { angle, nearness: Math.max(0.35, ...edges.map((edge) => Math.cos(edge - angle))) };
    })
    .sort((a, b) => a.nearness - b.nearness)
    .map(({ angle }) => {
      // Which way to go on each axis: -1, 0 or 1.
      const [across, down] = [Math.round(Math.cos(angle)), Math.round(Math.sin(angle))];
      const clear = across && down ? radius * 0.72 + 4 : radius * 1.05 + 5;
      return {
        x: spots[vertex].x + across * (clear + width / 2),
        y: spots[vertex].y + down * (clear + height / 2),
      };
    });
}

/**
 * Whether a box is clearly nearer to this vertex than to any other.
 * @param {Spot[]} spots @param {number} vertex
 * @param {Spot} centre @param {number} width @param {number} height
 */
function isNearest(spots, vertex, centre, width, height) {
  const away = (/** @type {Spot} */ { x, y }) =>
    Math.hypot(
      Math.max(0, Math.abs(x - centre.x) - width / 2),
      Math.max(0, Math.abs(y - centre.y) - height / 2),
    );
  const least = away(spots[vertex]) + 3;
  return spots.every((spot, other) => other === vertex || away(spot) > least);
}
