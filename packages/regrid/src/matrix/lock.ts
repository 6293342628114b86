/**
 * Lets one thread or process make a file while the others wait. The lock only saves work: files are written
 * atomically, so nothing is lost if two ever hold it.
 * @module
 */
import { mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { hostname } from "node:os";
import { dirname } from "node:path";

function isLeftBehind(path: string, staleMilliseconds: number): boolean {
  try {
    if (Math.abs(Date.now() - statSync(path).mtimeMs) > staleMilliseconds) return true;
    const [pid, host] = readFileSync(path, "utf8").split(" ");
    if (host === hostname()) process.kill(Number(pid), 0);
    return false;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "ESRCH";
  }
}

/**
 * Gives the function that unlocks, or undefined while another holds the lock. A read-only folder needs no lock.
 * @param staleMilliseconds When a lock counts as left behind, as by a thread that was stopped or by another machine.
 */
export function tryLock(path: string, staleMilliseconds: number): (() => void) | undefined {
  try {
    if (isLeftBehind(path, staleMilliseconds)) rmSync(path, { force: true });
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, `${process.pid} ${hostname()}`, { flag: "wx" });
    return () => rmSync(path, { force: true });
  } catch (error) {
    const { code, syscall } = error as NodeJS.ErrnoException;
    return code === "EEXIST" && syscall === "open" ? undefined : () => {};
  }
}
