// What pack.rs put into the file, and the codings in which bytes travel as text.

import { byId } from "../../../src/report/page/web/dom.js";

/** @type {import("./types.js").Assets} */
export const assets = JSON.parse(byId("assets", HTMLScriptElement).text);

/** A string with one character for each byte. @param {Uint8Array} bytes */
export function toBinary(bytes) {
  return Array.from(bytes, (byte) => String.fromCharCode(byte)).join("");
}

/** @param {string} binary */
export function fromBinary(binary) {
  const bytes = new Uint8Array(binary.length);
  for (let index = 0; index < bytes.length; index++) bytes[index] = binary.charCodeAt(index);
  return bytes;
}

/** @param {string} text */
export function textToBinary(text) {
  return toBinary(new TextEncoder().encode(text));
}

/**
 * Packs or unpacks bytes, and fails as soon as the result is over the limit.
 * @param {BlobPart} bytes @param {CompressionStream | DecompressionStream} coder
 */
export async function recode(bytes, coder, limit = Infinity) {
  const reader = new Blob([bytes]).stream().pipeThrough(coder).getReader();
  const chunks = [];
  for (let read, size = 0; !(read = await reader.read()).done; chunks.push(read.value)) {
    if ((size += read.value.length) > limit) throw new RangeError("too large");
  }
  return new Uint8Array(await new Blob(chunks).arrayBuffer());
}
