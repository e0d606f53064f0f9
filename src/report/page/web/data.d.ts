// What the Rust side writes into the page. Vertices and links go by their places in `recording`.

export interface Data extends RunData {
  chart: Chart;
  opening: { round: number } | "failure" | null;
}

export interface ComparisonData {
  runs: RunData[];
  /** For each run, the place of each of its vertices among those of both. */
  places: number[][];
  names: string[];
  bitsOnly: boolean;
  isEqual: boolean;
  /** The first message that differs. */
  first: [round: number, from: number, to: number] | null;
  changes: [setting: string, a: string, b: string][];
  sameGraph: boolean;
  /** How many vertices differ in their result. */
  results: number;
}

export interface RunData {
  heading: Heading;
  notes: { notice: string | null; advice: string | null; error: string | null };
  recording: Recording;
}

/** The longest message of each `span` rounds, for the whole run. */
export interface Chart {
  span: number;
  longest: number[];
}

/** An edge goes by one of its two links. */
export interface Recording {
  vertices: Vertex[];
  /** A comparison adds each link's place in its own run, or -1 if only the other run has it. */
  links: [from: number, to: number, port: number, turn?: number][];
  edgeWeights: Record<number, string>;
  hasOwnIds: boolean;
  /** The outputs, as chosen vertices, chosen links or colours. */
  answers: {
    name: string;
    vertices: number[];
    links: number[];
    colors: Record<number, [number: string, paint: string]>;
  };
  /** The portraits of vertices and the payments of edges before the first log. */
  before: Record<number, Portrait>;
  paidBefore: Record<number, Amount>;
  /** Consecutive rounds, at least one. Round 0 is the state before the run. */
  logs: RoundLog[];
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
  ending: "finished" | "stopped" | "limit" | null;
  wrongOutput: string | null;
  findings: [heading: string, sentence: string][];
  warnings: string[];
  check: {
    name: string;
    correct: boolean | null;
    flaw: string | null;
    /** What the outputs are, if they are right. */
    sentence: string | null;
  } | null;
  cut: [edges: number, bits: number] | null;
}

export interface Vertex {
  label: string;
  id: number | null;
  weight: string;
  degree: number;
  input: string | null;
  root: boolean;
  /** Whether it is on the side of the cut that was named. */
  side: boolean;
  faulty: boolean;
  /** A comparison sets it for a vertex that only the other run has. */
  absent?: boolean;
  at: [x: number, y: number];
  halted: number | null;
  columns: [name: string, value: string][];
}

export interface RoundLog {
  round: number;
  /** Of the whole graph. */
  load: [messages: number, bits: number, longest: number, violations: number];
  contents: Content[];
  /** For each message its link, then its place in `contents`. */
  sent: number[];
  portraits: [vertex: number, portrait: Portrait][];
  /** The edges whose sum changed. */
  payments: [edge: number, sum: Amount][];
  remarks: [vertex: number, about: number | null, sentence: string][];
  abridged: boolean;
}

export type Content = [
  kind: string,
  length: number,
  bits: string,
  fields: Field[],
  moreFields: number,
  checksum?: number,
];
export type Amount = [exact: string, size: number | null, near: string | null];
export type Field = [name: string, value: string | null, span: [start: number, end: number] | null];
export type Gauge = [name: string, exact: string, size: number | null, near: string | null];
export type Portrait = [mark: string | null, gauges: Gauge[]];
