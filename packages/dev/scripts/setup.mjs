// Makes a clone ready: installs, compiles the kernels, and with --build also builds dist/. Each step is skipped when it
// is up to date.
import { installDependencies } from "./install.mjs";
import { buildKernels } from "./kernels.mjs";

await installDependencies();
if (process.argv.includes("--build")) await import("./build.mjs");
else await buildKernels();
