// The files in released/ were written by the first release. Every later one must read them, so they are never made anew.
import { readQube } from "qubeflow/mars";
import { expect, test } from "vitest";

const RUN = { class: ["od"], date: [20250101, 20250102, 20250103, 20250104, 20250105, 20250106], time: ["0600"] };

test.each(["requests.req", "constraints.json"])("a released %s is read", async (name) => {
  const qube = await readQube(new URL(`released/${name}`, import.meta.url));
  expect([...qube.datacubes()]).toEqual([
    { ...RUN, levtype: ["pl"], step: [0, "90m"], param: [130], levelist: [500, 850] },
    { ...RUN, levtype: ["sfc"], step: ["0-6"], param: [228] },
  ]);
});
