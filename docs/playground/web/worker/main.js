/* global wasm_bindgen */
// A worker does one job and is then thrown away, so no code can leave anything behind.

import { Program } from "./program.js";

/** @import { Job, Problem, Report } from "../types.js" */

const PROGRESS_MILLISECONDS = 80;

/** What src/host.rs calls. It is not global, so a student's code cannot call it. */
const congestHost = {};

/** @param {MessageEvent<{ module: WebAssembly.Module, job: Job }>} event */
onmessage = ({ data: { module, job }, ports: [port] }) => {
  /** @type {(report: Report) => void} */
  const report = port.postMessage.bind(port);
  // With these, code could flood the page with messages, or the machine with threads.
  for (const name of ["postMessage", "Worker", "BroadcastChannel"]) {
    Reflect.deleteProperty(globalThis, name);
  }
  const program = new Program(job.request?.code ?? "", report);
  const now = performance.now.bind(performance);
  let [panic, due] = ["", 0];
  Object.assign(congestHost, {
    reset: () => program.reset(),
    step: (/** @type {string} */ question) => program.step(question),
    isDue: () => now() > due,
    progress(/** @type {string} */ json) {
      due = now() + PROGRESS_MILLISECONDS;
      report({ progress: JSON.parse(json) });
    },
    panicked: (/** @type {string} */ message) => (panic = message),
  });

  try {
    wasm_bindgen.initSync({ module });
    const request = JSON.stringify(job.request);
    if (job.task === "run") report({ survey: JSON.parse(wasm_bindgen.survey(request)) });
    else program.hush();
    report({ done: { ...JSON.parse(wasm_bindgen[job.task](request)), line: program.line } });
  } catch (error) {
    report({ problem: { ...problemOf(error, panic), line: program.line } });
  }
};

/** @param {unknown} error @param {string} panic @returns {Problem} */
function problemOf(error, panic) {
  if (typeof error === "string") return JSON.parse(error);
  // Rust stops without a panic only when it cannot allocate.
  if (error instanceof WebAssembly.RuntimeError && !panic) {
    return { message: "this needs more than the playground's 1 GB of memory" };
  }
  return { message: `the emulator failed: ${panic || error}` };
}
