/**
 * Adds an archive's data to its collection. The rename of one file is the commit: before it nothing has been stored,
 * and after it everything has, whatever the request store says.
 * @module
 */
import { open, rename, stat } from "node:fs/promises";
import { join } from "node:path";
import { count } from "@qubeflow/errors";
import { fileError } from "@qubeflow/files";
import { hashOf } from "../access/secrets.ts";
import { pastLimit, Refusal } from "../refusal.ts";
import { pull } from "./pull.ts";
import { type Incoming, receive } from "./receive.ts";
import type { Attempt } from "./runner.ts";
import { type Services, viewOf } from "./services.ts";

async function flush(path: string): Promise<void> {
  const file = await open(path, process.platform === "win32" ? "r+" : "r");
  await file.sync().finally(() => file.close());
}

async function dataOf({ settings, staging }: Services, { record, signal }: Attempt): Promise<Incoming> {
  if (record.url !== undefined) return pull(record.url, settings.pullHosts, signal);
  const { staged } = record;
  const body = staged && (await staging.read(staged.name, 0, staged.bytes));
  if (body) return { body, checksums: [staged.md5] };
  throw new Refusal(410, "The upload is no longer in staging. Archive it again.");
}

/** Gives the message for the user. */
export async function archiveFile(services: Services, attempt: Attempt): Promise<string> {
  const { settings, requests, threads } = services;
  const { record, asked, path, signal } = attempt;
  const collection = settings.collections.find(({ name }) => name === record.collection);
  if (!collection) throw new Refusal(404, `The collection ${record.collection} is no longer served.`);
  // The same in every attempt, and sorted by arrival, which decides between fields with the same keys.
  const arrival = new Date(record.queued).toISOString().replace(/[-:.]/g, "");
  const target = join(collection.archiveFolder, `${arrival}-${hashOf(record.id).slice(0, 16)}.grib`);
  let message = "Archived.";
  if (!(await stat(target).catch(() => undefined))) {
    const { maxUploadBytes, maxArchiveBytes } = settings.limits;
    const { bytes } = await receive(await dataOf(services, attempt), path, maxUploadBytes);
    const total = bytes + (await threads.catalogue.archivedBytes(await viewOf(services, collection.name)));
    if (total > maxArchiveBytes) {
      throw pastLimit(
        `An archive of ${count(total, "byte")} in ${collection.name}`,
        "maxArchiveBytes",
        maxArchiveBytes,
      );
    }
    message = `Archived ${count(await threads.worker(signal).checkArchive(path, asked, collection.schema), "field")}.`;
    try {
      await flush(path);
      if (!(await requests.get(record.id))) throw new Refusal(410, "The request was revoked.");
      await rename(path, target);
      if (process.platform !== "win32") await flush(collection.archiveFolder);
    } catch (cause) {
      throw fileError(target, cause);
    }
  }
  await requests.countArchive();
  return message;
}
