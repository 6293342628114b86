/**
 * Decodes the JPEG 2000 images that are too deep or too long for the OpenJPEG build on npm.
 *
 * An image is a wavelet pyramid: a small low-pass band, and for each doubling of the resolution three high-pass bands.
 * Each band is cut into code-blocks. Coefficients are put straight where the inverse wavelet wants them: at each
 * resolution, low-pass ones at the even places and high-pass ones at the odd.
 * @module
 */
import { type CodeBlock, decodeCodeBlock, type Orientation } from "./code-block.ts";
import { type Coding, type Image, readCoding } from "./codestream.ts";
import { BlockGrid, PacketReader, readPacket } from "./packets.ts";

/** A code-block, the place of its first coefficient in the image, and how far apart its coefficients lie there. */
interface PlacedBlock extends CodeBlock {
  readonly orientation: Orientation;
  readonly x: number;
  readonly y: number;
  readonly spacing: number;
}

function* multiples(step: number, from: number, to: number): Generator<number> {
  for (let value = from; value < to; value += step) yield value;
}

/** The precincts of one resolution. Adds their code-blocks to `all`. */
function precinctsOf(image: Image, coding: Coding, resolution: number, all: PlacedBlock[]): BlockGrid[][] {
  const scale = 2 ** (coding.levels - resolution);
  const halving = resolution === 0 ? 1 : 2;
  const spacing = scale * halving;
  const orientations: Orientation[] = resolution === 0 ? ["LL"] : ["HL", "LH", "HH"];
  const [across, down] = coding.precinctSizes[resolution].map((exponent) => 2 ** exponent / halving);
  const [blockWidth, blockHeight] = [
    Math.min(2 ** coding.blockSize[0], across),
    Math.min(2 ** coding.blockSize[1], down),
  ];

  function gridOf(left: number, top: number, orientation: Orientation, band: number): BlockGrid[] {
    const [shiftX, shiftY] = [...orientation].map((pass) => (pass === "H" ? scale : 0));
    const right = Math.min(left + across, Math.ceil((image.width - shiftX) / spacing));
    const bottom = Math.min(top + down, Math.ceil((image.height - shiftY) / spacing));
    const blocks: PlacedBlock[] = [];
    for (const row of multiples(blockHeight, top, bottom)) {
      for (const column of multiples(blockWidth, left, right)) {
        const size = { width: Math.min(blockWidth, right - column), height: Math.min(blockHeight, bottom - row) };
        const place = { x: column * spacing + shiftX, y: row * spacing + shiftY, spacing };
        blocks.push({ ...size, ...place, orientation, planes: 0, passes: 0, pieces: [] });
      }
    }
    for (const block of blocks) all.push(block);
    const planes = coding.planes[resolution === 0 ? 0 : 3 * resolution - 2 + band];
    return blocks.length === 0 ? [] : [new BlockGrid(blocks, Math.ceil((right - left) / blockWidth), planes)];
  }

  return [...multiples(down, 0, image.height / spacing)].flatMap((top) =>
    [...multiples(across, 0, image.width / spacing)].map((left) =>
      orientations.flatMap((orientation, band) => gridOf(left, top, orientation, band)),
    ),
  );
}

function readPackets({ packets, layers, progression }: Coding, resolutions: BlockGrid[][][]): void {
  const reader = new PacketReader(packets);
  // Each group of precincts has all its layers read before the next.
  const groups = [[resolutions.flat()], resolutions, resolutions.flat().map((precinct) => [precinct])][progression];
  for (const group of groups) {
    for (let layer = 0; layer < layers; layer++) for (const precinct of group) readPacket(reader, precinct, layer);
  }
}

/** The inverse of the reversible 5/3 wavelet on `count` samples that lie `step` apart, mirrored at both ends. */
function synthesise(samples: Int32Array, first: number, step: number, count: number): void {
  if (count === 1) return;
  const last = first + (count - 1) * step;
  const sides = (at: number): number =>
    samples[at === first ? at + step : at - step] + samples[at === last ? at - step : at + step];
  for (let at = first; at <= last; at += 2 * step) samples[at] -= (sides(at) + 2) >> 2;
  for (let at = first + step; at <= last; at += 2 * step) samples[at] += sides(at) >> 1;
}

export function decodeDeepImage(image: Image): Int32Array {
  const { width, height, bits } = image;
  const coding = readCoding(image);
  const blocks: PlacedBlock[] = [];
  readPackets(
    coding,
    coding.precinctSizes.map((_, resolution) => precinctsOf(image, coding, resolution, blocks)),
  );

  const samples = new Int32Array(width * height);
  for (const block of blocks) {
    const coefficients = decodeCodeBlock(block, block.orientation);
    for (let row = 0; row < block.height; row++) {
      const [from, to] = [(row + 1) * (block.width + 2) + 1, (block.y + row * block.spacing) * width + block.x];
      for (let column = 0; column < block.width; column++)
        samples[to + column * block.spacing] = coefficients[from + column];
    }
  }
  for (let scale = 2 ** (coding.levels - 1); scale >= 1; scale /= 2) {
    for (const y of multiples(scale, 0, height)) synthesise(samples, y * width, scale, Math.ceil(width / scale));
    for (const x of multiples(scale, 0, width)) synthesise(samples, x, scale * width, Math.ceil(height / scale));
  }
  const middle = 2 ** (bits - 1);
  return samples.map((sample) => Math.min(Math.max(sample + middle, 0), 2 * middle - 1));
}
