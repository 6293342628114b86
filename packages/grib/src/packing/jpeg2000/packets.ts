/**
 * Reads the packets of a JPEG 2000 tile (ITU-T T.800, annex B). A packet belongs to one precinct and one quality
 * layer, and says how many coding passes and bytes it adds to each of the precinct's code-blocks.
 * @module
 */
import { damaged } from "../../errors.ts";
import type { CodeBlock } from "./code-block.ts";

export class PacketReader {
  readonly #bytes: Uint8Array;
  #at = 0;
  #byte = 0;
  #bitsLeft = 0;

  constructor(bytes: Uint8Array) {
    this.#bytes = bytes;
  }

  /** In a header, a byte after 0xff holds only 7 bits. */
  bits(count: number): number {
    let value = 0;
    for (let bit = 0; bit < count; bit++) {
      if (this.#bitsLeft === 0) {
        this.#bitsLeft = this.#byte === 0xff ? 7 : 8;
        this.#byte = this.take(1)[0];
      }
      value = value * 2 + ((this.#byte >> --this.#bitsLeft) & 1);
    }
    return value;
  }

  endHeader(): void {
    if (this.#byte === 0xff) this.take(1);
    this.#byte = 0;
    this.#bitsLeft = 0;
  }

  take(length: number): Uint8Array {
    if (!(this.#at + length <= this.#bytes.length)) throw damaged("its JPEG 2000 packets end too early");
    this.#at += length;
    return this.#bytes.subarray(this.#at - length, this.#at);
  }
}

/** A grid of numbers, coded as a pyramid in which each node is the least of the four below it. */
class TagTree {
  readonly #levels: { columns: number; least: Int32Array; known: Uint8Array }[] = [];

  constructor(columns: number, rows: number) {
    for (let level = 0; level === 0 || Math.max(columns, rows) > 2 ** (level - 1); level++) {
      const [across, down] = [Math.ceil(columns / 2 ** level), Math.ceil(rows / 2 ** level)];
      this.#levels.push({
        columns: across,
        least: new Int32Array(across * down),
        known: new Uint8Array(across * down),
      });
    }
  }

  /** The number at a place, or `limit` if it is at least that. */
  read(reader: PacketReader, column: number, row: number, limit: number): number {
    let value = 0;
    for (let level = this.#levels.length - 1; level >= 0; level--) {
      const { columns, least, known } = this.#levels[level];
      const node = (row >> level) * columns + (column >> level);
      value = Math.max(value, least[node]);
      while (!known[node] && value < limit) {
        if (reader.bits(1)) known[node] = 1;
        else value++;
      }
      least[node] = value;
    }
    return value;
  }
}

/** Table B.4. */
function readPassCount(reader: PacketReader): number {
  if (!reader.bits(1)) return 1;
  if (!reader.bits(1)) return 2;
  const few = reader.bits(2);
  if (few < 3) return 3 + few;
  const more = reader.bits(5);
  return more < 31 ? 6 + more : 37 + reader.bits(7);
}

/** The code-blocks of one band within one precinct, row by row. */
export class BlockGrid {
  readonly #blocks: readonly CodeBlock[];
  readonly #columns: number;
  readonly #bandPlanes: number;
  readonly #firstLayers: TagTree;
  readonly #emptyPlanes: TagTree;
  readonly #lengthBits: number[];

  constructor(blocks: readonly CodeBlock[], columns: number, bandPlanes: number) {
    this.#blocks = blocks;
    this.#columns = columns;
    this.#bandPlanes = bandPlanes;
    this.#firstLayers = new TagTree(columns, blocks.length / columns);
    this.#emptyPlanes = new TagTree(columns, blocks.length / columns);
    this.#lengthBits = blocks.map(() => 3);
  }

  /** Reads this band's part of a packet header, and gives the blocks that have bytes in the packet's body. */
  *readHeader(reader: PacketReader, layer: number): Generator<[CodeBlock, number]> {
    for (const [index, block] of this.#blocks.entries()) {
      const [column, row] = [index % this.#columns, Math.floor(index / this.#columns)];
      const isNew = block.passes === 0;
      if (isNew ? this.#firstLayers.read(reader, column, row, layer + 1) > layer : !reader.bits(1)) continue;
      if (isNew) block.planes = this.#bandPlanes - this.#emptyPlanes.read(reader, column, row, this.#bandPlanes + 1);
      const passes = readPassCount(reader);
      block.passes += passes;
      if (block.passes > 3 * block.planes - 2) throw damaged("a JPEG 2000 code-block has more passes than bit planes");
      while (reader.bits(1)) this.#lengthBits[index]++;
      yield [block, reader.bits(this.#lengthBits[index] + 31 - Math.clz32(passes))];
    }
  }
}

export function readPacket(reader: PacketReader, precinct: readonly BlockGrid[], layer: number): void {
  const additions = reader.bits(1) ? precinct.flatMap((grid) => [...grid.readHeader(reader, layer)]) : [];
  reader.endHeader();
  for (const [block, length] of additions) block.pieces.push(reader.take(length));
}
