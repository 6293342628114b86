/**
 * What a worker thread can be asked to do. Arguments and answers are plain data.
 * @module
 */
import { deserialize } from "node:v8";
import { entryAt, type GribLocator } from "@qubeflow/grib";
import { regridField } from "@qubeflow/regrid";
import type { Asked } from "../catalogue/catalogue.ts";
import type { WorkSettings } from "../config/settings.ts";
import type { Result } from "../requests/record.ts";
import { checkArchive } from "./check-archive.ts";
import { retrieve } from "./retrieve.ts";

export class Jobs {
  readonly #settings: WorkSettings;

  constructor(settings: WorkSettings) {
    this.#settings = settings;
  }

  async retrieve(plan: Uint8Array, path: string): Promise<Result> {
    return retrieve(deserialize(plan), path, this.#settings.limits);
  }

  async checkArchive(path: string, asked: Asked, schema: string | undefined): Promise<number> {
    return checkArchive(path, asked, schema, this.#settings.limits);
  }

  async message(locator: GribLocator): Promise<Uint8Array> {
    return entryAt(locator).bytes();
  }

  /** A map of one field, as PNG. */
  async preview(locator: GribLocator, width: number): Promise<Uint8Array> {
    const { plot } = await import("@qubeflow/plot");
    const field = await entryAt(locator).read();
    const onPoints = field.grid.kind === "sh" ? await regridField(field, { grid: "1/1" }) : field;
    return (await plot(onPoints, { width })).toPng();
  }
}
