import { Refusal } from "../../refusal.ts";
import type { RequestRecord } from "../../requests/record.ts";
import type { Call, Frontend } from "../frontend.ts";
import { userOf } from "../gate.ts";
import type { Query } from "./queries.ts";
import { acceptedDataset } from "./terms.ts";

export async function submitJob(call: Call, frontend: Frontend, { dataset, text }: Query): Promise<RequestRecord> {
  const user = userOf(call);
  const collection = await acceptedDataset(frontend, user, dataset);
  return frontend.desk.submit(user, { collection, text, verb: "retrieve", protocol: "hda" });
}

/** The caller's own job that the route's `job` names, while they still accept its dataset's terms. */
export async function jobOf(call: Call, frontend: Frontend): Promise<RequestRecord> {
  const user = userOf(call);
  const record = await frontend.desk.find(user, call.req.param("job") ?? "");
  if (record.protocol !== "hda") throw new Refusal(404, "This is a request of Polytope, not a job of HDA.");
  await acceptedDataset(frontend, user, record.collection);
  if (record.status === "expired") throw new Refusal(410, record.message);
  return record;
}

export function jobStatus({ status }: RequestRecord): "started" | "running" | "completed" | "failed" {
  if (status === "processed") return "completed";
  return status === "failed" ? status : status === "processing" ? "running" : "started";
}

/** The answer to a download that comes too early or in vain. Undefined once there is a result. */
export function notReady(call: Call, job: RequestRecord): Response | undefined {
  if (job.status === "failed") throw new Refusal(400, job.message);
  return job.result
    ? undefined
    : call.json({ status: jobStatus(job), message: job.message }, 202, { "Retry-After": "1" });
}
