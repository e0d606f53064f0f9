// Two runs on the union of their graphs, and the messages in which they differ.

/** @import { ComparisonData, Recording, Vertex } from "./data.js" */
/** @import { Message, Moment } from "./run.js" */
import { Run } from "./run.js";

export class Comparison {
  /** By round, the links whose messages differ. @type {Map<number, Set<number>>} */
  differences = new Map();
  /** The round in which a vertex first sends such a message. @type {Map<number, number>} */
  divergence = new Map();

  /** @param {ComparisonData} data */
  constructor(data) {
    this.data = data;
    const recordings = united(data);
    this.runs = data.runs.map((run, side) => new Run({ ...run, recording: recordings[side] }));
    const [a, b] = this.runs;
    this.vertices = a.vertices;
    this.links = a.links;
    this.rounds = Math.max(a.rounds, b.rounds);
    // A round can be compared if each run has it or has ended before it.
    const ends = this.runs.map((run) => (run.last === run.rounds ? this.rounds : run.last));
    const starts = this.runs.map((run) => run.first);
    this.first = Math.max(...starts);
    this.last = Math.max(this.first, Math.min(...ends));

    const shared = {
      differences: this.differences,
      divergence: this.divergence,
      kinds: new Set([...a.kinds, ...b.kinds]),
      marks: [...new Set([...a.marks, ...b.marks])],
    };
    for (const run of this.runs) Object.assign(run, shared);
    if (a.heading.budget === null && b.heading.budget === null) {
      a.fullLength = b.fullLength = Math.max(a.fullLength, b.fullLength);
    }

    const [round, from, to] = data.first ?? [Infinity];
    for (let later = round; later <= this.last; later++) this.#compare(later);
    const link = this.links.findIndex((link) => link.from === from && link.to === to);
    /** @type {Moment | null} */
    this.landmark = data.first && { round, choice: link < 0 ? {} : { link } };
  }

  /** @param {number} round */
  #compare(round) {
    const [a, b] = this.runs.map((run) => run.mail(round));
    const links = [...new Set([...a.keys(), ...b.keys()])].sort((one, other) => one - other);
    const differing = links.filter((link) => !this.#agree(a.get(link), b.get(link)));
    if (differing.length > 0) this.differences.set(round, new Set(differing));
    for (const { from } of differing.map((link) => this.links[link])) {
      if (!this.divergence.has(from)) this.divergence.set(from, round);
    }
  }

  /** @param {Message | undefined} a @param {Message | undefined} b */
  #agree(a, b) {
    if (!a || !b || a.length !== b.length) return false;
    const sameBits = a.checksum === undefined ? a.bits === b.bits : a.checksum === b.checksum;
    if (!sameBits || this.data.bitsOnly) return sameBits;
    // An abridged message has lost its values.
    const hasAllValues = [a, b].every(({ fields, moreFields }) => fields.length > 0 && !moreFields);
    return hasAllValues ? a.text === b.text : a.kind === b.kind;
  }
}

/**
 * The two recordings, renumbered so that a vertex or a link has the same place in both.
 * @param {ComparisonData} data
 * @returns {Recording[]}
 */
function united({ runs, places }) {
  /** @type {Vertex[]} */
  const vertices = [];
  /** @type {Recording["links"]} */
  const links = [];
  /** @type {Map<string, number>} */
  const linkPlaces = new Map();
  const renumberings = runs.map(({ recording }, side) => {
    recording.vertices.forEach((own, vertex) => {
      const blank = { absent: true, faulty: false, root: false, halted: null, columns: [] };
      vertices[places[side][vertex]] ??= { ...own, ...blank };
    });
    return recording.links.map((ends) => {
      const [from, to] = [places[side][ends[0]], places[side][ends[1]]];
      const link = linkPlaces.get(`${from} ${to}`) ?? links.push([from, to, 0, -1]) - 1;
      linkPlaces.set(`${from} ${to}`, link);
      return link;
    });
  });
  return runs.map(({ recording }, side) => {
    const all = { vertices: [...vertices], links: [...links] };
    const [vertexAt, linkAt] = [places[side], renumberings[side]];
    recording.vertices.forEach((own, vertex) => (all.vertices[vertexAt[vertex]] = own));
    recording.links.forEach(([from, to, port], turn) => {
      all.links[linkAt[turn]] = [vertexAt[from], vertexAt[to], port, turn];
    });
    return { ...renumbered(recording, vertexAt, linkAt), ...all };
  });
}

/**
 * @param {Recording} recording @param {number[]} vertexAt @param {number[]} linkAt
 * @returns {Recording}
 */
function renumbered(recording, vertexAt, linkAt) {
  /** @type {<Value>(entries: [number | string, Value][], at: number[]) => [number, Value][]} */
  const pairs = (entries, at) => entries.map(([key, value]) => [at[Number(key)], value]);
  /** @type {<Value>(record: Record<number, Value>, at: number[]) => Record<number, Value>} */
  const keyed = (record, at) => Object.fromEntries(pairs(Object.entries(record), at));
  const { answers } = recording;
  return {
    ...recording,
    edgeWeights: keyed(recording.edgeWeights, linkAt),
    before: keyed(recording.before, vertexAt),
    paidBefore: keyed(recording.paidBefore, linkAt),
    answers: {
      name: answers.name,
      vertices: answers.vertices.map((vertex) => vertexAt[vertex]),
      links: answers.links.map((link) => linkAt[link]),
      colors: keyed(answers.colors, vertexAt),
    },
    logs: recording.logs.map((log) => ({
      ...log,
      sent: log.sent.map((number, at) => (at % 2 === 0 ? linkAt[number] : number)),
      portraits: pairs(log.portraits, vertexAt),
      payments: pairs(log.payments, linkAt),
      remarks: log.remarks.map(([by, about, said]) => [
        vertexAt[by],
        about === null ? null : vertexAt[about],
        said,
      ]),
    })),
  };
}
