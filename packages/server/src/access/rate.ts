import { Refusal } from "../refusal.ts";

const MOST_CALLERS = 100_000;

/** A token bucket for each caller: a whole period's allowance may come at once, and it refills evenly. */
export class RateLimit {
  readonly #buckets = new Map<string, { left: number; at: number }>();
  readonly #limit: string;
  readonly #allowance: number;
  readonly #periodMs: number;

  constructor(limit: string, allowance: number, periodMs: number) {
    this.#limit = limit;
    this.#allowance = allowance;
    this.#periodMs = periodMs;
  }

  /** @throws {Refusal} 429 if the caller has nothing left. */
  spend(caller: string): void {
    const now = performance.now();
    const perMs = this.#allowance / this.#periodMs;
    let bucket = this.#buckets.get(caller);
    if (!bucket) {
      if (this.#buckets.size >= MOST_CALLERS) this.#buckets.clear();
      bucket = { left: this.#allowance, at: now };
      this.#buckets.set(caller, bucket);
    }
    bucket.left = Math.min(this.#allowance, bucket.left + (now - bucket.at) * perMs);
    bucket.at = now;
    if (bucket.left < 1) {
      const retrySeconds = Math.ceil((1 - bucket.left) / perMs / 1000);
      const message = `This is past the server's limit ${this.#limit} = ${this.#allowance}. Try again in ${retrySeconds} s.`;
      throw new Refusal(429, message, { "Retry-After": String(retrySeconds) });
    }
    bucket.left -= 1;
  }
}
