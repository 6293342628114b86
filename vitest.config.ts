import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const here = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

export default defineConfig({
  resolve: {
    alias: [
      { find: /^qubeflow$/, replacement: here("packages/qubeflow/src/entries/index.ts") },
      { find: /^qubeflow\/(\w+)$/, replacement: here("packages/qubeflow/src/entries/$1.ts") },
      { find: /^@qubeflow\/dev\/(.+)$/, replacement: here("packages/dev/src/$1.ts") },
    ],
  },
  test: {
    env: {
      // Worker threads load the source through jiti, which must find the same entries.
      JITI_ALIAS: JSON.stringify({ qubeflow: here("packages/qubeflow/src/entries") }),
      XDG_CACHE_HOME: here("node_modules/.cache/tests"),
    },
    isolate: false,
    maxWorkers: "100%",
    projects: [
      {
        extends: true,
        test: { name: "quick", include: ["packages/*/test/**/*.test.ts"], testTimeout: 120_000, hookTimeout: 120_000 },
      },
      {
        extends: true,
        test: {
          name: "integration",
          // The programs that these tests start must find the built package.
          env: { JITI_ALIAS: "{}" },
          include: ["packages/dev/integration/**/*.test.ts"],
          globalSetup: "packages/dev/src/install-peers.ts",
          testTimeout: 600_000,
          hookTimeout: 900_000,
        },
      },
    ],
  },
});
