// Where the graph comes from: a family, a file or a drawing.

import { byId } from "../../../src/report/page/web/dom.js";
import { fromBinary, textToBinary, toBinary } from "./assets.js";
import { showLayout, sketchToEdit } from "./drawing.js";
import { counted, showProblem } from "./status.js";
import { openTab } from "./tabs.js";
import { change, DETECT_ALL, MAX_FILE_BYTES, onChange, work } from "./work.js";

/** @import { Survey } from "./types.js" */

const MAX_SHOWN_BYTES = 200_000;

const fileText = byId("file-text", HTMLTextAreaElement);
const sourceButtons = byId("sources", HTMLElement).querySelectorAll("button");
let shownBytes = "";

/** @param {Survey | null} survey */
export function showSurvey(survey) {
  const size =
    survey && `${counted(survey.vertices, "vertex", "vertices")}, ${counted(survey.edges, "edge")}`;
  byId("graph-size", HTMLElement).textContent = survey?.format
    ? `${size} (${survey.format})`
    : size;
  byId("undrawn", HTMLElement).textContent = survey
    ? "This graph is too large to edit by hand."
    : "There is no graph to show.";
  showLayout(survey?.sketch ?? null);
}

/** The file as text, unless it is packed, in another encoding, or too long to edit. */
function editableText() {
  if (work.fileBytes.length > MAX_SHOWN_BYTES || work.fileBytes.includes("\0")) return null;
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(fromBinary(work.fileBytes));
  } catch {
    return null;
  }
}

function showSource() {
  for (const button of sourceButtons) {
    button.ariaPressed = String(button.value === work.source);
    byId(`${button.value}-source`, HTMLElement).hidden = button.value !== work.source;
  }
  byId("file-name", HTMLElement).textContent = work.fileName;
  if (shownBytes === work.fileBytes) return;
  shownBytes = work.fileBytes;
  const text = editableText();
  fileText.value = text ?? "";
  fileText.placeholder =
    text === null ? "The file is read, but not shown here." : (fileText.dataset.hint ?? "");
}

/** @param {string} name @param {number} size */
function fitsLimit(name, size) {
  if (size > MAX_FILE_BYTES) showProblem(`${name} is over the playground's limit of 2 MB`);
  return size <= MAX_FILE_BYTES;
}

/** @param {File | undefined} file */
async function openFile(file) {
  if (!file || !fitsLimit(file.name, file.size)) return;
  try {
    const fileBytes = toBinary(new Uint8Array(await file.arrayBuffer()));
    change({ source: "file", fileName: file.name, fileBytes, ...DETECT_ALL });
    openTab("graph");
  } catch {
    showProblem(`${file.name} cannot be read; a folder is not a graph file`);
  }
}

export function startGraphPanel() {
  for (const button of sourceButtons) {
    const source = button.value;
    button.addEventListener("click", () =>
      change(source === "drawing" ? { source, drawing: sketchToEdit() } : { source }),
    );
  }
  fileText.dataset.hint = fileText.placeholder;
  fileText.addEventListener("input", () => {
    const fileBytes = textToBinary(fileText.value);
    if (!fitsLimit("the text", fileBytes.length)) return;
    shownBytes = fileBytes;
    // The old name would hint at a format that the text may no longer have.
    change({ fileBytes, fileName: "" }, "file");
  });

  const chooser = byId("file-chooser", HTMLInputElement);
  byId("choose-file", HTMLElement).addEventListener("click", () => chooser.click());
  chooser.addEventListener("change", async () => {
    await openFile(chooser.files?.[0]);
    chooser.value = "";
  });
  const curtain = byId("drop", HTMLElement);
  addEventListener("dragenter", ({ dataTransfer }) => {
    if (dataTransfer?.types.includes("Files")) curtain.hidden = false;
  });
  addEventListener("message", ({ data }) => (curtain.hidden &&= data !== "dragenter"));
  curtain.addEventListener("dragover", (event) => event.preventDefault());
  for (const type of ["dragleave", "pointermove"]) {
    curtain.addEventListener(type, () => (curtain.hidden = true));
  }
  curtain.addEventListener("drop", (event) => {
    event.preventDefault();
    curtain.hidden = true;
    openFile(event.dataTransfer?.files[0]);
  });
  onChange(showSource);
}
