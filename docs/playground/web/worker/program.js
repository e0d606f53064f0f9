/* global importScripts, startNode */
// Plays every vertex with the student's generator, one step for each call from src/script.rs.

import { delta, fixed, gamma, inspect, Message, toJson, width } from "./codes.js";
import { Letter, SLEEP, Vertex } from "./vertex.js";

/** @import { Question, Report } from "../types.js" */
/** @typedef {Generator<unknown, unknown, (Message | null)[]>} Rounds */

const MAX_PRINTS = 200;
const MAX_PRINT_LENGTH = 500;
/** So many steps are announced, so that the page can say where a run hangs. */
const MAX_ANNOUNCED = 5000;
/** What the browser's words usually mean in a node. @type {[RegExp, string][]} */
const HINTS = [
  [
    /^SyntaxError.*(reserved word|yield)/,
    "only a function* can yield, and a callback in it cannot",
  ],
  [/^TypeError.*\bnull\b/, "the inbox holds null for a port on which nothing came"],
];

export class Program {
  /** Where the code is, as a script. Not every browser counts the lines of what `eval` runs. */
  #address;
  /** @type {(() => (v: Vertex) => unknown) | undefined} */
  #compiled;
  #report;
  #lines;
  /** @type {(v: Vertex) => unknown} */
  #node = () => null;
  /** @type {Map<number, { v: Vertex, label: string, rounds?: Rounds }>} */
  #running = new Map();
  /** @type {{ v: Vertex, label: string } | undefined} */
  #current;
  #prints = 0;
  #steps = 0;
  /** The line of the latest error, or 0. */
  line = 0;

  /** @param {string} code @param {(report: Report) => void} report */
  constructor(code, report) {
    this.#report = report;
    this.#lines = code.split("\n").length;
    Object.assign(globalThis, { gamma, delta, fixed, width });
    for (const level of /** @type {const} */ (["log", "info", "debug", "warn", "error"])) {
      console[level] = (...values) => this.#print(values);
    }
    // A run must repeat exactly, for its transcript and for a search.
    Math.random = () => {
      if (!this.#current) throw new Error("only a vertex has random numbers: draw inside node");
      return this.#current.v.random();
    };
    const ending = ';return typeof node === "function" ? node : null}';
    const script = `self.startNode = function () {"use strict"; ${code}\n${ending}`;
    this.#address = URL.createObjectURL(new Blob([script], { type: "text/javascript" }));
  }

  /** Reports no prints or steps, as for a search. */
  hush() {
    this.#prints = this.#steps = Infinity;
  }

  /** Starts a run, with new top-level variables. Returns what is wrong with the code, if anything. */
  reset() {
    // No vertex has used the last start.
    if (this.#compiled && !this.#running.size) return;
    // A large run is repeated for its page, and has printed already.
    if (this.#compiled) this.#prints = Infinity;
    this.#running.clear();
    this.#current = undefined;
    const compile = () => {
      importScripts(this.#address);
      return startNode;
    };
    try {
      this.#node = (this.#compiled ??= compile())();
      if (!this.#node) return "the code must define function* node(v) { … }";
    } catch (error) {
      return this.#describe(error, () =>
        this.#compiled ? 0 : lineOfThrow(compile, this.#address),
      );
    }
  }

  /** Runs one vertex up to its next `yield`. @param {string} json a Question */
  step(json) {
    /** @type {Question} */
    const { id, round, inbox, knows } = JSON.parse(json);
    if (knows) this.#running.set(id, { v: new Vertex(knows), label: knows.label });
    const vertex = (this.#current = this.#running.get(id));
    if (!vertex) throw new Error(`the vertex with id ${id} never started`);
    const { v, label } = vertex;
    if (this.#steps++ <= MAX_ANNOUNCED) {
      this.#report({ at: this.#steps > MAX_ANNOUNCED ? null : { label, round } });
    }
    v.round = round;
    v.inbox = inbox.map((bits, port) => (bits === null ? null : new Message(port, bits)));
    let findLine = () => 0;
    try {
      const rounds = (vertex.rounds ??= roundsOf(this.#node(v)));
      const { done, value } = rounds.next(v.inbox);
      if (done) return toJson({ next: "halt", send: [], output: value ?? v.output });
      findLine = () => lineOfThrow(() => rounds.throw("a bad yield"), this.#address);
      return toJson({ ...outboxOf(value), output: v.output });
    } catch (error) {
      return JSON.stringify({ error: this.#describe(error, findLine) });
    }
  }

  /** @param {unknown} error @param {() => number} findLine for an error whose stack has none */
  #describe(error, findLine) {
    const stack = error instanceof Error ? String(error.stack) : "";
    const line = Number(stack.match(`${this.#address}:(\\d+)`)?.[1] ?? findLine());
    this.line = Math.min(line, this.#lines);
    // Past the last line, the browser would name a token that the student did not write.
    const isUnclosed = line > this.#lines && error instanceof SyntaxError;
    let cause = isUnclosed ? "SyntaxError: the brackets do not match" : inspect(error);
    const hint = HINTS.find(([words]) => words.test(cause));
    cause = cause.slice(0, MAX_PRINT_LENGTH) + (hint ? ` (${hint[1]})` : "");
    return this.line ? `line ${this.line}: ${cause}` : cause;
  }

  /** @param {unknown[]} values */
  #print(values) {
    if (this.#prints++ > MAX_PRINTS) return;
    const text = values.map((value) => (typeof value === "string" ? value : inspect(value)));
    const place = this.#current
      ? `round ${this.#current.v.round}, vertex ${this.#current.label}`
      : "";
    this.#report({
      print:
        this.#prints > MAX_PRINTS
          ? ["", `Only the first ${MAX_PRINTS} lines are shown.`]
          : [place, text.join(" ").slice(0, MAX_PRINT_LENGTH)],
    });
  }
}

/** A node with no `yield` halts at once. @param {unknown} result @returns {Rounds} */
function roundsOf(result) {
  const type = Object.prototype.toString.call(result);
  if (type === "[object Generator]") return /** @type {Rounds} */ (result);
  if (type === "[object Promise]" || type === "[object AsyncGenerator]") {
    throw new TypeError("node cannot be async: write function* node(v), and yield for each round");
  }
  // eslint-disable-next-line require-yield
  return (function* () {
    return result;
  })();
}

/** Reads what a node yielded: nothing, an outbox, or a list of outboxes. @param {unknown} yielded */
function outboxOf(yielded) {
  /** @type {Map<number, [number, string, string]>} */
  const send = new Map();
  let next = "continue";
  for (const entry of /** @type {unknown[]} */ ([yielded ?? []]).flat(8)) {
    if (entry === SLEEP) next = "sleep";
    else if (!(entry instanceof Letter)) {
      throw new TypeError(`yield v.to(…) or v.toAll(…), and not ${inspect(entry)}`);
    } else if (send.has(entry.port)) {
      throw new RangeError(`two messages for port ${entry.port} in one round`);
    } else send.set(entry.port, [entry.port, entry.bits, entry.kind]);
  }
  return { next, send: [...send.values()] };
}

/**
 * The line of a script at which an action throws, or 0. No stack has it for a syntax error or a `yield`, but the
 * browser tells it for an error that nothing catches, as in an event listener.
 * @param {() => unknown} action @param {string} address
 */
function lineOfThrow(action, address) {
  let line = 0;
  onerror = (_message, file, number) => {
    if (file === address) line = number ?? 0;
    return true;
  };
  const target = new EventTarget();
  target.addEventListener("act", action);
  target.dispatchEvent(new Event("act"));
  onerror = null;
  return line;
}
