// What the page, the worker, the Rust side and pack.rs hand to one another.

/** What pack.rs puts into the file. */
export interface Assets {
  /** Gzipped, in base64. */
  wasm: string;
  worker: string;
  sandbox: string;
  /** The example graphs and nodes, by file name. */
  files: Record<string, string>;
  runs: { title: string; runs: Example[] }[];
}

/** An entry of runs.json: what differs from the defaults, and the files that it needs. */
export interface Example {
  title: string;
  /** A path under docs/. */
  graph?: string;
  /** A file in nodes/. */
  node?: string;
  work?: Partial<Work>;
}

export type Work = typeof import("./work.js").DEFAULTS;
/** The work, with null for each field that does not apply. */
export type Request = { [Name in keyof Work]: Work[Name] | null };

export type Point = [x: number, y: number];

/** A graph as it is drawn. Edges name their ends by their places in `vertices`. */
export interface Sketch {
  vertices: { label: string; weight: string; at: Point }[];
  edges: { ends: [number, number]; weight: string }[];
}

export interface Catalog {
  algorithms: { name: string; takes: string[]; problem: string | null }[];
  families: { name: string; takesDegree: boolean; isRandom: boolean }[];
  checks: { name: string; needsRoot: boolean; needsEdgeWeights: boolean }[];
  formats: string[];
  /** What a field stands for if it is left blank. */
  blanks: Record<"builtIn" | "script", Record<string, number>>;
  /** The viewer, with the data of some run. */
  page: string;
}

export interface Survey {
  vertices: number;
  edges: number;
  format: string | null;
  warnings: string[];
  /** Null for a graph that is too large to draw. */
  sketch: Sketch | null;
}

export interface Problem {
  message: string;
  /** The field of the work that is at fault. */
  field?: string | null;
  /** The line of the code that is at fault, or 0. */
  line?: number;
}

export interface Progress {
  runs: number;
  planned: number | null;
  vertices: number;
  best: string | null;
  isShrinking: boolean;
}

export interface Results {
  catalog: Catalog;
  survey: Survey;
  run: { page: string | null; error: string | null; warnings: string[]; line: number };
  transcript: { text: string };
  dimacs: { text: string };
  search: {
    verdict: string;
    /** As the command prints it. */
    description: string;
    /** The fields that show its run again. */
    witness: Partial<Work> | null;
  };
}

export interface Job {
  task: keyof Results;
  request: Request | null;
}

/** A message from the worker. It ends with `done` or `problem`. */
export interface Report {
  survey?: Survey;
  at?: { label: string; round: number } | null;
  print?: [place: string, text: string];
  progress?: Progress;
  done?: unknown;
  problem?: Problem;
}

export interface Question {
  id: number;
  round: number;
  inbox: (string | null)[];
  /** Only in a vertex's first question. */
  knows: Knowledge | null;
}

export interface Knowledge {
  /** For prints and errors. The node is not told. */
  label: string;
  id: number;
  idBound: number;
  n: number;
  degree: number;
  weight: string;
  seed: number;
  maxDegree: number | null;
  root: boolean | null;
  edgeWeights: string[] | null;
}

declare global {
  function importScripts(address: string): void;
  /** Runs the top level of the student's code, and gives its `node`. */
  const startNode: () => (v: unknown) => unknown;
  /** The functions of src/lib.rs. They take and give JSON, and throw a Problem as JSON. */
  const wasm_bindgen: Record<keyof Results, (request: string) => string> & {
    initSync(options: { module: WebAssembly.Module }): void;
  };
}
