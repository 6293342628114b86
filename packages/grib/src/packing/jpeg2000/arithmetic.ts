/**
 * The MQ arithmetic decoder of JPEG 2000 (ITU-T T.800, annex C).
 * @module
 */

// Table C.2, by state: the probability estimate, and the next state after the more and the less probable symbol.
const ESTIMATES = [
  0x5601, 0x3401, 0x1801, 0x0ac1, 0x0521, 0x0221, 0x5601, 0x5401, 0x4801, 0x3801, 0x3001, 0x2401, 0x1c01, 0x1601,
  0x5601, 0x5401, 0x5101, 0x4801, 0x3801, 0x3401, 0x3001, 0x2801, 0x2401, 0x2201, 0x1c01, 0x1801, 0x1601, 0x1401,
  0x1201, 0x1101, 0x0ac1, 0x09c1, 0x08a1, 0x0521, 0x0441, 0x02a1, 0x0221, 0x0141, 0x0111, 0x0085, 0x0049, 0x0025,
  0x0015, 0x0009, 0x0005, 0x0001, 0x5601,
];
const AFTER_LIKELY = [
  1, 2, 3, 4, 5, 38, 7, 8, 9, 10, 11, 12, 13, 29, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30, 31,
  32, 33, 34, 35, 36, 37, 38, 39, 40, 41, 42, 43, 44, 45, 45, 46,
];
const AFTER_UNLIKELY = [
  1, 6, 9, 12, 29, 33, 6, 14, 14, 14, 17, 18, 20, 21, 14, 14, 15, 16, 17, 18, 19, 19, 20, 21, 22, 23, 24, 25, 26, 27,
  28, 29, 30, 31, 32, 33, 34, 35, 36, 37, 38, 39, 40, 41, 42, 43, 46,
];

export class ArithmeticDecoder {
  readonly #bytes: Uint8Array;
  readonly #states: Uint8Array;
  readonly #likely: Uint8Array;
  #at = 0;
  #interval = 0x8000;
  #code: number;
  #bitsLeft = 0;

  /** @param states The first state of each context. */
  constructor(bytes: Uint8Array, states: readonly number[]) {
    this.#bytes = bytes;
    this.#states = Uint8Array.from(states);
    this.#likely = new Uint8Array(states.length);
    this.#code = (bytes[0] ?? 0xff) << 16;
    this.#takeByte();
    this.#code <<= 7;
    this.#bitsLeft -= 7;
  }

  decode(context: number): number {
    const state = this.#states[context];
    const estimate = ESTIMATES[state];
    const likely = this.#likely[context];
    let interval = this.#interval - estimate;
    let isLikely = interval >= estimate;
    if (this.#code >>> 16 < estimate) {
      isLikely = !isLikely;
      interval = estimate;
    } else {
      this.#code = (this.#code - (estimate << 16)) | 0;
      if (interval >= 0x8000) {
        this.#interval = interval;
        return likely;
      }
    }
    this.#states[context] = isLikely ? AFTER_LIKELY[state] : AFTER_UNLIKELY[state];
    if (!isLikely && (state === 0 || state === 6 || state === 14)) this.#likely[context] = 1 - likely;
    do {
      if (this.#bitsLeft === 0) this.#takeByte();
      interval <<= 1;
      this.#code <<= 1;
      this.#bitsLeft--;
    } while (interval < 0x8000);
    this.#interval = interval;
    return isLikely ? likely : 1 - likely;
  }

  /** After 0xff a byte holds 7 bits, unless it is a marker. Past a marker or the end, all bits are ones. */
  #takeByte(): void {
    const bytes = this.#bytes;
    const next = this.#at + 1 < bytes.length ? bytes[this.#at + 1] : 0xff;
    const stuffed = this.#at >= bytes.length || bytes[this.#at] === 0xff;
    const ended = stuffed && next > 0x8f;
    if (!ended) this.#at++;
    this.#bitsLeft = stuffed && !ended ? 7 : 8;
    this.#code = (this.#code + ((ended ? 0xff : next) << (16 - this.#bitsLeft))) | 0;
  }
}
