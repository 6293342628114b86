/**
 * A request's life:
 *
 *     waiting → queued → admitted → processing → processed or failed → expired
 *
 * Only an archive that awaits its upload starts as `waiting`. The broker moves requests from `queued` to `admitted`.
 * @module
 */

export const STATUSES = ["waiting", "queued", "admitted", "processing", "processed", "failed", "expired"] as const;
export type Status = (typeof STATUSES)[number];

/** These count against the limits on running requests. */
export const RUNNING: readonly Status[] = ["admitted", "processing"];
export const PENDING: readonly Status[] = ["waiting", "queued", ...RUNNING];

export type Format = "grib" | "covjson" | "csv";

export interface Digest {
  readonly bytes: number;
  /** In hexadecimal. */
  readonly md5: string;
}

/** A named range of a result, which HDA offers as a file of its own. */
export interface Part extends Digest {
  readonly name: string;
  readonly offset: number;
}

export interface Result extends Digest {
  readonly format: Format;
  readonly parts: readonly Part[];
}

export interface RequestRecord {
  readonly id: string;
  /** Part of the download address, so that the id alone gives no data. */
  readonly secret: string;
  readonly user: string;
  readonly collection: string;
  readonly verb: "retrieve" | "archive";
  /** HDA lists only its own jobs, and cuts their results into one part for each forecast. */
  readonly protocol: "polytope" | "hda";
  /** The start of the request's text. The store keeps the whole apart, since a record is read at every poll. */
  readonly summary: string;
  readonly status: Status;
  readonly message: string;
  /** These three are in milliseconds since 1970. An archive is `queued` when its upload has arrived. */
  readonly created: number;
  readonly queued: number;
  readonly modified: number;
  readonly attempts: number;
  /** Where an archive's data is pulled from. */
  readonly url?: string;
  /** The object in staging that the request owns: its upload or its result. */
  readonly staged?: Digest & { readonly name: string };
  readonly result?: Result;
}

/** Enough to find a request in a list, and too little to use as an address. */
export function shortId({ id }: Pick<RequestRecord, "id">): string {
  return id.slice(0, 8);
}
