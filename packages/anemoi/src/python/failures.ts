/**
 * Puts what went wrong in Python into one error, with the remedy where we know it.
 * @module
 */
import { QubeflowError } from "@qubeflow/errors";
import type { CheckpointMetadata } from "../metadata/types.ts";

/** An exception, as the bridge script reports it. */
export interface Failure {
  readonly stage: "import" | "configure" | "load" | "run";
  readonly summary: string;
  readonly place: string;
  readonly traceback: string;
  readonly installed: Readonly<Record<string, string>>;
  readonly executable: string;
}

const CHOOSE_PYTHON = "name another Python with the option python (--python) or the variable QUBEFLOW_PYTHON";
const LONGEST_QUOTE = 1500;

export function pythonNotFound(python: string, cause?: NodeJS.ErrnoException): QubeflowError {
  const why = cause === undefined || cause.code === "ENOENT" ? "was not found" : `cannot be started (${cause.code})`;
  const message = `Python ${why} at "${python}". Install Python with anemoi-inference, or ${CHOOSE_PYTHON}. The persistence model needs none.`;
  return new QubeflowError("PYTHON_NOT_FOUND", message, { python, cause });
}

export function pythonEnded(code: number | null, signal: string | null, output: string): QubeflowError {
  const how = signal ? `was killed by ${signal}` : `ended with exit code ${code}`;
  const hint =
    signal === "SIGKILL" ? " The system does that when memory runs out: try fewer threads or a larger machine." : "";
  const quote = output.trim() && ` The end of its output:\n${tail(output.trim())}`;
  return new QubeflowError("PYTHON_DIED", `The model's Python process ${how}.${hint}${quote}`, {
    code,
    signal,
    output,
  });
}

export function pythonFailed(
  failure: Failure,
  weights: string,
  trained: CheckpointMetadata["packages"],
): QubeflowError {
  const { stage, installed, executable, traceback } = failure;
  const summary = tail(failure.summary.trim()).replace(/\.$/, "");
  const fail = (code: string, message: string): QubeflowError =>
    new QubeflowError(code, message, { traceback, installed });
  const pins = (names: string[]): string => names.map((name) => `${name}==${release(trained[name])}`).join(" ");
  const models = "anemoi-models" in trained ? pins(["anemoi-models"]) : "anemoi-models";
  if (stage === "import") {
    const install = `${executable} -m pip install "anemoi-inference>=0.13" ${models}`;
    return fail(
      "PYTHON_PACKAGE",
      `${executable} cannot run Anemoi models: ${summary}. Run \`${install}\`, or ${CHOOSE_PYTHON}.`,
    );
  }
  if (stage === "configure") return fail("INVALID_CONFIG", `anemoi-inference refused its configuration: ${summary}.`);

  const differing = Object.keys(trained).filter((name) => release(installed[name]) !== release(trained[name]));
  const versions = differing
    .map((name) => `${name} ${trained[name]} (here: ${installed[name] ?? "absent"})`)
    .join(", ");
  const what = stage === "load" ? `Cannot load the weights of ${weights}` : "The model failed";
  // Other versions of torch mostly work, so they are named only beside the package that defines the model.
  if (!differing.includes("anemoi-models")) return fail("MODEL_FAILED", `${what}: ${summary} (at ${failure.place}).`);
  const remedy = `It was trained with ${versions}. Run \`${executable} -m pip install ${models}\`, or ${CHOOSE_PYTHON}.`;
  return fail(stage === "load" ? "PYTHON_PACKAGE" : "MODEL_FAILED", `${what}: ${summary}. ${remedy}`);
}

/** `0.9.5` of `0.9.5.post15`, `2.6.0` of `2.6.0+cu124`. */
function release(version = ""): string {
  return /^\d+(\.\d+)*/.exec(version)?.[0] ?? version;
}

function tail(text: string): string {
  return text.length > LONGEST_QUOTE ? `…${text.slice(-LONGEST_QUOTE)}` : text;
}
