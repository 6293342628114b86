/**
 * File to file, for the command line. Messages keep their order and their headers, and each task takes one field or
 * pair all the way from bytes to bytes, in arrays that it uses again.
 * @module
 */
import { setImmediate as breathe } from "node:timers/promises";
import { type Context, type Coords, defineTask, giveAway, type RunOptions, type Sink } from "@qubeflow/engine";
import type { Field } from "@qubeflow/fields";
import type { GribEntry, GribLocator, OrderedFile } from "@qubeflow/grib";
import { fromSource } from "@qubeflow/workflows";
import type { CheckedOptions } from "./options/checked.ts";
import { groupsOf } from "./regrid-fields.ts";
import { Regridder, requireSpectral } from "./regridder.ts";
import { SpareArrays } from "./spare-arrays.ts";
import { regridTraits, type TaskOptions } from "./tasks.ts";

interface MessageOptions extends TaskOptions {
  readonly groups: readonly (readonly GribLocator[])[];
}

export interface FileSummary {
  readonly fields: number;
  readonly bytes: number;
}

/** How much of what is encoded before its turn may wait in memory. */
const WAITING_BYTES = 2 ** 26;
const QUEUED_BYTES = 2 ** 24;
/** A 32-bit float holds no more. */
const MOST_SINGLE_BITS = 24;
/** With fewer input values than this, threads take longer to start than they save. */
const LEAST_VALUES_FOR_THREADS = 2e7;

/** The encoder would widen a coarse input to 16 bits, which only derivatives and transforms need. */
function withInputAccuracy(field: Field, { bitsPerValue, packing }: GribEntry, options: CheckedOptions): Field {
  const isPlain = /^grid_(simple|ccsds|jpeg|png)$/.test(packing) && bitsPerValue > 0 && bitsPerValue <= 32;
  if (!isPlain || options.nabla || options.packing === "ieee" || options.packing === "complex") return field;
  const encoding = { bitsPerValue, ...(field.attributes.encoding as object | undefined) };
  return field.with({ attributes: { ...field.attributes, encoding } });
}

const regridMessages = defineTask(
  import.meta.url,
  "regridMessages",
  ({ options, groups }: MessageOptions) => {
    const regridder = new Regridder(options);
    return async ({ group }: Coords, context: Context): Promise<Uint8Array[]> => {
      const { entryAt, encodeGrib } = await import("@qubeflow/grib");
      // Between the steps, the calling thread feeds the other threads and the file.
      await breathe();
      const spare = SpareArrays.of(context);
      const entries = groups[Number(group)].map(entryAt);
      const bits = Math.max(options.accuracy ?? 0, ...entries.map(({ bitsPerValue }) => bitsPerValue));
      const bytesPerValue = bits > MOST_SINGLE_BITS ? 8 : 4;
      const inputs = await Promise.all(
        entries.map((entry) => entry.read({ into: spare.take(bytesPerValue, entry.grid.size) })),
      );
      await breathe();
      const results = await regridder.regrid(inputs, (like, length) => spare.take(like.BYTES_PER_ELEMENT, length));
      await breathe();
      const messages = results.map((field) => encodeGrib(withInputAccuracy(field, entries[0], options)));
      for (const { values } of [...inputs, ...results]) spare.give(values);
      return messages.map(giveAway);
    };
  },
  // A message takes only a few times as long to make as to send, so the calling thread takes a share.
  { ...regridTraits, cheap: true },
);

export async function regridFile(
  input: string,
  output: string,
  options: CheckedOptions,
  run: RunOptions,
): Promise<FileSummary> {
  const { openGrib, locatorOf, OrderedFile } = await import("@qubeflow/grib");
  const { entries } = await openGrib(input);
  const grids = entries.map(({ grid }) => grid);
  requireSpectral(grids, options);
  const groups = groupsOf(entries, options).map((group) => group.map(locatorOf));
  const isSmall =
    groups.length < 2 ||
    (grids.reduce((sum, { size }) => sum + size, 0) < LEAST_VALUES_FOR_THREADS &&
      grids.every(({ kind }) => kind !== "sh"));
  const threads = run.threads === "auto" && isSmall ? 1 : run.threads;
  const action = fromSource(regridMessages({ options, groups }), { group: Array.from(groups.keys()) });

  const summary = { fields: 0, bytes: 0 };
  const sink = (): Sink<Uint8Array[], void> => writingTo(new OrderedFile(output, { bytes: WAITING_BYTES }), summary);
  await action.consume(sink).run({ ...run, threads, concurrency: 1 });
  return summary;
}

/** Takes messages ahead of the disk, since a thread whose message has not been taken stops working. */
function writingTo(file: OrderedFile, summary: { fields: number; bytes: number }): Sink<Uint8Array[], void> {
  let queue = Promise.resolve();
  let written = 0;
  return {
    add({ value: messages, position }) {
      const bytes = messages.length === 1 ? messages[0] : Buffer.concat(messages);
      summary.fields += messages.length;
      summary.bytes += bytes.length;
      queue = queue.then(async () => {
        await file.add(position, bytes);
        written += bytes.length;
      });
      // A failure is raised by `finish`, or here once the queue is full.
      queue.catch(() => {});
      return summary.bytes - written > QUEUED_BYTES ? queue : undefined;
    },
    finish: () => queue.then(() => file.finish()),
    abort: () => queue.catch(() => {}).then(() => file.abort()),
  };
}
