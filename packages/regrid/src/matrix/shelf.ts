/**
 * The matrices in memory, of which the threads of a process keep one copy between them.
 *
 * A thread announces each matrix that it makes or reads. Of two copies the older wins: its holder answers the
 * announcement with it, and the newer is dropped. So a thread that starts late also ends up with the shared copy.
 * @module
 */
import { BroadcastChannel, receiveMessageOnPort, threadId } from "node:worker_threads";
import { Matrix, type MatrixShape } from "./matrix.ts";
import { WEIGHTS_VERSION } from "./weight-file.ts";

/** The latest matrix is kept whatever its size. */
const MOST_BYTES = 2 ** 30;
const MOST_MATRICES = 48;

interface Announcement {
  readonly key: string;
  readonly shape: MatrixShape;
  readonly memory: WebAssembly.Memory;
  /** Orders the copies: a time, and the thread to break ties. */
  readonly birth: bigint;
}

/** In the order of last use. */
const shelf = new Map<string, { readonly matrix: Matrix; readonly birth: bigint }>();
let channel: BroadcastChannel | undefined;

function openChannel(): BroadcastChannel {
  if (!channel) {
    channel = new BroadcastChannel(`qubeflow weights ${WEIGHTS_VERSION}`);
    channel.onmessage = (event) => hear(event.data);
    channel.unref();
  }
  return channel;
}

function announce(key: string, { shape, memory }: Matrix, birth: bigint): void {
  openChannel().postMessage({ key, shape, memory, birth } satisfies Announcement);
}

function keep(key: string, matrix: Matrix, birth: bigint): void {
  shelf.delete(key);
  shelf.set(key, { matrix, birth });
  let bytes = Array.from(shelf.values()).reduce((sum, held) => sum + held.matrix.words.byteLength, 0);
  for (const [oldest, held] of shelf) {
    if (oldest === key || (bytes <= MOST_BYTES && shelf.size <= MOST_MATRICES)) break;
    bytes -= held.matrix.words.byteLength;
    shelf.delete(oldest);
  }
}

function hear({ key, shape, memory, birth }: Announcement): void {
  const held = shelf.get(key);
  if (!held || birth < held.birth) keep(key, new Matrix(shape, memory), birth);
  else if (birth > held.birth) announce(key, held.matrix, held.birth);
}

export function findOnShelf(key: string): Matrix | undefined {
  // A thread that runs task after task may not reach its event loop for a long time.
  const port = openChannel() as unknown as Parameters<typeof receiveMessageOnPort>[0];
  for (let news = receiveMessageOnPort(port); news; news = receiveMessageOnPort(port)) hear(news.message);
  const held = shelf.get(key);
  if (held && shelf.delete(key)) shelf.set(key, held);
  return held?.matrix;
}

export function putOnShelf(key: string, matrix: Matrix): void {
  const birth = (process.hrtime.bigint() << 16n) + BigInt(threadId % 65_536);
  keep(key, matrix, birth);
  announce(key, matrix, birth);
}
