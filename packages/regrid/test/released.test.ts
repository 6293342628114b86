import { cpSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { fieldOf } from "@qubeflow/dev/analytic-fields";
import { withScratchFolder } from "@qubeflow/dev/repository";
import { regridField } from "qubeflow/regrid";
import { afterEach, expect, test, vi } from "vitest";

const RELEASED = fileURLToPath(new URL("released", import.meta.url));
const NAME = "v1-ce2bf8443c122b81a44ecb252b8f91887c0bf25f.weights";

afterEach(() => vi.unstubAllEnvs());

test("weights of version 1 are used as they are, and those of a later version are left alone", () =>
  withScratchFolder(async (home) => {
    vi.stubEnv("XDG_CACHE_HOME", home);
    const folder = join(home, "qubeflow", "weights");
    cpSync(RELEASED, folder, { recursive: true });
    const later = NAME.replace("v1", "v999");
    writeFileSync(join(folder, later), "another layout");
    const { ino } = statSync(join(folder, NAME));

    const field = fieldOf("O48", (latitude, longitude) => latitude + longitude / 10);
    const { values } = await regridField(field, { grid: "7/7", area: [51, 3, 44, 17] });
    expect(Array.from(values, (value) => value.toFixed(3)).join(" ")).toBe("51.292 51.991 52.690 44.298 44.993 45.690");
    expect(readdirSync(folder).sort()).toEqual([NAME, later]);
    expect(statSync(join(folder, NAME)).ino, "the file is not made again").toBe(ino);
    expect(readFileSync(join(folder, later), "utf8")).toBe("another layout");
  }));
