/**
 * Background work that runs at an interval and whenever it is poked, but never twice at once.
 * @module
 */

export class Chore {
  readonly #work: () => Promise<void>;
  readonly #onError: (error: unknown) => void;
  readonly #timer: NodeJS.Timeout;
  #running: Promise<void> | undefined;
  #isWanted = false;
  #isStopped = false;

  constructor(work: () => Promise<void>, everyMs: number, onError: (error: unknown) => void) {
    this.#work = work;
    this.#onError = onError;
    this.#timer = setInterval(() => this.poke(), everyMs).unref();
  }

  /** Resolves after a run that started no sooner than this call. */
  poke(): Promise<void> {
    this.#isWanted = true;
    this.#running ??= Promise.resolve().then(() => this.#loop());
    return this.#running;
  }

  async stop(): Promise<void> {
    this.#isStopped = true;
    clearInterval(this.#timer);
    await this.#running;
  }

  async #loop(): Promise<void> {
    while (this.#isWanted && !this.#isStopped) {
      this.#isWanted = false;
      // Stopping may close what the work is waiting for.
      await this.#work().catch((error) => this.#isStopped || this.#onError(error));
    }
    this.#running = undefined;
  }
}
