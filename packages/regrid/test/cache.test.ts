import { mkdirSync, readdirSync, readFileSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { fieldOf, hills } from "@qubeflow/dev/analytic-fields";
import { withScratchFolder } from "@qubeflow/dev/repository";
import { type RegridOptions, regridField } from "qubeflow/regrid";
import { afterEach, expect, test, vi } from "vitest";

const field = fieldOf("O48", hills);
const OPTIONS = { grid: "20/20" };

afterEach(() => {
  vi.unstubAllEnvs();
  vi.useRealTimers();
});

/** Pushes every matrix out of memory, so that the next one must come from the disk. */
async function forget(): Promise<void> {
  const small = fieldOf("90/90", hills);
  for (let step = 0; step < 50; step++) await regridField(small, { grid: `${100 + step}/60` });
}

async function afresh(options: RegridOptions = OPTIONS): Promise<ArrayLike<number>> {
  await forget();
  return (await regridField(field, options)).values;
}

function withCache(work: (weights: string, home: string) => Promise<void>): Promise<void> {
  return withScratchFolder((home) => {
    vi.stubEnv("XDG_CACHE_HOME", home);
    return work(join(home, "qubeflow", "weights"), home);
  });
}

test("weights are written once, read again, and rebuilt when damaged or of another version", () =>
  withCache(async (folder) => {
    const expected = await afresh();
    const [name, ...others] = readdirSync(folder);
    expect([name, others]).toEqual([expect.stringMatching(/^v\d+-\w+\.weights$/), []]);
    const path = join(folder, name);
    const [good, { ino }] = [readFileSync(path), statSync(path)];
    expect(await afresh()).toEqual(expected);
    expect(statSync(path).ino, "the file is not replaced").toBe(ino);

    const flipped = (at: number): Uint8Array => good.map((byte, place) => (place === at ? byte ^ 4 : byte));
    for (const damaged of [flipped(4), flipped(good.length - 9), good.subarray(0, 1000), good.subarray(0, 3), ""]) {
      writeFileSync(path, damaged);
      expect(await afresh()).toEqual(expected);
      expect(readFileSync(path).equals(good)).toBe(true);
    }
  }));

test("a lock is waited for, unless its process has died", () =>
  withCache(async (folder) => {
    const expected = await afresh();
    const lock = join(folder, `${readdirSync(folder)[0]}.lock`);
    await forget();
    // With the clock stopped the lock cannot grow old, however slow the machine is.
    vi.useFakeTimers({ toFake: ["Date"] });
    const holdLock = (pid: number): void => {
      writeFileSync(lock, `${pid} ${hostname()}`);
      utimesSync(lock, new Date(), new Date());
    };
    holdLock(process.pid);
    const waiting = regridField(field, OPTIONS);
    expect(await Promise.race([waiting, new Promise((resolve) => setTimeout(resolve, 60, "still waiting"))])).toBe(
      "still waiting",
    );
    holdLock(2 ** 30);
    expect((await waiting).values).toEqual(expected);
    expect(readdirSync(folder)).toHaveLength(1);
  }));

test("the cache keeps to its size, can be turned off, and need not be writable", () =>
  withCache(async (folder, home) => {
    const expected = await afresh({ ...OPTIONS, caching: false });
    expect(readdirSync(home)).toEqual([]);
    await afresh();
    const [first] = readdirSync(folder);
    utimesSync(join(folder, first), new Date(2100, 0), new Date(2100, 0));
    await afresh({ grid: "21/21", maxCacheBytes: statSync(join(folder, first)).size + 100 });
    expect(readdirSync(folder)).toEqual([expect.not.stringMatching(first)]);

    mkdirSync(join(home, "blocked"));
    writeFileSync(join(home, "blocked", "qubeflow"), "a file in the way");
    vi.stubEnv("XDG_CACHE_HOME", join(home, "blocked"));
    expect(await afresh()).toEqual(expected);
  }));
