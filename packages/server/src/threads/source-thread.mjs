// A server's thread when it runs from its TypeScript source. The package has dist/server-thread.js instead.
import { createJiti } from "jiti";

export default (await createJiti(import.meta.url, { interopDefault: false }).import("./calls.ts")).answerCall;
