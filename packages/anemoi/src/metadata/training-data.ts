/**
 * What the MARS requests of the training data say. They lie at any depth of the dataset's description, one for each
 * dataset that was joined, and are all that old checkpoints know of their variables and grid.
 * @module
 */
import { type RawDataset, type RawRequest, requestSchema } from "./schema.ts";

export interface TrainingData {
  /** MARS keys by the name that anemoi-datasets gives a variable: `t_850`, `2t`. */
  readonly marsKeys: Map<string, Record<string, string>>;
  readonly grid?: string;
  readonly area?: number[];
}

export function trainingDataOf(dataset: RawDataset): TrainingData {
  const requests = [...requestsIn(dataset)];
  const marsKeys = new Map<string, Record<string, string>>();
  for (const request of requests) {
    for (const [levtype, entries] of Object.entries(request.param_level ?? {})) {
      for (const entry of entries) {
        const [param, levelist] = [entry].flat().map(String);
        if (levelist === undefined) marsKeys.set(param, { levtype, param });
        else marsKeys.set(`${param}_${levelist}`, { levtype, param, levelist });
      }
    }
    for (const [param, step] of Object.values(request.param_step ?? {}).flat()) {
      const keys = marsKeys.get(String(param));
      if (keys) marsKeys.set(String(param), { ...keys, type: "fc", step: String(step) });
    }
  }
  // A model on several grids at once, such as a cutout, has no name for its own.
  const placed = requests.filter(({ grid }) => grid);
  if (new Set(placed.map(gridName)).size !== 1) return { marsKeys };
  return { marsKeys, grid: gridName(placed[0]), area: placed[0].area ?? undefined };
}

function gridName({ grid }: RawRequest): string {
  if (typeof grid === "string") return grid.toUpperCase();
  return (Array.isArray(grid) ? grid : [grid, grid]).join("/");
}

function* requestsIn(root: object): Generator<RawRequest> {
  const pending = new Set<object>([root]);
  for (const node of pending) {
    // Other sources than MARS leave other things under this name.
    const request = "data_request" in node ? requestSchema.safeParse(node.data_request) : undefined;
    if (request?.success) yield request.data;
    for (const member of Object.values(node)) if (typeof member === "object" && member !== null) pending.add(member);
  }
}
