/**
 * The clients of the server's load benchmark. They use node:http, which leaves more of the machine to the server than
 * fetch would.
 * @module
 */
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { Agent, request } from "node:http";
import { setTimeout as pause } from "node:timers/promises";

/** A request, with the MD5 of the messages that it names. */
export interface Case {
  readonly request: object;
  readonly md5: string;
}

export interface Load {
  readonly right: number;
  readonly failures: readonly string[];
  readonly statusMs: readonly number[];
}

interface Reply {
  readonly status?: number;
  readonly location: string;
  readonly md5: string;
  readonly bytes: number;
  readonly ms: number;
}

/** polytope-client's first pause between two polls. */
const POLL_MS = 100;

/** One client, with a connection of its own. */
export function connect(token: string): (url: string, body?: object) => Promise<Reply> {
  const options = {
    agent: new Agent({ keepAlive: true, maxSockets: 1 }),
    headers: { Authorization: `Bearer ${token}` },
  };
  return (url, body) =>
    new Promise((resolve, reject) => {
      const start = performance.now();
      const call = request(url, { ...options, method: body ? "POST" : "GET" }, (response) => {
        const hash = createHash("md5");
        let bytes = 0;
        response.on("error", reject).on("data", (piece: Buffer) => {
          bytes += piece.length;
          hash.update(piece);
        });
        response.on("end", () => {
          const { statusCode: status, headers } = response;
          resolve({
            status,
            location: headers.location ?? "",
            md5: hash.digest("hex"),
            bytes,
            ms: performance.now() - start,
          });
        });
      });
      call.on("error", reject).end(body && JSON.stringify(body));
    });
}

/** Each client submits, polls, downloads and checks one request after another. */
export function load(url: string, token: string, casesFile: string, clients: string): () => Promise<Load> {
  const cases: Case[] = JSON.parse(readFileSync(casesFile, "utf8"));
  const outcome = { right: 0, failures: [] as string[], statusMs: [] as number[] };
  const client = async (): Promise<void> => {
    const call = connect(token);
    for (let next = cases.pop(); next; next = cases.pop()) {
      let reply = await call(url, { verb: "retrieve", request: next.request });
      for (const deadline = Date.now() + 60_000; reply.status === 202 && Date.now() < deadline; ) {
        await pause(POLL_MS);
        reply = await call(reply.location);
        outcome.statusMs.push(reply.ms);
      }
      if (reply.status === 303) reply = await call(reply.location);
      if (reply.status === 200 && reply.md5 === next.md5) outcome.right++;
      else outcome.failures.push(`${reply.status} for ${JSON.stringify(next.request)}`);
    }
  };
  return async () => {
    await Promise.all(Array.from({ length: Number(clients) }, client));
    return outcome;
  };
}
