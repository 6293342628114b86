import { homedir } from "node:os";
import { isAbsolute, join } from "node:path";

/** Where the cache of this name belongs: under `XDG_CACHE_HOME` or the platform's equivalent. Creates nothing. */
export function cacheFolder(name: string): string {
  return join(cacheHome(), "qubeflow", name);
}

function cacheHome(): string {
  const { XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  // The XDG specification has relative paths ignored.
  if (XDG_CACHE_HOME && isAbsolute(XDG_CACHE_HOME)) return XDG_CACHE_HOME;
  if (process.platform === "darwin") return join(homedir(), "Library", "Caches");
  if (process.platform === "win32") return LOCALAPPDATA || join(homedir(), "AppData", "Local");
  return join(homedir(), ".cache");
}
