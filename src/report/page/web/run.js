// The recorded run, indexed for the views. Nothing here knows an algorithm.

/** @import { Data, Field, Portrait } from "./data.js" */
import { isolated, shortened } from "./words.js";

/**
 * @typedef {object} Message
 * @property {string} kind
 * @property {number} length
 * @property {string} bits Only the beginning of a very long message.
 * @property {Field[]} fields
 * @property {number} moreFields
 * @property {string} text Its kind and values, as in `short t=5`.
 * @property {number} grade
 */

/**
 * One direction of an edge.
 * @typedef {{ from: number, to: number, port: number, reverse: number, bits: number }} Link
 */

/** The share of the budget up to which each grade reaches. Most messages are far below it. */
export const SHARES = [1 / 16, 1 / 8, 1 / 4, 1 / 2, 1];
/** The grade of a violation. */
export const OVER = SHARES.length;

export class Run {
  /** @type {Map<number, Map<number, Message>>} */
  #mail = new Map();

  /** @param {Data} data */
  constructor({ heading, notes, chart, recording }) {
    this.notes = notes;
    this.heading = heading;
    this.chart = chart;
    this.vertices = recording.vertices;
    this.logs = recording.logs;
    this.first = recording.logs[0].round;
    this.last = this.first + recording.logs.length - 1;
    /** The length that colours are shares of. */
    this.fullLength = heading.budget ?? Math.max(1, heading.maxBits);

    const places = new Map(recording.links.map(([from, to], link) => [`${from} ${to}`, link]));
    /** @type {Link[]} */
    this.links = recording.links.map(([from, to, port]) => {
      return { from, to, port, reverse: places.get(`${to} ${from}`) ?? 0, bits: 0 };
    });
    /** Each vertex's outgoing links, by port. @type {number[][]} */
    this.ports = recording.vertices.map(() => []);
    this.links.forEach(({ from }, link) => this.ports[from].push(link));
    /** Each edge's link from its first end, in vertex order. */
    this.edges = this.ports.flatMap((links, from) =>
      links
        .filter((link) => this.links[link].to > from)
        .sort((a, b) => this.links[a].to - this.links[b].to),
    );

    /** @type {{ round: number, portrait: Portrait }[][]} */
    this.histories = recording.vertices.map(() => []);
    for (const [vertex, portrait] of Object.entries(recording.before)) {
      this.histories[Number(vertex)].push({ round: this.first - 1, portrait });
    }
    /** @type {{ round: number, link: number } | null} */
    this.violation = null;
    for (const { round, portraits, sent, contents } of recording.logs) {
      for (const [vertex, portrait] of portraits) this.histories[vertex].push({ round, portrait });
      for (let index = 0; index < sent.length; index += 2) {
        const [link, length] = [sent[index], contents[sent[index + 1]][1]];
        this.links[link].bits += length;
        if (this.grade(length) === OVER) this.violation ??= { round, link };
      }
    }

    const marks = this.histories.flat().flatMap(({ portrait }) => portrait[0] ?? []);
    // A program that marks nothing may still answer yes or no.
    this.marksOutput =
      marks.length === 0 && recording.vertices.some((_, v) => this.output(v, Infinity) === "true");
    this.marks = this.marksOutput ? ["output true"] : [...new Set(marks)];
    this.isWholeGraph =
      this.edges.length === heading.edges && recording.vertices.length === heading.vertices;
    this.isWholeTime = this.first <= 1 && this.last === heading.rounds;
  }

  /** @param {number} length */
  grade(length) {
    return SHARES.findLastIndex((share) => length > share * this.fullLength) + 1;
  }

  /** @param {number} round */
  log(round) {
    return this.logs[round - this.first];
  }

  /**
   * A round's messages by link.
   * @param {number} round
   */
  mail(round) {
    let mail = this.#mail.get(round);
    if (!mail) {
      const { contents, sent } = this.log(round) ?? { contents: [], sent: [] };
      const messages = contents.map(([kind, length, bits, fields, moreFields]) => {
        const values = fields.flatMap(([name, value]) => (value ? `${name}=${value}` : []));
        const text = [kind, ...values].join(" ").trim();
        return { kind, length, bits, fields, moreFields, text, grade: this.grade(length) };
      });
      mail = new Map();
      for (let at = 0; at < sent.length; at += 2) mail.set(sent[at], messages[sent[at + 1]]);
      this.#mail.set(round, mail);
    }
    return mail;
  }

  /**
   * Whether a violation stopped the run in this round, before the link had its turn.
   * @param {number} link @param {number} round
   */
  isCutOff(link, round) {
    const stop = this.heading.ending === "stopped" ? this.violation : null;
    return stop?.round === round && link > stop.link;
  }

  /**
   * What a vertex said of its step in a round.
   * @param {number} vertex @param {number} round
   */
  remarks(vertex, round) {
    const remarks = this.log(round)?.remarks.filter(([speaker]) => speaker === vertex) ?? [];
    return remarks.map(([, about, sentence]) => ({ about, sentence }));
  }

  /**
   * @param {number} vertex @param {number} round
   * @returns {Portrait}
   */
  portrait(vertex, round) {
    return this.histories[vertex].findLast((entry) => entry.round <= round)?.portrait ?? [null, []];
  }

  /** @param {number} vertex @param {number} round */
  mark(vertex, round) {
    if (this.marksOutput) return this.output(vertex, round) === "true" ? this.marks[0] : null;
    return this.portrait(vertex, round)[0];
  }

  /** @param {number} vertex @param {number} round */
  hasHalted(vertex, round) {
    return (this.vertices[vertex].halted ?? NaN) <= round;
  }

  /**
   * A vertex's output, from the round in which it is final.
   * @param {number} vertex @param {number} round
   */
  output(vertex, round) {
    const { halted, columns } = this.vertices[vertex];
    if (round < (halted ?? this.heading.rounds)) return null;
    return columns.find(([name]) => name === "output")?.[1] ?? null;
  }

  /** @param {number} vertex @param {number} most */
  name(vertex, most = 40) {
    return isolated(shortened(this.vertices[vertex].label, most));
  }

  /** @param {number} link @param {number} most */
  linkName(link, most = 40) {
    const { from, to } = this.links[link];
    return `${this.name(from, most)} → ${this.name(to, most)}`;
  }
}
