/**
 * The Qube, an immutable set of identifiers stored as a compressed tree, and its formats. This entry uses no Node API,
 * so it also runs in a browser.
 * @module
 */
export { LimitError, QubeflowError } from "@qubeflow/errors";
export {
  type BinaryQubeFormat,
  type ConflictOptions,
  type Datacube,
  type DecodeOptions,
  decodeQube,
  type EncodeOptions,
  encodeQube,
  type HtmlOptions,
  type Identifier,
  type Label,
  type Metadata,
  type PrintOptions,
  Qube,
  QubeBuilder,
  type QubeChild,
  type QubeFormat,
  type QubeJSON,
  type Query,
  qubeFormats,
  type SelectOptions,
} from "@qubeflow/qubed-ts";
