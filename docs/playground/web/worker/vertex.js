// The `v` that a node is given: what one vertex knows, and how it addresses its messages.

import { inspect, whole } from "./codes.js";

/** @import { Message } from "./codes.js" */
/** @import { Knowledge } from "../types.js" */

const MAX_KIND_BYTES = 64;

/** One entry of what a node yields. */
export class Letter {
  /** @param {number} port @param {string} bits @param {string} kind */
  constructor(port, bits, kind) {
    this.port = port;
    this.bits = bits;
    this.kind = kind;
  }
}

export const SLEEP = Symbol("sleep");

export class Vertex {
  #knows;
  #state;
  /** The round that the next `yield` sends in. */
  round = 1;
  /** The latest inbox. @type {(Message | null)[]} */
  inbox = [];
  /** For a vertex that sleeps and never returns. @type {unknown} */
  output = null;

  /** @param {Knowledge} knows */
  constructor(knows) {
    this.#knows = knows;
    this.#state = BigInt(knows.seed);
    this.id = knows.id;
    this.idBound = knows.idBound;
    this.n = knows.n;
    this.degree = knows.degree;
    this.ports = Array.from({ length: knows.degree }, (_, port) => port);
    this.weight = whole(BigInt(knows.weight));
    this.seed = knows.seed;
  }

  get maxDegree() {
    return this.#knows.maxDegree ?? untold("maxDegree", "Knows Δ");
  }

  get root() {
    return this.#knows.root ?? untold("root", "Knows the root");
  }

  get edgeWeights() {
    const weights = this.#knows.edgeWeights ?? untold("edgeWeights", "Edge weights");
    return weights.map((weight) => whole(BigInt(weight)));
  }

  /** The vertex's next random number from 0 up to 1, by SplitMix64 from its seed. */
  random() {
    let mixed = (this.#state = BigInt.asUintN(64, this.#state + 0x9e3779b97f4a7c15n));
    mixed = BigInt.asUintN(64, (mixed ^ (mixed >> 30n)) * 0xbf58476d1ce4e5b9n);
    mixed = BigInt.asUintN(64, (mixed ^ (mixed >> 27n)) * 0x94d049bb133111ebn);
    return Number((mixed ^ (mixed >> 31n)) >> 11n) / 2 ** 53;
  }

  /**
   * Addresses bits to one port or several. Only reports see the kind.
   * @param {number | Iterable<number>} ports @param {string} bits
   */
  to(ports, bits, kind = "message") {
    if (typeof bits !== "string" || !/^[01]+$/.test(bits)) {
      throw new TypeError(
        `a message is a string of 0 and 1, such as gamma(5), and not ${inspect(bits)}`,
      );
    }
    if (typeof kind !== "string" || !kind || kind.length > MAX_KIND_BYTES) {
      throw new TypeError(`a kind is a short name, and not ${inspect(kind)}`);
    }
    return (typeof ports === "object" && ports ? [...ports] : [ports]).map((port) => {
      if (!Number.isInteger(port) || port < 0 || port >= this.#knows.degree) {
        throw new RangeError(`no port ${inspect(port)}: the degree is ${this.#knows.degree}`);
      }
      return new Letter(port, bits, kind);
    });
  }

  /** @param {string} bits */
  toAll(bits, kind = "message") {
    return this.to(this.ports, bits, kind);
  }

  /**
   * Yield this to send the outbox, and then skip rounds until a message comes.
   * @param {unknown} outbox
   */
  sleep(outbox = []) {
    return [outbox, SLEEP];
  }
}

/** @param {string} key @param {string} box @returns {never} */
function untold(key, box) {
  throw new Error(`a vertex is told v.${key} only if the box “${box}” is checked`);
}
