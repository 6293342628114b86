import { QubeflowError } from "@qubeflow/errors";
import { Qube } from "@qubeflow/qubed-ts";
import { coordinateOn } from "../request/axes.ts";
import { stretchName, type Trajectory } from "../request/feature.ts";
import { type Keyed, labelOf } from "./labels.ts";

/** A trajectory may pass between levels and between steps, but must not leave those of the data. */
export function checkReach({ windows, points, radii }: Trajectory, fields: readonly Keyed[]): void {
  windows.forEach(({ axis }, at) => {
    const labels = new Set(fields.flatMap(({ keys }) => labelOf(keys, axis) ?? []));
    const held = [...labels].map((label) => coordinateOn(axis, label, axis)).sort((a, b) => a - b);
    const [least, most, radius] = [held[0], held[held.length - 1], radii[2 + at]];
    const beyond = points
      .map((point) => point.others[at])
      .filter((value) => value < least - radius || value > most + radius);
    if (beyond.length === 0) return;
    const missing = Qube.fromDatacube({
      [axis]: [...new Set(beyond)].slice(0, 50).map((value) => stretchName(axis, value, value)),
    });
    const message = `The trajectory leaves the data, which has ${axis} ${stretchName(axis, least, most)}. Missing:\n${missing}`;
    throw new QubeflowError("MISSING_DATA", message, { missing });
  });
}
