/**
 * Reads the XML that an S3 server answers with: errors and pages of a listing.
 * @module
 */
import { type StoredObject, storeFull } from "@qubeflow/engine";
import { QubeflowError } from "@qubeflow/errors";

const ENTITIES: Readonly<Record<string, string>> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };
const FULL = /Quota|StorageFull|InsufficientStorage|InsufficientCapacity/;
/** Amazon asks for these to be tried again, though their status is below 500. */
const PASSING = ["RequestTimeout", "OperationAborted", "ConditionalRequestConflict"];

function element(xml: string, name: string): string | undefined {
  return new RegExp(`<${name}>([^<]*)</${name}>`)
    .exec(xml)?.[1]
    .replace(/&(?:#(x[\da-f]+|\d+)|(\w+));/gi, (whole, number, word) =>
      number ? String.fromCodePoint(Number(`0${number}`)) : (ENTITIES[word] ?? whole),
    );
}

function adviceOn(code: string, region: string | null | undefined): string {
  if (region) return `The bucket is in ${region}: set AWS_REGION to that.`;
  if (code === "RequestTimeTooSkewed") return "Set this machine's clock.";
  if (code === "AccessDenied") return "The key must be allowed to get, put and delete objects, and to list the bucket.";
  return "Check the bucket, the region and the credentials.";
}

/**
 * What is wrong, if another attempt may mend it. Undefined for an object that is not there.
 * @throws {QubeflowError} For any other refusal.
 */
export function passingProblem(reply: Response, xml: string, location: string, region: string): string | undefined {
  const { status, statusText, headers } = reply;
  const code = element(xml, "Code") ?? statusText;
  if (status === 404 && code === "NoSuchKey") return undefined;
  if (status === 507 || FULL.test(code)) throw storeFull(location);
  const problem = `answered ${status} ${code}`;
  if (status >= 500 || status === 429 || PASSING.includes(code)) return problem;
  const home = headers.get("x-amz-bucket-region") ?? element(xml, "Region");
  const advice = adviceOn(code, home === region ? undefined : home);
  throw new QubeflowError("STORE_DENIED", `The store ${location} ${problem}. ${advice}`, { location });
}

/** `next` is the token of the next page. An answer that is no whole listing must not pass for a short one. */
export function listingPage(xml: string, location: string): { objects: StoredObject[]; next?: string } {
  const next = element(xml, "NextContinuationToken");
  if (!xml.includes("</ListBucketResult>") || (element(xml, "IsTruncated") === "true" && !next)) {
    const message = `The store ${location} gives no whole listing. Check that its endpoint is an S3 server with ListObjectsV2.`;
    throw new QubeflowError("STORE_UNREACHABLE", message, { location });
  }
  const objects = Array.from(xml.matchAll(/<Contents>.*?<\/Contents>/gs), ([item]) => ({
    name: String(element(item, "Key")),
    size: Number(element(item, "Size")),
    modified: Date.parse(String(element(item, "LastModified"))),
  }));
  return { objects, next };
}
