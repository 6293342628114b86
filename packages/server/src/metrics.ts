/**
 * What Prometheus collects. Counters are this process's own; the gauges of requests and staging are the shared store's.
 * No label is a user's name or anything else that a client chooses.
 * @module
 */
import { Counter, Gauge, Histogram, Registry } from "prom-client";
import type { RequestRecord } from "./requests/record.ts";
import { type Services, viewOf } from "./requests/services.ts";

export class Metrics {
  readonly #services: Services;
  readonly #registry = new Registry();
  readonly #calls = this.#counter("qubeflow_http_calls_total", "HTTP calls answered.", ["route", "status"]);
  readonly #finished = this.#counter("qubeflow_requests_finished_total", "Requests finished here.", [
    "collection",
    "verb",
    "status",
  ]);
  readonly #expired = this.#counter("qubeflow_requests_expired_total", "Requests cleaned up.", ["reason"]);
  readonly #resultBytes = this.#counter("qubeflow_result_bytes_total", "Bytes put into staging.", ["collection"]);
  readonly #requests = this.#gauge("qubeflow_requests", "Requests in the store.", ["status"]);
  readonly #staged = this.#gauge("qubeflow_staging_bytes", "Bytes in staging.");
  readonly #fields = this.#gauge("qubeflow_collection_fields", "Fields that a collection holds.", ["collection"]);
  readonly #workers = this.#gauge("qubeflow_worker_threads", "Worker threads that this process may run.");
  readonly #memory = this.#gauge("process_resident_memory_bytes", "Resident memory.");
  readonly #cpu = this.#counter("process_cpu_seconds_total", "User and system CPU time.");
  readonly #waiting = this.#histogram("qubeflow_request_wait_seconds", "Time from the queue to a worker.");
  readonly #running = this.#histogram("qubeflow_request_run_seconds", "Time on a worker.");

  constructor(services: Services) {
    this.#services = services;
  }

  get contentType(): string {
    return this.#registry.contentType;
  }

  /** @param route The pattern, never the path, which may hold a secret. */
  countCall(route: string, status: number): void {
    this.#calls.inc({ route, status });
  }

  countFinished({ collection, verb, status, queued, modified, result }: RequestRecord, seconds: number): void {
    this.#finished.inc({ collection, verb, status });
    this.#resultBytes.inc({ collection }, result?.bytes ?? 0);
    this.#waiting.observe(Math.max(0, (modified - queued) / 1000 - seconds));
    this.#running.observe(seconds);
  }

  countExpired(reason: string): void {
    this.#expired.inc({ reason });
  }

  async text(): Promise<string> {
    const { requests, settings, threads } = this.#services;
    const totals = await requests.totals();
    for (const [status, number] of Object.entries(totals.requests)) this.#requests.set({ status }, number);
    this.#staged.set(totals.stagedBytes);
    for (const { name: collection } of settings.collections) {
      this.#fields.set({ collection }, await threads.catalogue.size(await viewOf(this.#services, collection)));
    }
    this.#workers.set(settings.threads);
    this.#memory.set(process.memoryUsage.rss());
    const { user, system } = process.cpuUsage();
    this.#cpu.reset();
    this.#cpu.inc((user + system) / 1e6);
    return this.#registry.metrics();
  }

  #counter(name: string, help: string, labelNames: string[] = []): Counter {
    return new Counter({ name, help, labelNames, registers: [this.#registry] });
  }

  #gauge(name: string, help: string, labelNames: string[] = []): Gauge {
    return new Gauge({ name, help, labelNames, registers: [this.#registry] });
  }

  #histogram(name: string, help: string): Histogram {
    return new Histogram({ name, help, buckets: [0.01, 0.1, 1, 10, 60, 600, 3600], registers: [this.#registry] });
  }
}
