export {
  type Codec,
  type Context,
  type Coords,
  defineCodec,
  defineTask,
  type Entry,
  type Resource,
  type Sink,
  type TaskTraits,
} from "@qubeflow/engine";
export { LimitError, QubeflowError } from "@qubeflow/errors";
export * from "../exports/fields.ts";
export * from "./qubed.ts";
