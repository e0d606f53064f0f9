// The recorded run, indexed for the views. Nothing here knows an algorithm.

/** @import { Amount, Field, Portrait, RoundLog, RunData } from "./data.js" */
import { History } from "./history.js";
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
 * @property {number} hue The place of its kind's colour.
 * @property {number} [checksum] Of a message that is long enough to be cut.
 */

/**
 * One direction of an edge.
 * @typedef {object} Link
 * @property {number} from
 * @property {number} to
 * @property {number} port
 * @property {number} reverse
 * @property {number} edge The same number for both directions.
 * @property {number} turn Its place in the order of sending, or -1 if the run lacks it.
 * @property {number} bits
 */

/** @typedef {{ vertex?: number, link?: number }} Choice At most one of the two. */
/** @typedef {{ round: number, choice: Choice }} Moment */

/**
 * What can be stepped through: a run, or two together.
 * @typedef {object} Timeline
 * @property {number} first
 * @property {number} last
 * @property {number} rounds Including those that were not recorded.
 * @property {{ label: string }[]} vertices
 * @property {Link[]} links
 * @property {Moment | null} landmark What the reader comes for: a failure or a first difference.
 */

/** The share of the budget up to which each grade reaches. Most messages are far below it. */
export const SHARES = [1 / 16, 1 / 8, 1 / 4, 1 / 2, 1];
/** The grade of a violation. */
export const OVER = SHARES.length;
/** So many kinds have a colour of their own. All others share the next. */
export const HUES = 7;

/** @type {RoundLog} */
const EMPTY_LOG = {
  round: 0,
  load: [0, 0, 0, 0],
  contents: [],
  sent: [],
  portraits: [],
  payments: [],
  remarks: [],
  abridged: false,
};

export class Run {
  /** @type {Map<number, Map<number, Message>>} */
  #mail = new Map();
  /** In a comparison, each round's links whose messages differ. @type {Map<number, Set<number>>} */
  differences = new Map();
  /** In a comparison, the round in which a vertex first sends one. @type {Map<number, number>} */
  divergence = new Map();

  /** @param {RunData} data */
  constructor({ heading, notes, recording }) {
    this.notes = notes;
    this.heading = heading;
    this.rounds = heading.rounds;
    this.hasOwnIds = recording.hasOwnIds;
    this.answers = recording.answers;
    this.vertices = recording.vertices;
    this.logs = recording.logs;
    this.first = recording.logs[0].round;
    this.last = this.first + recording.logs.length - 1;
    /** The length that colours are shares of. */
    this.fullLength = heading.budget ?? Math.max(1, heading.maxBits);

    const places = new Map(recording.links.map(([from, to], link) => [`${from} ${to}`, link]));
    /** @type {Link[]} */
    this.links = recording.links.map(([from, to, port, turn], link) => {
      const reverse = places.get(`${to} ${from}`) ?? 0;
      return {
        from,
        to,
        port,
        reverse,
        edge: Math.min(link, reverse),
        turn: turn ?? link,
        bits: 0,
      };
    });
    /** Each vertex's outgoing links, by port. @type {number[][]} */
    this.ports = recording.vertices.map(() => []);
    this.links.forEach(({ from, turn }, link) => turn >= 0 && this.ports[from].push(link));
    for (const links of this.ports) links.sort((a, b) => this.links[a].port - this.links[b].port);
    /** Each edge's link from its first end, in vertex order. */
    this.edges = this.ports.flatMap((links, from) =>
      links
        .filter((link) => this.links[link].to > from)
        .sort((a, b) => this.links[a].to - this.links[b].to),
    );

    const weights = Object.entries(recording.edgeWeights);
    this.edgeWeights = new Map(weights.map(([link, weight]) => [this.links[+link].edge, weight]));
    this.chosenLinks = new Set(recording.answers.links);
    this.chosenVertices = new Set(recording.answers.vertices);

    /** By vertex. @type {History<Portrait>} */
    this.portraits = new History();
    /** By edge. @type {History<Amount>} */
    this.payments = new History();
    /** In order of first use. @type {Set<string>} */
    this.kinds = new Set();
    /** @type {{ round: number, link: number } | null} */
    this.violation = null;
    /** The first message over the program's own bound. @type {Moment | null} */
    this.overProven = null;
    /** The first of the longest messages. @type {Moment | null} */
    this.longest = null;
    this.#index(recording);

    const marks = this.portraits.all().flatMap(([mark]) => mark ?? []);
    const finalMarks = recording.answers.vertices.flatMap((v) => this.mark(v, Infinity) ?? []);
    this.marks = [...new Set([...marks, ...finalMarks])];
    this.mostPaid = this.payments.all().reduce((most, [, size]) => Math.max(most, size ?? 0), 0);
    const shown = recording.vertices.filter(({ absent }) => !absent);
    this.isWholeGraph = this.edges.length === heading.edges && shown.length === heading.vertices;
    this.isWholeTime = this.first <= 1 && this.last === heading.rounds;
    this.landmark = this.#failure();
  }

