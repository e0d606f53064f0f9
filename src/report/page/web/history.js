// Values that change from round to round, by vertex or by edge.

/** @template Value */
export class History {
  /** @type {Map<number, { round: number, value: Value }[]>} */
  #changes = new Map();

  /** How many keys ever have a value. */
  get size() {
    return this.#changes.size;
  }

  /**
   * Changes are added in the order of their rounds.
   * @param {number} key @param {number} round @param {Value} value
   */
  add(key, round, value) {
    if (!this.#changes.has(key)) this.#changes.set(key, []);
    this.#changes.get(key)?.push({ round, value });
  }

  /** @param {number} key @param {number} round */
  at(key, round) {
    return this.#changes.get(key)?.findLast((change) => change.round <= round)?.value;
  }

  /** @param {number} key */
  of(key) {
    return this.#changes.get(key)?.map(({ value }) => value) ?? [];
  }

  all() {
    return [...this.#changes.keys()].flatMap((key) => this.of(key));
  }
}
