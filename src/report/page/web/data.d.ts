// What the Rust side writes into the page. Vertices and links go by their places in `recording`.

export interface Data {
  heading: Heading;
  /** The longest message of each `span` rounds, for the whole run. */
  chart: { span: number; longest: number[] };
  recording: {
    vertices: Vertex[];
    links: [from: number, to: number, port: number][];
    /** The portraits that held before the first frame. */
    before: [vertex: number, portrait: Portrait][];
    /** Consecutive rounds, at least one. Round 0 is the state before the run. */
    logs: RoundLog[];
  };
}

export interface Heading {
  program: string;
  settings: [name: string, value: string][];
  vertices: number;
  edges: number;
  scale: string;
  budget: number | null;
  arithmetic: string;
  provenMaxBits: number | null;
  rounds: number;
  messages: number;
  totalBits: number;
  maxBits: number;
  violations: number;
  splitRounds: number;
  ending: "finished" | "stopped" | "limit";
  advice: string | null;
  wrongOutput: string | null;
  findings: [heading: string, sentence: string][];
}

export interface Vertex {
  label: string;
  id: number | null;
  weight: string;
  degree: number;
  at: [x: number, y: number];
  halted: number | null;
  columns: [name: string, value: string][];
}

export interface RoundLog {
  round: number;
  /** Of the whole graph. */
  load: [messages: number, bits: number, longest: number, violations: number];
  contents: [kind: string, length: number, bits: string, fields: Field[], moreFields: number][];
  /** For each message its link, then its place in `contents`. */
  sent: number[];
  portraits: [vertex: number, portrait: Portrait][];
  remarks: [vertex: number, about: number | null, sentence: string][];
  abridged: boolean;
}

export type Field = [name: string, value: string | null, span: [start: number, end: number] | null];
export type Gauge = [name: string, exact: string, size: number | null, near: string | null];
export type Portrait = [mark: string | null, gauges: Gauge[]];
