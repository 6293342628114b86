/**
 * A store in an S3-compatible bucket. Its credentials and endpoint come from this process's environment or options,
 * never from a location, which travels through the queue.
 * @module
 */
import { setTimeout } from "node:timers/promises";
import { checkObjectName, folderStore, type Store } from "@qubeflow/engine";
import { checkOptions, count, messageOf, QubeflowError } from "@qubeflow/errors";
import { AwsClient } from "aws4fetch";
import { listingPage, passingProblem } from "./s3-replies.ts";

/** How to reach a bucket. Each defaults to the environment variable that is named. */
export interface S3Options {
  /** `AWS_ENDPOINT_URL_S3` or `AWS_ENDPOINT_URL`: the server, if it is not Amazon's. */
  readonly endpoint?: string;
  /** `AWS_REGION` or `AWS_DEFAULT_REGION`, or else `us-east-1`. */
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
/** Of one PUT. */
const MOST_OBJECT_BYTES = 5 * 2 ** 30;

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
    region = env.AWS_REGION || env.AWS_DEFAULT_REGION || "us-east-1",
    endpoint = env.AWS_ENDPOINT_URL_S3 || env.AWS_ENDPOINT_URL || `https://s3.${region}.amazonaws.com`,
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
      let problem: string | undefined;
      try {
        const signed = await client.sign(bucketUrl + target, { method, body: body as BodyInit | undefined });
        const response = await fetch(signed, { redirect: "manual", signal: AbortSignal.timeout(TIMEOUT_MS) });
        const content = Buffer.from(await response.arrayBuffer());
        if (response.ok) return content;
        problem = passingProblem(response, content.toString(), location, region);
        if (problem === undefined) return undefined;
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
      if (bytes.length > MOST_OBJECT_BYTES) {
        const message = `A value of ${count(bytes.length, "byte")} is past the 5 GiB that ${location} takes in one piece. Use a folder as the store.`;
        throw new QubeflowError("LIMIT_EXCEEDED", message, { location });
      }
      await request("PUT", objectPath(name), bytes);
    },
    async remove(name) {
      await request("DELETE", objectPath(name));
    },
    async *list(folder) {
      const query = new URLSearchParams({ "list-type": "2", delimiter: "/", prefix: prefix + checkObjectName(folder) });
      for (;;) {
        const { objects, next } = listingPage(String(await request("GET", `?${query}`)), location);
        // A folder that was made in a console is an empty object of the folder's name.
        for (const object of objects.filter(({ name }) => !name.endsWith("/"))) {
          yield { ...object, name: object.name.slice(prefix.length) };
        }
        if (!next) return;
        query.set("continuation-token", next);
      }
    },
  };
}

/**
 * A store for `run({ store })`: a folder, or a bucket given as `s3://bucket/prefix`. Nothing is contacted yet.
 * @throws {QubeflowError} `STORE_DENIED` for a bucket without credentials.
 * @example await action.run({ store: openStore("s3://weather/runs", { region: "eu-west-1" }) })
 */
export function openStore(location: string, options: S3Options = {}): Store {
  checkOptions("openStore", options, ["endpoint", "region", "accessKeyId", "secretAccessKey", "sessionToken"]);
  return /^s3:/i.test(location) ? s3Store(location, options) : folderStore(location);
}
