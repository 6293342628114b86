// Usage: cold-process.mjs MODULE WORKLOAD [ARGUMENT...]. Prints the figures as the peers' measure.py does.
import { createJiti } from "jiti";

const [module, name, ...args] = process.argv.slice(2);
const workloads = await createJiti(import.meta.url).import(module);
const work = await workloads[name](...args);
globalThis.gc?.();
// Counting from the current size, not from an earlier peak, can only overstate what the work adds.
const before = process.memoryUsage.rss() / 2 ** 20;
const start = performance.now();
const result = await work();
const seconds = (performance.now() - start) / 1000;
const peakMiB = process.resourceUsage().maxRSS / 1024;
console.log(`\n${JSON.stringify({ seconds, addedMiB: peakMiB - before, peakMiB, result })}`);
