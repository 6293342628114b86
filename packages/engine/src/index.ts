export { type Codec, defineCodec } from "./tasks/define-codec.ts";
export { defineTask, type TaskTraits } from "./tasks/define-task.ts";
export { type Packed, packValue, unpackValue } from "./tasks/packing.ts";
export type { Context, Coords, Entry, Fold, Payload, Resource, Sink } from "./tasks/payload.ts";
