/** Aborts on the first Ctrl-C or SIGTERM. A second one ends the process as usual, in case stopping hangs. */
export function stopSignal(): { readonly signal: AbortSignal; release(): void } {
  const controller = new AbortController();
  const release = (): void => {
    process.off("SIGINT", stop).off("SIGTERM", stop);
  };
  function stop(): void {
    release();
    controller.abort();
  }
  process.on("SIGINT", stop).on("SIGTERM", stop);
  return { signal: controller.signal, release };
}
