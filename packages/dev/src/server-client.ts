/**
 * A plain HTTP client of one of our own servers, for tests and benchmarks.
 * @module
 */
import { createHash } from "node:crypto";
import { setTimeout as pause } from "node:timers/promises";

export interface CallOptions {
  readonly method?: string;
  readonly headers?: Record<string, string>;
  /** Text and bytes go as they are, and anything else as JSON. */
  readonly body?: unknown;
}

export function md5(bytes: Uint8Array, encoding: "hex" | "base64" = "base64"): string {
  return createHash("md5").update(bytes).digest(encoding);
}

export function sha256(token: string): string {
  return createHash("sha256").update(token).digest("hex");
}

export async function bytesOf(response: Response | Promise<Response>): Promise<Buffer> {
  return Buffer.from(await (await response).arrayBuffer());
}

/** The status and the message of an answer, as in `404 There is no such route.` */
export async function outcomeOf(answer: Response | Promise<Response>): Promise<string> {
  const response = await answer;
  return `${response.status} ${(await response.json()).message}`;
}

/** Asks again and again until the answer is truthy. It keeps time by a clock that no test stops. */
export async function eventually<T>(ask: () => T | Promise<T>, seconds = 100): Promise<NonNullable<T>> {
  for (const end = process.uptime() + seconds; process.uptime() < end; await pause(15)) {
    const answer = await ask();
    if (answer) return answer;
  }
  throw new Error(`Waited ${seconds} s in vain for ${ask}`);
}

export class ServerClient {
  readonly url: string;
  readonly token: string | undefined;

  constructor(url: string, token?: string) {
    this.url = url;
    this.token = token;
  }

  /** Follows no redirect. Only the path of a whole URL is used, so that a restarted server may have another port. */
  call(
    address: string,
    { body, method = body === undefined ? "GET" : "POST", headers }: CallOptions = {},
  ): Promise<Response> {
    const isRaw = body === undefined || typeof body === "string" || body instanceof Uint8Array;
    return fetch(this.url + address.replace(/^https?:\/\/[^/]+/, ""), {
      method,
      body: isRaw ? (body as BodyInit | undefined) : JSON.stringify(body),
      headers: { ...(this.token && { Authorization: `Bearer ${this.token}` }), ...headers },
      redirect: "manual",
    });
  }

  /** The body of an answer that must be a success. */
  async json(address: string, options?: CallOptions): ReturnType<Response["json"]> {
    const response = await this.call(address, options);
    if (!response.ok) throw new Error(await outcomeOf(response));
    return response.json();
  }

  post(collection: string, request: unknown, more: object = {}): Promise<Response> {
    return this.call(`/api/v1/requests/${encodeURIComponent(collection)}`, {
      body: { verb: "retrieve", request, ...more },
    });
  }

  /** Gives the polling address of a request that must be accepted. */
  async submit(collection: string, request: unknown, more: object = {}): Promise<string> {
    const response = await this.post(collection, request, more);
    const outcome = await outcomeOf(response);
    if (response.status !== 202) throw new Error(outcome);
    return response.headers.get("Location") as string;
  }

  /** The first answer that is neither queued nor processing. */
  settled(polling: string): Promise<Response> {
    return eventually(async () => {
      const response = await this.call(polling);
      const text = await response.text();
      return /"status":"(queued|processing)"/.test(text) ? undefined : new Response(text, response);
    });
  }

  /** The download address of a request that must succeed. */
  async location(polling: string): Promise<string> {
    const response = await this.settled(polling);
    if (response.status !== 303) throw new Error(await outcomeOf(response));
    return response.headers.get("Location") as string;
  }

  async retrieve(collection: string, request: unknown): Promise<Buffer> {
    return bytesOf(this.call(await this.location(await this.submit(collection, request))));
  }

  /** Uploads, waits, and gives the outcome. */
  async archive(collection: string, request: unknown, data: Uint8Array): Promise<string> {
    const polling = await this.submit(collection, request, { verb: "archive" });
    const uploaded = await this.call(polling, { body: data, headers: { "Content-MD5": md5(data) } });
    if (uploaded.status !== 202) return outcomeOf(uploaded);
    await uploaded.text();
    return outcomeOf(this.settled(polling));
  }
}
