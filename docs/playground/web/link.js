// A link holds the work in its fragment, which a browser sends to no server.

import { fromBinary, recode, toBinary } from "./assets.js";
import { DEFAULTS, readWork } from "./work.js";

/** @import { Work } from "./types.js" */

/** A link leaves out the defaults, so changing one needs a new number here. */
const LINK_PREFIX = "#1:";
const MAX_UNPACKED_BYTES = 16_000_000;
/** Chromium opens no longer address. */
const MAX_LINK_LENGTH = 2_000_000;

/** @param {Work} shared */
export async function linkTo(shared) {
  const { drawing, fileBytes, fileName, ...rest } = shared;
  const graph = { drawing: { drawing }, file: { fileBytes, fileName } }[shared.source];
  const changed = Object.entries({ ...rest, ...graph }).filter(
    ([name, value]) => value !== Reflect.get(DEFAULTS, name),
  );
  const json = JSON.stringify(Object.fromEntries(changed));
  const packed = btoa(toBinary(await recode(json, new CompressionStream("deflate"))));
  const text = packed.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
  if (text.length > MAX_LINK_LENGTH) throw new RangeError("this graph is too large for a link");
  return location.href.split("#")[0] + LINK_PREFIX + text;
}

/** The work in the page's address, if it has any. */
export async function linkedWork() {
  if (location.hash.length < 2) return null;
  try {
    if (!location.hash.startsWith(LINK_PREFIX)) throw new TypeError("another version");
    const text = location.hash.slice(LINK_PREFIX.length).replaceAll("-", "+").replaceAll("_", "/");
    const json = await recode(
      fromBinary(atob(text)),
      new DecompressionStream("deflate"),
      MAX_UNPACKED_BYTES,
    );
    return readWork(JSON.parse(new TextDecoder().decode(json)));
  } catch (cause) {
    throw new Error("this link is damaged, perhaps cut short, so it was not opened", { cause });
  }
}
