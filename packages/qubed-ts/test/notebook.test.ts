import { inspect } from "node:util";
import { Qube } from "qubeflow/qubed";
import { expect, onTestFinished, test, vi } from "vitest";

test("in a notebook a Qube is shown as a tree, and leaves a mark where it is part of a value", () => {
  const html = vi.fn();
  vi.stubGlobal("__tslab__", { require: () => ({ display: { html } }) });
  onTestFinished(() => void vi.unstubAllGlobals());
  const qube = Qube.parse("step=6");
  expect([inspect(qube), inspect({ qube })]).toEqual(["", "{ qube: (shown above) }"]);
  expect(html.mock.calls).toEqual([[qube.toHTML()], [qube.toHTML()]]);
});
