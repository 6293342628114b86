/**
 * Which workers are alive. Each renews a key that expires, so no two clocks have to agree.
 * @module
 */
import type { Redis } from "ioredis";
import { KEY_PREFIX } from "./protocol.ts";

export interface Presence {
  readonly id: string;
  readonly labels: readonly string[];
  readonly threads: number;
}

export const HEARTBEAT_MS = 1000;
const EXPIRY_MS = 6000;
const ALL = `${KEY_PREFIX}:workers`;
const keyOf = (id: string): string => `${KEY_PREFIX}:worker:${id}`;

export async function announce(client: Redis, presence: Presence): Promise<void> {
  await client.multi().set(keyOf(presence.id), JSON.stringify(presence), "PX", EXPIRY_MS).sadd(ALL, presence.id).exec();
}

export async function withdraw(client: Redis, id: string): Promise<void> {
  await client.multi().del(keyOf(id)).srem(ALL, id).exec();
}

export async function liveWorkers(client: Redis): Promise<Presence[]> {
  const ids = await client.smembers(ALL);
  const records = ids.length > 0 ? await client.mget(ids.map(keyOf)) : [];
  const gone = ids.filter((_, index) => records[index] === null);
  if (gone.length > 0) await client.srem(ALL, gone);
  return records.flatMap((record) => (record === null ? [] : JSON.parse(record)));
}

export function serves({ labels }: Presence, label: string | undefined): boolean {
  return label === undefined || labels.includes(label);
}
