// What does an FDB lack of a MARS request? `npx jiti examples/missing.ts [listing] [request]`
import { fileURLToPath } from "node:url";
import { fromSource, QubeflowError } from "qubeflow";
import { findMissing, formatRequests, readQube, readRequest, toFieldKeys, toRequests } from "qubeflow/mars";

async function main(listingPath: string, requestPath: string): Promise<void> {
  // The listing is the output of `fdb list`, in any of its forms, perhaps gzipped.
  const listed = await readQube(listingPath);
  const missing = findMissing(listed, await readRequest(requestPath));
  console.log(`${listed.size} fields are listed, and ${missing.size} of those requested are missing.`);
  if (missing.size === 0) return;
  console.log(missing);
  console.log(`\n${formatRequests(toRequests(missing))}`);

  // One task for each missing field, and none for the rest. A real payload would fetch or compute the field.
  const repair = fromSource(({ param, date }) => `would fetch ${param} of ${date}`, toFieldKeys(missing));
  console.log(repair);
  const results = await repair.run();
  console.log(`\nRan ${results.size} tasks. The first ${[...results][0].value}.`);
}

const sample = (name: string): string => fileURLToPath(new URL(name, import.meta.url));
const [listing = sample("demo-fdb.list"), request = sample("demo-wanted.req")] = process.argv.slice(2);
main(listing, request).catch((error) => {
  console.error(error instanceof QubeflowError ? `error: ${error.message}` : error);
  process.exitCode = 1;
});
