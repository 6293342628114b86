/**
 * A request as Polytope shows it.
 * @module
 */
import type { User } from "../../config/settings.ts";
import { Refusal } from "../../refusal.ts";
import type { Format, RequestRecord, Status } from "../../requests/record.ts";
import { MEDIA_TYPES } from "../download.ts";
import type { Call } from "../frontend.ts";

export const REALM = "qubeflow";

/** polytope-client saves only three media types, and CSV is none of them. */
export const POLYTOPE_TYPES: Readonly<Record<Format, string>> = { ...MEDIA_TYPES, csv: "application/octet-stream" };

function shownStatus(status: Status): string {
  return status === "waiting" || status === "admitted" ? "queued" : status;
}

function pollingUrl(base: string, { verb, id }: RequestRecord): string {
  return `${base}/api/v1/${verb === "archive" ? "uploads" : "requests"}/${id}`;
}

function downloadUrl(base: string, { id, secret }: RequestRecord): string {
  return `${base}/api/v1/downloads/${id}-${secret}`;
}

export function statusReply(call: Call, record: RequestRecord): Response {
  const { status, message, result } = record;
  if (status === "expired") throw new Refusal(410, message);
  if (status === "processed" && !result) return call.json({ status, message });
  if (status === "processed" && result) {
    const location = downloadUrl(call.get("base"), record);
    const body = { location, contentLength: result.bytes, contentType: POLYTOPE_TYPES[result.format] };
    return call.json(body, 303, { Location: location });
  }
  const headers = {
    Location: pollingUrl(call.get("base"), record),
    ...(status !== "failed" && { "Retry-After": "1" }),
  };
  return call.json({ status: shownStatus(status), message }, 202, headers);
}

export function listedRequest(base: string, user: User, record: RequestRecord): object {
  const { id, created, modified, verb, collection, status, message, summary, result } = record;
  const attributes = user.email ? { email: user.email } : {};
  return {
    id,
    timestamp: created / 1000,
    last_modified: modified / 1000,
    user: { id: user.name, username: user.name, realm: REALM, roles: user.roles, attributes },
    verb,
    url: result ? downloadUrl(base, record) : null,
    md5: result ? Buffer.from(result.md5, "hex").toString("base64") : null,
    collection,
    status: shownStatus(status),
    user_message: message,
    user_request: summary,
    content_length: result?.bytes ?? null,
  };
}
