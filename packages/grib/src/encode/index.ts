export { encodeGrib } from "./message.ts";
export type { EncodeGribOptions } from "./options.ts";
export { type WriteGribOptions, writeGrib } from "./write.ts";
