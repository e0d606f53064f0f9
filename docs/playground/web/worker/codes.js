// Numbers to bits and back. A message is a string of 0 and 1, so `+` joins fields.

/** A whole number. It is a BigInt only where a Number would round. @typedef {number | bigint} Whole */

/** A value as an error or the console shows it. @param {unknown} value @returns {string} */
export function inspect(value) {
  if (typeof value === "function") return `the function ${value.name}`;
  if (typeof value !== "object" && typeof value !== "string") return String(value);
  try {
    return value instanceof Error ? String(value) : toJson(value, inspect);
  } catch {
    return String(value);
  }
}

/** @param {unknown} part @returns {string} */
function refuse(part) {
  throw new TypeError(`an output must be JSON, and ${inspect(part)} is not`);
}

/**
 * JSON in which a set is a list, and a BigInt keeps its digits.
 * @param {unknown} value @param onLost takes each part that JSON cannot hold
 */
export function toJson(value, onLost = refuse) {
  return JSON.stringify(value, (_, part) => {
    if (part instanceof Set || part instanceof Map) return [...part];
    if (typeof part === "bigint") return typeof whole(part) === "number" ? whole(part) : `${part}`;
    const isLost = typeof part === "number" ? !Number.isFinite(part) : typeof part === "function";
    return isLost ? onLost(part) : part;
  });
}

/** @param {bigint} number @returns {Whole} */
export function whole(number) {
  return Number.isSafeInteger(Number(number)) ? Number(number) : number;
}

/** @param {Whole} number */
function natural(number) {
  if ((typeof number === "bigint" || Number.isSafeInteger(number)) && number >= 0) {
    return BigInt(number);
  }
  if (Number.isInteger(number) && number > 0) {
    throw new RangeError(`${number} may have been rounded: from 2⁵³ on, use a BigInt`);
  }
  throw new RangeError(`only 0, 1, 2, … have a code, and ${inspect(number)} does not`);
}

/** The Elias gamma code of number + 1. So 0, 1, 2 are 1, 010, 011. @param {Whole} number */
export function gamma(number) {
  const digits = (natural(number) + 1n).toString(2);
  return "0".repeat(digits.length - 1) + digits;
}

/** The Elias delta code of number + 1, which is shorter for large numbers. @param {Whole} number */
export function delta(number) {
  const digits = (natural(number) + 1n).toString(2);
  return gamma(digits.length - 1) + digits.slice(1);
}

/** The number in exactly so many bits. @param {Whole} number @param {number} bits */
export function fixed(number, bits) {
  if (natural(number) >> natural(bits)) {
    throw new RangeError(`${number} does not fit in ${bits} bits`);
  }
  return bits ? number.toString(2).padStart(Number(bits), "0") : "";
}

/** How many bits `fixed` needs for the numbers from 0 to largest. @param {Whole} largest */
export function width(largest) {
  return natural(largest).toString(2).length;
}

/** What came on one port. Each read takes the next field. */
export class Message {
  #read = 0;

  /** @param {number} port @param {string} bits */
  constructor(port, bits) {
    this.port = port;
    this.bits = bits;
  }

  /** How many bits have not been read. */
  get left() {
    return this.bits.length - this.#read;
  }

  bit() {
    return this.#take(1) === 1n;
  }

  /** @param {number} bits */
  fixed(bits) {
    return whole(this.#take(Number(natural(bits))));
  }

  gamma() {
    const one = this.bits.indexOf("1", this.#read);
    return whole(this.#take(2 * (one < 0 ? this.left : one - this.#read) + 1) - 1n);
  }

  delta() {
    const bits = Number(this.gamma());
    return whole((this.#take(bits) | (1n << BigInt(bits))) - 1n);
  }

  /** @param {number} count */
  #take(count) {
    if (count > this.left) {
      throw new RangeError(
        `the message ${this.bits} on port ${this.port} is too short for this field: ` +
          `${this.#read} of its ${this.bits.length} bits were read before`,
      );
    }
    return BigInt(`0b0${this.bits.slice(this.#read, (this.#read += count))}`);
  }
}
