import { QubeflowError, suggestion } from "@qubeflow/errors";

export function warn(message: string): void {
  process.stderr.write(`warning: ${message}\n`);
}

export function usageError(message: string): QubeflowError {
  return new QubeflowError("USAGE", message);
}

export function checkFormat(flag: string, format: string, known: readonly string[]): void {
  if (!known.includes(format))
    throw usageError(`${flag} ${format} is no format. There are ${known.join(", ")}.${suggestion(format, known)}`);
}
