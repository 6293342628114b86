import { messageOf, QubeflowError } from "@qubeflow/errors";

const EXPLANATIONS: Readonly<Record<string, readonly [code: string, explanation: string]>> = {
  ENOENT: ["FILE_NOT_FOUND", "there is no such file or folder. Check the path."],
  ENOTDIR: ["FILE_NOT_FOUND", "a part of the path is a file, not a folder. Check the path."],
  EISDIR: ["FILE_IS_FOLDER", "this is a folder. Give the path of a file."],
  EACCES: ["FILE_DENIED", "permission denied."],
  EPERM: ["FILE_DENIED", "the operation is not permitted."],
  EROFS: ["FILE_DENIED", "the file system is read-only."],
  ENOSPC: ["DISK_FULL", "the disk is full. Free some space or write elsewhere."],
  EDQUOT: ["DISK_FULL", "the disk quota is used up. Free some space or write elsewhere."],
  EMFILE: ["FILE_ERROR", "too many files are open. Raise the limit with `ulimit -n`."],
  ENAMETOOLONG: ["FILE_ERROR", "the name is too long."],
  ELOOP: ["FILE_ERROR", "its symbolic links form a loop."],
};

/** A system error about `path` in plain words. One of our own errors is returned as it is. */
export function fileError(path: string, cause: unknown): QubeflowError {
  if (cause instanceof QubeflowError) return cause;
  const systemCode = String((cause as { code?: unknown } | null | undefined)?.code);
  const [code, explanation] = EXPLANATIONS[systemCode] ?? ["FILE_ERROR", messageOf(cause)];
  const shown = path.length > 300 ? `${path.slice(0, 300)}…` : path;
  return new QubeflowError(code, `${shown}: ${explanation}`, { path, cause });
}