  /** @param {RunData["recording"]} recording */
  #index({ before, paidBefore, logs }) {
    const { maxBits, provenMaxBits } = this.heading;
    for (const [vertex, old] of Object.entries(before)) this.portraits.add(+vertex, -1, old);
    for (const [link, sum] of Object.entries(paidBefore))
      this.payments.add(this.links[+link].edge, -1, sum);
    for (const { round, portraits, payments, sent, contents } of logs) {
      for (const [vertex, portrait] of portraits) this.portraits.add(vertex, round, portrait);
      for (const [link, sum] of payments) this.payments.add(this.links[link].edge, round, sum);
      for (const [kind] of contents) this.kinds.add(kind);
      for (let index = 0; index < sent.length; index += 2) {
        const [link, length] = [sent[index], contents[sent[index + 1]][1]];
        this.links[link].bits += length;
        if (this.grade(length) === OVER) this.violation ??= { round, link };
        if (length > (provenMaxBits ?? Infinity)) this.overProven ??= { round, choice: { link } };
        if (length === maxBits) this.longest ??= { round, choice: { link } };
      }
    }
  }

  /** @returns {Moment | null} */
  #failure() {
    const { violation, heading } = this;
    if (violation) return { round: violation.round, choice: { link: violation.link } };
    if (this.overProven) return this.overProven;
    const isRight = heading.wrongOutput === null && heading.check?.correct !== false;
    if (heading.ending === "finished" && isRight) return null;
    const vertex = this.vertices.findIndex(({ faulty }) => faulty);
    return { round: this.last, choice: vertex < 0 ? {} : { vertex } };
  }

  /** @param {string} kind */
  hue(kind) {
    return Math.min(HUES, [...this.kinds].indexOf(kind));
  }

  /** @param {number} length */
  grade(length) {
    return SHARES.findLastIndex((share) => length > share * this.fullLength) + 1;
  }

  /** @param {number} round */
  log(round) {
    return this.logs[round - this.first] ?? EMPTY_LOG;
  }

  /**
   * A round's messages by link.
   * @param {number} round
   */
  mail(round) {
    let mail = this.#mail.get(round);
    if (!mail) {
      const { contents, sent } = this.log(round);
      const messages = contents.map(([kind, length, bits, fields, moreFields, checksum]) => {
        const values = fields.flatMap(([name, value]) => (value ? `${name}=${value}` : []));
        const text = [kind, ...values].join(" ").trim();
        const [grade, hue] = [this.grade(length), this.hue(kind)];
        return { kind, length, bits, fields, moreFields, checksum, text, grade, hue };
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
    return stop?.round === round && this.links[link].turn > this.links[stop.link].turn;
  }

  /**
   * What a vertex said of its step in a round.
   * @param {number} vertex @param {number} round
   */
  remarks(vertex, round) {
    const remarks = this.log(round).remarks.filter(([speaker]) => speaker === vertex);
    return remarks.map(([, about, sentence]) => ({ about, sentence }));
  }

  /**
   * @param {number} vertex @param {number} round
   * @returns {Portrait}
   */
  portrait(vertex, round) {
    return this.portraits.at(vertex, round) ?? [null, []];
  }

  /** @param {number} vertex @param {number} round */
  mark(vertex, round) {
    // A vertex that its answer singles out has a mark, even if its program gives it none.
    const isChosen = this.chosenVertices.has(vertex) && this.hasAnswered(vertex, round);
    return this.portrait(vertex, round)[0] ?? (isChosen ? this.answers.name : null);
  }

  /** @param {number} vertex @param {number} round */
  hasHalted(vertex, round) {
    return (this.vertices[vertex].halted ?? NaN) <= round;
  }

  /**
   * Whether a vertex's output is final.
   * @param {number} vertex @param {number} round
   */
  hasAnswered(vertex, round) {
    return round >= (this.vertices[vertex].halted ?? this.rounds);
  }

  /** @param {number} vertex @param {number} round */
  output(vertex, round) {
    if (!this.hasAnswered(vertex, round)) return null;
    return this.vertices[vertex].columns.find(([name]) => name === "output")?.[1] ?? null;
  }

  /**
   * Whether a link's sender has named it in its output, as part of a matching or a tree.
   * @param {number} link @param {number} round
   */
  isChosen(link, round) {
    return this.chosenLinks.has(link) && this.hasAnswered(this.links[link].from, round);
  }

  /**
   * What has been paid over a link's edge, up to and including a round.
   * @param {number} link @param {number} round
   */
  paid(link, round) {
    const sum = this.payments.at(this.links[link].edge, round);
    return (
      sum && { exact: sum[0], short: sum[2] ?? sum[0], share: (sum[1] ?? 0) / this.mostPaid || 0 }
    );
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
