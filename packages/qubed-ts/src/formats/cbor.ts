/**
 * The tree of qubed 0.3 as CBOR. qubed writes it with string references (tags 256 and 25, http://cbor.schmorp.de/stringref),
 * which are resolved here between cborg's tokenizer and its decoder.
 * @module
 */
import { messageOf, QubeflowError } from "@qubeflow/errors";
import { decode, encode, type Token, Tokenizer, Type } from "cborg";
import type { Tree } from "../tree/node.ts";
import { readTree } from "./read-tree.ts";
import type { Reading } from "./reading.ts";
import { pythonDtype, writeTree } from "./write-tree.ts";
import type { Writing } from "./writing.ts";

const TAG = { reference: 25, referenceScope: 256, selfDescribed: 55799 };
const OPTIONS = { allowBigInt: true, allowIndefinite: true, rejectDuplicateMapKeys: true, retainStringBytes: true };
/** The levels of nesting that a node's metadata and values add to those of the tree. */
const LEAF_NESTING = 6;

/** A string gets a number only if a reference to it would be shorter than itself. */
function shortestReferenced(known: number): number {
  return known < 24 ? 3 : known < 256 ? 4 : known < 65536 ? 5 : 7;
}

class ReferenceResolver extends Tokenizer {
  readonly #reading: Reading;
  #strings: Token[] | undefined;
  /** How many items each open list or map still has to come. */
  readonly #open: number[] = [];

  constructor(bytes: Uint8Array, reading: Reading) {
    super(bytes, OPTIONS);
    this.#reading = reading;
  }

  override next(): Token {
    const token = this.#resolved();
    const open = this.#open;
    this.#reading.spend(1);
    if (token.type === Type.break) open.pop();
    else if (open.length > 0) open[open.length - 1]--;
    if (token.type === Type.array || token.type === Type.map)
      open.push(Number(token.value) * (token.type === Type.map ? 2 : 1));
    this.#reading.checkKeys((open.length - LEAF_NESTING) >> 1);
    while (open.at(-1) === 0) open.pop();
    return token;
  }

  #resolved(): Token {
    let token = super.next();
    while (token.type === Type.tag && token.value !== TAG.reference) {
      if (token.value === TAG.referenceScope && !this.#strings) this.#strings = [];
      else if (token.value !== TAG.selfDescribed) throw this.#error(`the tag ${token.value} has no place here.`);
      token = super.next();
    }
    if (token.type === Type.tag) {
      const number = super.next();
      const known = number.type === Type.uint ? this.#strings?.[number.value] : undefined;
      if (known) return known;
      throw this.#error("a reference names no earlier string.");
    }
    const bytes: Uint8Array | undefined = token.type === Type.bytes ? token.value : token.byteValue;
    // cborg puts U+FFFD in place of bytes that are not UTF-8, which would make another label.
    if (token.type === Type.string && token.value.includes("\ufffd"))
      new TextDecoder("utf-8", { fatal: true }).decode(bytes);
    if (bytes && this.#strings && bytes.length >= shortestReferenced(this.#strings.length)) this.#strings.push(token);
    return token;
  }

  #error(problem: string): Error {
    return this.#reading.error(`byte ${this.pos()}`, problem);
  }
}

export function readCbor(bytes: Uint8Array, reading: Reading): Tree {
  const tokenizer = new ReferenceResolver(bytes, reading);
  let value: unknown;
  try {
    value = decode(bytes, { ...OPTIONS, tokenizer });
  } catch (cause) {
    if (cause instanceof QubeflowError) throw cause;
    throw reading.error(`byte ${tokenizer.pos()}`, `the file is cut short or damaged (${messageOf(cause)}).`, cause);
  }
  return readTree(value, reading);
}

export function writeCbor(tree: Tree, writing: Writing): Uint8Array {
  writing.refuseBrokenUnicode(tree.root);
  return encode(writeTree(tree, writing, { dtypeOf: pythonDtype, pack: ({ bytes }) => ({ bytes }) }));
}
