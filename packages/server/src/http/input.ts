/**
 * Reads what a call brings: its body, within the limit, and numbers in its query.
 * @module
 */
import { count, describeValue } from "@qubeflow/errors";
import { decodeText, parseJson, type Validator, validate } from "@qubeflow/files";
import { pastLimit, Refusal } from "../refusal.ts";
import type { Call, Frontend } from "./frontend.ts";

/** Stopping early leaves the connection open, so that the client gets the reason. */
export function bodyOf({ env: { incoming } }: Call): AsyncIterable<Uint8Array> {
  const { "content-encoding": encoding = "identity" } = incoming.headers;
  if (encoding !== "identity") throw new Refusal(400, "Send the body as it is, without a Content-Encoding.");
  return { [Symbol.asyncIterator]: () => incoming.iterator({ destroyOnReturn: false }) };
}

async function textOf(call: Call, { settings }: Frontend): Promise<string> {
  const { maxBodyBytes } = settings.limits;
  const announced = Number(call.env.incoming.headers["content-length"] ?? 0);
  if (announced > maxBodyBytes) throw pastLimit(`A body of ${count(announced, "byte")}`, "maxBodyBytes", maxBodyBytes);
  const pieces: Uint8Array[] = [];
  let bytes = 0;
  try {
    for await (const piece of bodyOf(call)) {
      bytes += piece.length;
      if (bytes > maxBodyBytes) throw pastLimit("The body", "maxBodyBytes", maxBodyBytes);
      pieces.push(piece);
    }
  } catch (error) {
    throw error instanceof Refusal ? error : new Refusal(400, "The body broke off.");
  }
  return decodeText(Buffer.concat(pieces), "The body");
}

export async function jsonOf<T>(call: Call, frontend: Frontend, schema: Validator<T>): Promise<T> {
  return validate(schema, parseJson(await textOf(call, frontend), "The body"), "The body");
}

/** A body that is JSON or a form, whatever it claims to be. */
export async function formOf(call: Call, frontend: Frontend): Promise<Record<string, unknown>> {
  const text = await textOf(call, frontend);
  if (!text.trimStart().startsWith("{")) return Object.fromEntries(new URLSearchParams(text));
  return parseJson(text, "The body") as Record<string, unknown>;
}

export interface Bounds {
  readonly least: number;
  readonly most?: number;
  readonly usual: number;
}

export function wholeNumber(name: string, given: unknown, { least, most = 2 ** 31, usual }: Bounds): number {
  if (given === undefined) return usual;
  const number = typeof given === "string" && /^\d+$/.test(given) ? Number(given) : given;
  if (typeof number === "number" && Number.isInteger(number) && number >= least && number <= most) return number;
  throw new Refusal(400, `${name} must be a whole number from ${least} to ${most}, not ${describeValue(given)}.`);
}
