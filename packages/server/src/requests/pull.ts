/**
 * Fetches an archive's data from a URL. Every address on the way, redirects included, must be on the operator's list.
 * @module
 */
import { describeValue } from "@qubeflow/errors";
import { Refusal } from "../refusal.ts";
import type { Incoming } from "./receive.ts";

const MOST_REDIRECTS = 5;

/** An entry without a port allows only the scheme's own. */
export function allowedUrl(text: string, hosts: readonly string[], base?: URL): URL {
  if (hosts.length === 0) throw new Refusal(403, "This server pulls no data from URLs. Upload it instead.");
  const url = URL.canParse(text, base?.href) ? new URL(text, base) : undefined;
  if (!url || !/^https?:$/.test(url.protocol)) throw new Refusal(400, "url must be an http or https URL.");
  if (url.username || url.password) throw new Refusal(400, "url must not hold a user name or a password.");
  const withPort = `${url.hostname}:${url.port || (url.protocol === "https:" ? 443 : 80)}`;
  if (hosts.some((host) => [url.host, withPort].includes(host.toLowerCase()))) return url;
  const how = base ? "The URL redirects to" : "The URL is on";
  throw new Refusal(403, `${how} ${describeValue(url.host)}, which is not among this server's pullHosts.`);
}

export async function pull(address: string, hosts: readonly string[], signal: AbortSignal): Promise<Incoming> {
  let url = allowedUrl(address, hosts);
  for (let redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
    const options = { redirect: "manual", signal, headers: { "Accept-Encoding": "identity" } } as const;
    const { status, headers, body } = await fetch(url, options).catch((cause: unknown) => {
      throw new Refusal(400, `${url.host} could not be reached.`, {}, cause);
    });
    if (status === 200 && body) {
      // The headers of a compressed answer are about the compressed bytes.
      if (headers.has("Content-Encoding")) return { body, checksums: [] };
      const checksum = headers.get("Content-MD5");
      return { body, length: Number(headers.get("Content-Length") ?? 0), checksums: checksum ? [checksum] : [] };
    }
    await body?.cancel();
    const location = status >= 301 && status <= 308 ? headers.get("Location") : null;
    if (!location) throw new Refusal(400, `${url.host} answered with the status ${status}.`);
    url = allowedUrl(location, hosts, url);
  }
  throw new Refusal(400, `The URL redirects more than ${MOST_REDIRECTS} times.`);
}
