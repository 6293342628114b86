import { failureOf } from "@qubeflow/dev/expectations";
import { fromSource, Qube } from "qubeflow";
import { readCheckpoint } from "qubeflow/anemoi";
import { openGrib } from "qubeflow/grib";
import { parseRequest, readQube } from "qubeflow/mars";
import { expect, test } from "vitest";

// Compared with any of these, no size is too large.
test.each(["10MB", Number.NaN, {}])("the limit %o is refused, and does not switch the check off", async (limit) => {
  const calls = [
    () => Qube.parse("step=0", { maxKeys: limit }),
    () => fromSource(() => 1).run({ maxTasks: limit }),
    () => parseRequest("retrieve, step=0", { maxLabels: limit }),
    () => readQube("absent.json", { maxBytes: limit }),
    () => openGrib("absent.grib", { maxFields: limit }),
    () => readCheckpoint("absent.ckpt", { maxBytes: limit }),
  ];
  for (const call of calls) {
    expect(await failureOf(call)).toMatchObject({
      code: "INVALID_ARGUMENT",
      message: expect.stringMatching(/max\w+ must be/),
    });
  }
});
