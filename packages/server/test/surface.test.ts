// What operators and clients rely on. A line may be added to the pinned files, and none taken out.
import { serve } from "qubeflow/server";
import { expect, test } from "vitest";
import { servedRoutes } from "./setting.ts";

test("the routes are pinned", async () => {
  await expect(`${servedRoutes().join("\n")}\n`).toMatchFileSnapshot("pinned/routes.txt");
});

test("the keys of the configuration are pinned", async () => {
  const wrong = { "?": 0 };
  const sections = {
    "": wrong,
    "collections[].": { collections: [wrong] },
    "collections[].terms[].": { collections: [{ terms: [wrong] }] },
    "users[].": { users: [wrong] },
    "staging.": { staging: wrong },
    "limits.": { limits: wrong },
  };
  const keys = [];
  for (const [place, options] of Object.entries(sections)) {
    const { code, message } = await serve(options as never).catch((error) => error);
    expect(code).toBe("UNKNOWN_OPTION");
    keys.push(...(/Its options: (.*?)\./.exec(message)?.[1].split(", ") ?? []).map((key) => place + key));
  }
  await expect(`${keys.sort().join("\n")}\n`).toMatchFileSnapshot("pinned/configuration.txt");
});
