export { QubeBuilder } from "./builder.ts";
export {
  type BinaryQubeFormat,
  binaryQubeFormats,
  decodeQube,
  encodeQube,
  type QubeFormat,
  qubeFormats,
  recognizeQubeFormat,
  textQubeFormats,
} from "./codecs.ts";
export type { DecodeOptions } from "./formats/reading.ts";
export type { QubeJSON } from "./formats/stored.ts";
export type { EncodeOptions } from "./formats/writing.ts";
export { escapeHtml } from "./html/escape.ts";
export { type HtmlOptions, TREE_STYLE } from "./html/fragment.ts";
export { qubePage } from "./html/page.ts";
export { compareLabels, type Datacube, type Identifier, isLabel, type Label, labelFromText } from "./labels.ts";
export type { ConflictOptions, Metadata } from "./metadata.ts";
export { inspectInNotebook } from "./notebook.ts";
export { overviewText } from "./overview-text.ts";
export { Qube, type QubeChild } from "./qube.ts";
export { mapLabels, renameKeys } from "./relabel.ts";
export type { PrintOptions } from "./text/print.ts";
export type { Query, SelectOptions } from "./tree/select.ts";
