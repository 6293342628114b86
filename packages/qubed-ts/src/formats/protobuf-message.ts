import { type DescMessage, fromBinary, type MessageShape } from "@bufbuild/protobuf";
import { messageOf } from "@qubeflow/errors";
import type { Reading } from "./reading.ts";

/** Decodes a protobuf message within the limits of `reading`. */
export function decodeMessage<Schema extends DescMessage>(
  schema: Schema,
  bytes: Uint8Array,
  reading: Reading,
): MessageShape<Schema> {
  // The decoder makes an object for as few as two bytes, and cannot be stopped midway.
  reading.spend(bytes.length);
  try {
    return fromBinary(schema, bytes, { readUnknownFields: false, recursionLimit: reading.maxKeys + 4 });
  } catch (cause) {
    throw reading.error(
      "",
      `the file is cut short, damaged or nested past maxKeys = ${reading.maxKeys} (${messageOf(cause)}).`,
      cause,
    );
  }
}
