/**
 * Puts what went wrong in Python into one error, with the remedy where we know it.
 * @module
 */
import { QubeflowError } from "@qubeflow/errors";
import type { CheckpointMetadata } from "../metadata/types.ts";

/** An exception, as the bridge script reports it. */
export interface Failure {
  readonly stage: "import" | "configure" | "device" | "load" | "run";
  readonly summary: string;
  readonly place: string;
  readonly traceback: string;
  readonly installed: Readonly<Record<string, string>>;
  readonly executable: string;
  /** Its major and minor version. */
  readonly python: readonly [number, number];
}

const CHOOSE_PYTHON = "name another Python with the option python (--python) or the variable QUBEFLOW_PYTHON";
const LONGEST_QUOTE = 1500;
/** The bridge script uses inner parts of the runner, so it is written for one series of anemoi-inference. */
const INFERENCE_SERIES = "0.13";
const INFERENCE_PIN = `"anemoi-inference==${INFERENCE_SERIES}.*"`;
/** The minor versions of Python 3 that this series installs on. */
const [OLDEST_PYTHON, NEWEST_PYTHON] = [11, 13];
const NEEDED_PYTHON = `anemoi-inference ${INFERENCE_SERIES} needs 3.${OLDEST_PYTHON} to 3.${NEWEST_PYTHON}`;
const CANNOT_PARSE_BRIDGE = /anemoi_bridge\.py", line \d+\r?\n(.*\r?\n){0,2}SyntaxError/;

export function pythonNotFound(python: string, cause?: NodeJS.ErrnoException): QubeflowError {
  const why = cause === undefined || cause.code === "ENOENT" ? "was not found" : `cannot be started (${cause.code})`;
  const message = `Python ${why} at "${python}". Install Python with anemoi-inference, or ${CHOOSE_PYTHON}. The persistence model needs none.`;
  return new QubeflowError("PYTHON_NOT_FOUND", message, { python, cause });
}

export function pythonEnded(code: number | null, signal: string | null, output: string): QubeflowError {
  if (CANNOT_PARSE_BRIDGE.test(output)) {
    const message = `This Python is too old, and ${NEEDED_PYTHON}: ${CHOOSE_PYTHON}.`;
    return new QubeflowError("PACKAGE_MISMATCH", message, { output });
  }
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
  const inference = installed["anemoi-inference"];
  const isUntested = stage !== "import" && inference !== undefined && !inference.startsWith(`${INFERENCE_SERIES}.`);
  const caveat = isUntested
    ? ` qubeflow is tested with anemoi-inference ${INFERENCE_SERIES}, and this is ${inference}: try \`${executable} -m pip install ${INFERENCE_PIN}\`.`
    : "";
  const fail = (code: string, message: string): QubeflowError =>
    new QubeflowError(code, message + caveat, { traceback, installed });
  const models = "anemoi-models" in trained ? `anemoi-models==${release(trained["anemoi-models"])}` : "anemoi-models";
  if (stage === "import") {
    const [, minor] = failure.python;
    const remedy =
      minor >= OLDEST_PYTHON && minor <= NEWEST_PYTHON
        ? `Run \`${executable} -m pip install ${INFERENCE_PIN} ${models}\`, or`
        : `It is Python 3.${minor}, and ${NEEDED_PYTHON}:`;
    return fail("PACKAGE_MISMATCH", `${executable} cannot run Anemoi models: ${summary}. ${remedy} ${CHOOSE_PYTHON}.`);
  }
  if (stage === "configure") return fail("INVALID_CONFIG", `anemoi-inference refused its configuration: ${summary}.`);
  if (stage === "device") {
    const remedy = "Set device (--device) to cpu, or to one that this machine and this build of torch have.";
    return fail("INVALID_ARGUMENT", `torch cannot use the device: ${summary}. ${remedy}`);
  }

  const differing = Object.keys(trained).filter((name) => release(installed[name]) !== release(trained[name]));
  const versions = differing
    .map((name) => `${name} ${trained[name]} (here: ${installed[name] ?? "absent"})`)
    .join(", ");
  const what = stage === "load" ? `Cannot load the weights of ${weights}` : "The model failed";
  // Other versions of torch mostly work, so they are named only beside the package that defines the model.
  if (!differing.includes("anemoi-models")) return fail("MODEL_FAILED", `${what}: ${summary} (at ${failure.place}).`);
  const remedy = `It was trained with ${versions}. Run \`${executable} -m pip install ${models}\`, or ${CHOOSE_PYTHON}.`;
  return fail(stage === "load" ? "PACKAGE_MISMATCH" : "MODEL_FAILED", `${what}: ${summary}. ${remedy}`);
}

/** `0.9.5` of `0.9.5.post15`, `2.6.0` of `2.6.0+cu124`. */
function release(version = ""): string {
  return /^\d+(\.\d+)*/.exec(version)?.[0] ?? version;
}

function tail(text: string): string {
  return text.length > LONGEST_QUOTE ? `…${text.slice(-LONGEST_QUOTE)}` : text;
}
