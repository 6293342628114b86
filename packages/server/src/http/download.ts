/**
 * Sends a result from staging, or a range of it, with its length and checksum.
 * @module
 */
import { Refusal } from "../refusal.ts";
import type { Format, Part, RequestRecord } from "../requests/record.ts";
import { shortId } from "../requests/record.ts";
import type { Call, Frontend } from "./frontend.ts";

export const MEDIA_TYPES: Readonly<Record<Format, string>> = {
  grib: "application/x-grib",
  covjson: "application/prs.coverage+json",
  csv: "text/csv; charset=utf-8",
};

export interface DownloadOptions {
  /** Default: the whole result. */
  readonly part?: Part;
  readonly mediaTypes?: Readonly<Record<Format, string>>;
}

/** Safe on any file system. The hda client takes whatever follows `filename=` for a path, so that form comes last. */
export function attachment(name: string): string {
  const tame = (pattern: RegExp): string => name.replace(pattern, "_").replace(/^[.-]+/, "_");
  const [plain, wide] = [tame(/[^\w.-]+/g), tame(/[^\p{L}\p{N}_.-]+/gu)];
  return `attachment; ${wide === plain ? "" : `filename*=UTF-8''${encodeURIComponent(wide)}; `}filename="${plain}"`;
}

/** The first and last byte of a single range. Any other header is ignored, as HTTP allows. */
function rangeOf(header: string | undefined, size: number): [number, number] | undefined {
  const [, first, last] = /^bytes=(\d*)-(\d*)$/i.exec(header?.trim() ?? "") ?? [];
  if ((!first && !last) || (first && last && Number(last) < Number(first))) return undefined;
  const start = first ? Number(first) : Math.max(0, size - Number(last));
  if (start < size) return [start, first && last ? Math.min(Number(last), size - 1) : size - 1];
  throw new Refusal(416, `The result has ${size} bytes.`, { "Content-Range": `bytes */${size}` });
}

function streamOf(pieces: AsyncIterable<Uint8Array>): ReadableStream<Uint8Array> {
  const iterator = pieces[Symbol.asyncIterator]();
  return new ReadableStream({
    async pull(controller) {
      const { done, value } = await iterator.next();
      if (done) controller.close();
      else controller.enqueue(value);
    },
    cancel: async () => void (await iterator.return?.()),
  });
}

export async function download(
  call: Call,
  { staging }: Frontend,
  record: RequestRecord,
  { part, mediaTypes = MEDIA_TYPES }: DownloadOptions = {},
): Promise<Response> {
  const { result, staged } = record;
  if (record.status === "expired") throw new Refusal(410, record.message);
  if (!result || !staged) throw new Refusal(404, "This request has no result.");
  const whole = { ...result, offset: 0, name: `${record.collection}_${shortId(record)}` };
  const { name, offset, bytes, md5 } = part ?? whole;
  const tag = `"${md5}"`;
  const range = (call.req.header("If-Range") ?? tag) === tag ? rangeOf(call.req.header("Range"), bytes) : undefined;
  const [first, last] = range ?? [0, bytes - 1];
  const headers = {
    "Content-Type": mediaTypes[result.format],
    "Content-Length": String(last - first + 1),
    "Content-Disposition": attachment(`${name}.${result.format}`),
    "Accept-Ranges": "bytes",
    ETag: tag,
    ...(range
      ? { "Content-Range": `bytes ${first}-${last}/${bytes}` }
      : { "Content-MD5": Buffer.from(md5, "hex").toString("base64") }),
  };
  const status = range ? 206 : 200;
  if (call.req.method === "HEAD") return new Response(null, { status, headers });
  const pieces = await staging.read(staged.name, offset + first, last - first + 1);
  if (!pieces) throw new Refusal(410, "The result is no longer in staging. Submit the request again.");
  return new Response(streamOf(pieces), { status, headers });
}
