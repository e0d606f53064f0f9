// The editor of a node: a text area with clear letters, over a coloured copy of its text.

import { byId, classes, fill, html } from "../../../src/report/page/web/dom.js";
import { sentence } from "./status.js";
import { change, JAVASCRIPT, onChange, work } from "./work.js";

const KEYWORDS =
  "break|case|catch|class|const|continue|do|else|false|for|function|if|in|let|new|null|of|" +
  "return|switch|throw|true|try|typeof|undefined|var|while|yield";
const TOKENS = new RegExp(
  `(//.*|/\\*.*|^ *\\* .*)|("[^"]*"|'[^']*'|\`[^\`]*\`|\\b\\d[\\w.]*)|\\b(${KEYWORDS})\\b`,
);
/** The class of each part that splitting by TOKENS gives. */
const TOKEN_CLASSES = ["", "comment", "literal", "keyword"];
/** Longer code is shown without colours, which would make typing slow. */
const MAX_COLORED = 20_000;
const MAX_OUTPUT_LINES = 250;

const codeArea = byId("code", HTMLTextAreaElement);
const codeOutput = byId("output", HTMLElement);

function paintCode(faultyLine = 0) {
  const text = codeArea.value;
  const lines = text.split("\n").map((line, index) => {
    const parts = text.length > MAX_COLORED ? [line] : line.split(TOKENS);
    const tokens = parts.map(
      (part, place) => part && html("span", { class: TOKEN_CLASSES[place % 4] }, [part]),
    );
    return html("div", { class: classes(index + 1 === faultyLine && "faulty") }, tokens);
  });
  fill(byId("painted", HTMLElement), lines);
}

export function clearOutput() {
  codeOutput.replaceChildren();
  paintCode();
}

/** A line of `console.log`. @param {[string, string]} print */
export function showPrint([place, text]) {
  if (codeOutput.childElementCount > MAX_OUTPUT_LINES) return;
  codeOutput.append(html("p", {}, [html("span", { class: "quiet" }, [`${place} `]), String(text)]));
}

/** @param {string} message @param {number} line */
export function showCodeError(message, line) {
  codeOutput.append(html("p", { class: "error", role: "alert" }, [sentence(message)]));
  codeOutput.scrollTop = codeOutput.scrollHeight;
  paintCode(line);
  const [marked, box] = [document.querySelector("#painted .faulty"), byId("editor", HTMLElement)];
  if (marked instanceof HTMLElement) box.scrollTop = marked.offsetTop - box.clientHeight / 2;
}

let leavesOnTab = false;

/** Tab indents, unless it follows Escape, and Enter keeps the indentation. @param {KeyboardEvent} event */
function indent(event) {
  const isPlain = !(
    event.ctrlKey ||
    event.metaKey ||
    event.shiftKey ||
    event.altKey ||
    event.isComposing
  );
  const { value, selectionStart, selectionEnd } = codeArea;
  const line = value.slice(0, selectionStart).split("\n").at(-1) ?? "";
  let text = "";
  if (event.key === "Tab" && !leavesOnTab)
    text = value.slice(selectionStart, selectionEnd).replace(/^/gm, "  ");
  if (event.key === "Enter") text = `\n${line.match(/^ */)?.[0]}${/[{([]$/.test(line) ? "  " : ""}`;
  leavesOnTab = event.key === "Escape";
  // No other way to insert text keeps the browser's own undo.
  if (isPlain && text && document.execCommand("insertText", false, text)) event.preventDefault();
}

export function startCodeEditor() {
  codeArea.addEventListener("input", () =>
    change({ algorithm: JAVASCRIPT, code: codeArea.value }, "code"),
  );
  codeArea.addEventListener("keydown", indent);
  onChange((before) => {
    if (before.code === work.code) return;
    if (codeArea.value !== work.code) {
      codeArea.value = work.code;
      codeOutput.replaceChildren();
    }
    paintCode();
  });
}
