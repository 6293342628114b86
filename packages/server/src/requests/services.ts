import type { View } from "../catalogue/catalogue.ts";
import type { Settings } from "../config/settings.ts";
import type { Threads } from "../threads/pools.ts";
import type { Staging } from "./staging.ts";
import type { RequestStore } from "./store.ts";

/** What the parts of the service share. */
export interface Services {
  readonly settings: Settings;
  readonly requests: RequestStore;
  readonly staging: Staging;
  readonly threads: Threads;
  /** Logs a failure that no client can be told about. */
  readonly report: (error: unknown) => void;
}

/** The collection with everything that has been archived so far. */
export async function viewOf({ requests }: Services, collection: string): Promise<View> {
  return { collection, archiveCount: await requests.archiveCount() };
}
