// Hands jobs to the worker, one at a time, and ends those that take too long.

import { html } from "../../../src/report/page/web/dom.js";
import { assets, fromBinary, recode } from "./assets.js";

/** @import { Problem, Report, Request, Results } from "./types.js" */

const RUN_SECONDS = 20;
const SEARCH_MINUTES = 10;

/** Why a job has no result. */
export class Refusal extends Error {
  /** @param {Problem} problem */
  constructor({ message, field, line }) {
    super(String(message));
    this.field = String(field ?? "");
    this.line = Number(line ?? 0);
  }
}

/** A job was ended by Stop, or by a time limit. */
export class Stopped extends Refusal {}
/** A newer job has taken a job's place. */
export class Replaced extends Error {}

const emulatorBytes = recode(fromBinary(atob(assets.wasm)), new DecompressionStream("gzip"));
/** @type {Promise<HTMLIFrameElement> | null} */
let sandbox = null;
/** Ends the job that is running. @type {((reason: Error) => void) | null} */
let endJob = null;
/** Where the student's code was last heard of. */
let whereabouts = "";

async function openSandbox() {
  const srcdoc = `<script>${assets.sandbox}</${"script"}>`;
  const frame = html("iframe", { sandbox: "allow-scripts", hidden: "", srcdoc });
  const loaded = new Promise((resolve) => frame.addEventListener("load", resolve));
  document.body.append(frame);
  const [wasm] = await Promise.all([emulatorBytes, loaded]);
  frame.contentWindow?.postMessage({ wasm, script: assets.worker }, "*");
  return frame;
}

/** @param {object} message @param {MessagePort[]} ports */
async function tellSandbox(message, ports = []) {
  (await (sandbox ??= openSandbox())).contentWindow?.postMessage(message, "*", ports);
}

/**
 * Does a job in a new worker. What comes back from a student's code may be forged, so it must
 * only ever be shown as text.
 * @template {keyof Results} Task
 * @param {Task} task @param {Request | null} request @param {(report: Report) => void} listen
 * @returns {Promise<Results[Task]>}
 */
export function perform(task, request, listen = () => {}) {
  cancelJob();
  const { port1, port2 } = new MessageChannel();
  const limitRun = () =>
    setTimeout(stopJob, RUN_SECONDS * 1000, `a run reached the limit of ${RUN_SECONDS} seconds`);
  // The first job also waits for the emulator to be compiled.
  let runLimit = task === "catalog" ? 0 : limitRun();
  const tooLong = `the search reached the limit of ${SEARCH_MINUTES} minutes`;
  const searchLimit = setTimeout(stopJob, SEARCH_MINUTES * 60_000, tooLong);
  const close = () => {
    clearTimeout(runLimit);
    clearTimeout(searchLimit);
    port1.close();
    port1.onmessage = endJob = null;
    tellSandbox({});
  };
  whereabouts = "";
  tellSandbox({ job: { task, request } }, [port2]);
  return new Promise((resolve, reject) => {
    endJob = (reason) => {
      close();
      reject(reason);
    };
    /** @param {MessageEvent<Report>} event */
    port1.onmessage = ({ data }) => {
      if (data.progress) {
        clearTimeout(runLimit);
        runLimit = limitRun();
      }
      if (data.problem) endJob?.(new Refusal(data.problem));
      else if (data.done) {
        close();
        resolve(/** @type {Results[Task]} */ (data.done));
      } else if (data.at === undefined) listen(data);
      else whereabouts = data.at ? `, at vertex ${data.at.label} in round ${data.at.round}` : "";
    };
  });
}

export function stopJob(message = "stopped") {
  endJob?.(new Stopped({ message: message + whereabouts }));
  // Code that fills the memory takes the frame down with it, and nothing tells the page.
  sandbox?.then((frame) => frame.remove());
  sandbox = null;
}

export function cancelJob() {
  endJob?.(new Replaced());
}
