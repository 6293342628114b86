// Tasks that note each of their calls, for the tests of the store. They run on the calling thread.
import { readFileSync } from "node:fs";
import { defineTask } from "qubeflow";

export const calls = [];
export const trouble = { failAt: undefined };

const define = (name, create, traits) =>
  defineTask(
    import.meta.url,
    name,
    (options) => {
      const payload = create(options);
      return (...args) => {
        calls.push(name);
        return payload(...args);
      };
    },
    traits,
  );

export const load = define("load", ({ offset }) => ({ number }) => {
  if (number === trouble.failAt) throw new Error("crash");
  // Large enough to be stored as an object of its own.
  return new Float64Array(20_000).fill(number + offset);
});
export const first = define("first", () => (values) => values[0]);
export const sum = define("sum", () => (values) => values.reduce((total, array) => total + array[0], 0));
export const read = define("read", (path) => () => readFileSync(path, "utf8"), { files: (path) => [path] });
export const announce = define("announce", () => (value) => value[0], { effects: true });
