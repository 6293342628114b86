/**
 * A plain CCSDS 121.0-B encoder that is told which option to use for each block, so that tests reach them all.
 * @module
 */
import { bitsOf, octetsOf } from "./messages.ts";

export interface RiceOptions {
  readonly bits: number;
  readonly blockSize: number;
  readonly blocks: number;
  readonly preprocessed: boolean;
  readonly padded: boolean;
  /** Any numbers, used in turn to choose among the options that can code a block. */
  readonly choices: readonly number[];
}

const unary = (value: number): string => `${"0".repeat(value)}1`;

function mapped(sample: number, previous: number, largest: number): number {
  const [step, room] = [sample - previous, Math.min(previous, largest - previous)];
  if (Math.abs(step) > room) return room + Math.abs(step);
  return step >= 0 ? 2 * step : -2 * step - 1;
}

function encodeInterval(samples: readonly number[], options: RiceOptions, choose: () => number): string {
  const { bits, blockSize, preprocessed } = options;
  const optionBits = bits > 16 ? 5 : bits > 8 ? 4 : 3;
  const codes = samples.map((sample, at) =>
    !preprocessed ? sample : at === 0 ? 0 : mapped(sample, samples[at - 1], 2 ** bits - 1),
  );
  while (codes.length % blockSize !== 0) codes.push(0);
  const blockAt = (block: number): number[] => codes.slice(block * blockSize, (block + 1) * blockSize);
  const isZero = (block: number): boolean =>
    block * blockSize < codes.length && blockAt(block).every((code) => code === 0);
  let stream = "";
  for (let block = 0; block * blockSize < codes.length; block++) {
    const reference = preprocessed && block === 0 ? bitsOf(samples[0], bits) : "";
    const whole = blockAt(block);
    const rest = whole.slice(reference ? 1 : 0);
    const choice = choose();
    const width = Math.max(0, Math.max(...rest).toString(2).length - (choice % 7));
    if (isZero(block) && choice % 4 > 0) {
      let run = 1;
      while (isZero(block + run) && (block + run) % 64 !== 0) run++;
      block += run - 1;
      const endsSegment = (block + 1) % 64 === 0 || (block + 1) * blockSize === codes.length;
      stream += `${bitsOf(0, optionBits + 1)}${reference}${unary(run < 5 ? run - 1 : endsSegment ? 4 : run)}`;
    } else if (Math.max(...rest) < 6 && choice % 3 === 0) {
      stream += `${bitsOf(1, optionBits + 1)}${reference}`;
      for (let at = 0; at < blockSize; at += 2) {
        const sum = whole[at] + whole[at + 1];
        stream += unary((sum * (sum + 1)) / 2 + whole[at + 1]);
      }
    } else if (width < Math.min(bits, 2 ** optionBits - 2)) {
      stream += bitsOf(width + 1, optionBits) + reference;
      stream += rest.map((code) => unary(Math.floor(code / 2 ** width))).join("");
      stream += rest.map((code) => bitsOf(code % 2 ** width, width)).join("");
    } else {
      stream += "1".repeat(optionBits) + reference + rest.map((code) => bitsOf(code, bits)).join("");
    }
  }
  return options.padded ? stream.padEnd(Math.ceil(stream.length / 8) * 8, "0") : stream;
}

export function encodeRice(samples: readonly number[], options: RiceOptions): Buffer {
  const interval = options.blockSize * options.blocks;
  let turn = 0;
  const choose = (): number => options.choices[turn++ % options.choices.length];
  let stream = "";
  for (let first = 0; first < samples.length; first += interval) {
    stream += encodeInterval(samples.slice(first, first + interval), options, choose);
  }
  return octetsOf(stream);
}
