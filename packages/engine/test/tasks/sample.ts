// Tasks and classes for the tests of threads. Workers import this module.
import { appendFileSync } from "node:fs";
import { isMainThread, threadId } from "node:worker_threads";
import { defineCodec, defineTask, Field, Grid, LimitError } from "qubeflow";

export class Celsius {
  degrees;
  constructor(degrees) {
    this.degrees = degrees;
  }
  get kelvin() {
    return this.degrees + 273.15;
  }
}
defineCodec(import.meta.url, "Celsius", Celsius, {
  encode: (value) => value.degrees,
  decode: (plain) => new Celsius(plain),
});

export class Uncoded {}

const define = (name, create, traits) => defineTask(import.meta.url, name, create, traits);
const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

/** Numbers of very different sizes, so that a sum taken in another order would round differently. */
export const noise = define("noise", () => (coords) => {
  const seed = Object.values(coords).reduce((sum, label) => sum * 31 + Number(label), 7);
  return Math.sin(seed) * 10 ** (seed % 9);
});
export const scale = define("scale", (by) => (value) => value * by);
export const identity = define("identity", () => (value) => value);
export const total = define("total", () => (values) => values.reduce((sum, value) => sum + value));
export const where = define("where", () => () => (isMainThread ? "main" : threadId));
export const cheapToken = define("cheapToken", () => () => threadId, { cheap: true });
export const withThread = define("withThread", () => (value) => [value, threadId]);
export const uncoded = define("uncoded", () => () => ({ inside: [new Uncoded()] }));
export const field = define("field", () => ({ number }) => {
  const grid = Grid.named("30/30");
  const values = Float32Array.from({ length: grid.size }, (_, point) => 280 + Math.sin(point * number));
  return new Field({ keys: { param: "2t", number }, grid, values, units: "K" });
});

export const walk = define(
  "walk",
  ({ steps }) =>
    function* (start) {
      for (let step = 1; step <= steps; step++) yield { u: start / step, v: start * step };
    },
);

export const setUps = define("setUps", () => {
  const token = Math.random();
  return () => `${threadId} ${token}`;
});

export const failAt = define("failAt", ({ number, how }) => (coords) => {
  if (coords.number !== number) return 0;
  if (how === "exit") process.exit(3);
  if (how === "limit") throw new LimitError("A flight of 9 hours", "maxHours", 8);
  if (how === "stray")
    return new Promise(() =>
      setTimeout(() => {
        throw new Error("stray error");
      }),
    );
  throw Object.assign(new RangeError("out of fuel"), { code: "E_FUEL" });
});

export const spin = define("spin", () => () => {
  for (;;);
});

/** Writes a line to `log` for each thing that happens to it. */
export const logged = define(
  "logged",
  ({ log, steps, milliseconds }) =>
    async function* (_value, _coords, context) {
      const note = (event) => appendFileSync(log, `${event}\n`);
      context.once("log", () => {
        note("acquired");
        return { value: log, dispose: () => note("disposed") };
      });
      note("opened");
      try {
        for (let step = 0; step < steps; step++) {
          note("step");
          yield new Uint8Array(2 ** 20);
          await pause(milliseconds);
        }
      } finally {
        note("closed");
      }
    },
);

export const demanded = define(
  "demanded",
  () =>
    function* (_value, _coords, context) {
      const demands = [0, 1, 2].map((index) => context.demand(index));
      for (let step = 0; step < 3; step++) yield { pick: () => demands };
    },
  { demand: true },
);

export const eventually = define("eventually", () => async (value) => {
  await new Promise(setImmediate);
  return value;
});

/** A number that depends on all of its input, and on the coordinates. */
export const digestOf = define(
  "digestOf",
  () => (input, coords) =>
    [...JSON.stringify([input, coords])].reduce((sum, char) => (sum * 31 + char.charCodeAt(0)) % 99_991, 0),
);
