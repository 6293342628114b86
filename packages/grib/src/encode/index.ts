export { encodeGrib } from "./message.ts";
export type { EncodeGribOptions } from "./options.ts";
export { OrderedFile } from "./ordered-file.ts";
export { type WriteGribOptions, writeGrib } from "./write.ts";
