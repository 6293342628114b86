// The worker when the engine runs from its TypeScript source, as in tests. The package has dist/worker.js instead.
import { createJiti } from "jiti";

export default (await createJiti(import.meta.url, { interopDefault: false }).import("./serve-run.ts")).serveRun;
