/**
 * A store in an S3-compatible bucket. Its credentials and endpoint come from this process's environment or options,
 * never from a location, which travels through the queue.
 * @module
 */
import { setTimeout } from "node:timers/promises";
import { checkObjectName, folderStore, type Store, storeFull } from "@qubeflow/engine";
import { messageOf, QubeflowError } from "@qubeflow/errors";
import { AwsClient } from "aws4fetch";

/** How to reach a bucket. Each defaults to the environment variable that is named. */
export interface S3Options {
  /** `AWS_ENDPOINT_URL`: the server, if it is not Amazon's. */
  readonly endpoint?: string;
  /** `AWS_REGION`, or else `us-east-1`. */
  readonly region?: string;
  /** `AWS_ACCESS_KEY_ID` */
  readonly accessKeyId?: string;
  /** `AWS_SECRET_ACCESS_KEY` */
  readonly secretAccessKey?: string;
  /** `AWS_SESSION_TOKEN` */
  readonly sessionToken?: string;
}

const ATTEMPTS = 5;
const TIMEOUT_MS = 300_000;
const FULL = /Quota|StorageFull|InsufficientStorage|InsufficientCapacity/;

function element(xml: string, name: string): string | undefined {
  return new RegExp(`<${name}>([^<]*)</${name}>`).exec(xml)?.[1].replaceAll("&amp;", "&");
}

function s3Store(given: string, options: S3Options): Store {
  const [, bucket, path] = /^s3:\/\/([a-z0-9][a-z0-9.-]+)((?:\/[\w-][\w.-]*)*)\/?$/i.exec(given) ?? [];
  if (!bucket) {
    const message =
      'A bucket is given as s3://bucket/prefix, in letters, digits, ".", "-" and "_". Credentials go in the environment.';
    throw new QubeflowError("INVALID_ARGUMENT", message);
  }
  const location = `s3://${bucket}${path}`;
  const prefix = path && `${path.slice(1)}/`;
  const { env } = process;
  const {
    accessKeyId = env.AWS_ACCESS_KEY_ID,
    secretAccessKey = env.AWS_SECRET_ACCESS_KEY,
    sessionToken = env.AWS_SESSION_TOKEN,
  } = options;
  const {
    region = env.AWS_REGION ?? "us-east-1",
    endpoint = env.AWS_ENDPOINT_URL ?? `https://s3.${region}.amazonaws.com`,
  } = options;
  if (!accessKeyId || !secretAccessKey) {
    throw new QubeflowError(
      "STORE_DENIED",
      `The store ${location} needs AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY in the environment.`,
    );
  }
  if (!/^https?:\/\/[^@]+$/.test(endpoint)) {
    throw new QubeflowError(
      "INVALID_ARGUMENT",
      "The endpoint of a bucket must be an http:// or https:// URL without credentials.",
    );
  }
  const client = new AwsClient({ accessKeyId, secretAccessKey, sessionToken, region, service: "s3" });
  const bucketUrl = `${endpoint.replace(/\/$/, "")}/${bucket}`;

  /** The body, or undefined for an object that is not there. The client's own retries miss broken connections. */
  async function request(method: string, target: string, body?: Uint8Array): Promise<Buffer | undefined> {
    for (let attempt = 1; ; attempt++) {
      let problem: string;
      try {
        const signed = await client.sign(bucketUrl + target, { method, body: body as BodyInit | undefined });
        const response = await fetch(signed, { redirect: "manual", signal: AbortSignal.timeout(TIMEOUT_MS) });
        const content = Buffer.from(await response.arrayBuffer());
        if (response.ok) return content;
        const code = element(content.toString(), "Code") ?? response.statusText;
        if (response.status === 404 && code === "NoSuchKey") return undefined;
        if (response.status === 507 || FULL.test(code)) throw storeFull(location);
        problem = `answered ${response.status} ${code}`;
        if (response.status < 500 && response.status !== 429) {
          throw new QubeflowError(
            "STORE_DENIED",
            `The store ${location} ${problem}. Check the bucket, the region and the credentials.`,
            { location },
          );
        }
      } catch (error) {
        if (error instanceof QubeflowError) throw error;
        problem = `cannot be reached: ${messageOf((error as Error).cause ?? error)}`;
      }
      if (attempt === ATTEMPTS)
        throw new QubeflowError("STORE_UNREACHABLE", `The store ${location} at ${endpoint} ${problem}.`, { location });
      await setTimeout(100 * 2 ** attempt);
    }
  }

  const objectPath = (name: string): string => `/${prefix}${checkObjectName(name)}`;
  return {
    location,
    read: async (name) => request("GET", objectPath(name)),
    async write(name, bytes) {
      await request("PUT", objectPath(name), bytes);
    },
    async remove(name) {
      await request("DELETE", objectPath(name));
    },
    async *list(folder) {
      const query = new URLSearchParams({ "list-type": "2", delimiter: "/", prefix: prefix + checkObjectName(folder) });
      for (;;) {
        const xml = String(await request("GET", `?${query}`));
        for (const [item] of xml.matchAll(/<Contents>.*?<\/Contents>/gs)) {
          const name = String(element(item, "Key")).slice(prefix.length);
          yield {
            name,
            size: Number(element(item, "Size")),
            modified: Date.parse(String(element(item, "LastModified"))),
          };
        }
        const next = element(xml, "NextContinuationToken");
        if (!next) return;
        query.set("continuation-token", next);
      }
    },
  };
}

/** A store for `run({ store })`: a folder, or a bucket given as `s3://bucket/prefix`. Nothing is contacted yet. */
export function openStore(location: string, options: S3Options = {}): Store {
  return /^s3:/i.test(location) ? s3Store(location, options) : folderStore(location);
}
