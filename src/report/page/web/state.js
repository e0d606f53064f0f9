// The round, the selection and the look, which all views share and the address remembers.

/** @import { Choice, Moment, Timeline } from "./run.js" */
import { clamp } from "./dom.js";

export class State {
  /** @type {(() => void)[]} */
  #views = [];
  #timeline;
  #opening;
  #addressTimer = 0;
  round = 0;
  /** @type {Choice} */
  choice = {};
  isPresenting = false;
  isByKind = false;

  /** @param {Timeline} timeline @param {Moment} opening Where an address without a place leads. */
  constructor(timeline, opening) {
    this.#timeline = timeline;
    this.#opening = { round: opening.round, choice: { ...opening.choice } };
    this.#readAddress();
    window.addEventListener("hashchange", () => this.#readAddress());
  }

  /**
   * Calls `view` now, and after every change.
   * @param {() => void} view
   */
  watch(view) {
    this.#views.push(view);
    view();
  }

  /** @param {number} round */
  go(round) {
    if (round !== this.round) this.select(this.#ownChoice(), round);
  }

  /** @param {{ isPresenting?: boolean, isByKind?: boolean }} look */
  restyle(look) {
    Object.assign(this, look);
    this.select(this.isPresenting ? this.#ownChoice() : this.choice);
  }

  /** What the page selected by itself does not follow the reader around. */
  #ownChoice() {
    return this.choice === this.#opening.choice ? {} : this.choice;
  }

  /** @param {Choice} choice @param {number} round */
  select(choice, round = this.round) {
    this.choice = choice;
    this.round = clamp(round, this.#timeline.first, this.#timeline.last);
    for (const view of this.#views) view();
    // Browsers refuse an address that changes many times a second.
    window.clearTimeout(this.#addressTimer);
    this.#addressTimer = window.setTimeout(() => this.#writeAddress(), 300);
  }

  #readAddress() {
    const { vertices, links, first, last } = this.#timeline;
    const query = new URLSearchParams(location.hash.slice(1));
    const [vertex, from, to] = ["vertex", "from", "to"].map((key) =>
      vertices.findIndex(({ label }) => label === query.get(key)),
    );
    const link = links.findIndex((link) => link.from === from && link.to === to);
    const round = Number.parseInt(query.get("round") ?? "", 10);
    this.choice = link >= 0 ? { link } : vertex >= 0 ? { vertex } : {};
    this.round = clamp(Number.isNaN(round) ? this.#opening.round : round, first, last);
    this.isPresenting = query.has("present");
    const hasPlace = !Number.isNaN(round) || link >= 0 || vertex >= 0;
    if (!hasPlace && !this.isPresenting) this.choice = this.#opening.choice;
    this.isByKind = query.get("color") === "kind";
    for (const view of this.#views) view();
  }

  #writeAddress() {
    const { vertices, links } = this.#timeline;
    const { vertex, link } = this.choice;
    const query = new URLSearchParams({ round: String(this.round) });
    if (vertex !== undefined) query.set("vertex", vertices[vertex].label);
    if (link !== undefined) {
      query.set("from", vertices[links[link].from].label);
      query.set("to", vertices[links[link].to].label);
    }
    if (this.isByKind) query.set("color", "kind");
    try {
      history.replaceState(null, "", `#${query}${this.isPresenting ? "&present" : ""}`);
    } catch {
      // A page inside a sandboxed frame has no address of its own to change.
    }
  }
}
