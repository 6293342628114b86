import { describeValue, QubeflowError, suggestion } from "@qubeflow/errors";

interface Issue {
  readonly code?: string;
  readonly path: readonly PropertyKey[];
  readonly message: string;
  readonly keys?: readonly string[];
}

/** The part of a zod schema that `validate` uses, so that this package need not load zod. */
export interface Validator<T> {
  safeParse(value: unknown): { success: true; data: T } | { success: false; error: { issues: readonly Issue[] } };
}

const ISSUES_SHOWN = 5;

/** `value` as the schema gives it back, or an error with `code` that says which member is wrong and how. */
export function validate<T>(schema: Validator<T>, value: unknown, source: string, code = "INVALID_INPUT"): T {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const { issues } = result.error;
  const problems = issues.slice(0, ISSUES_SHOWN).map((issue) => describeIssue(issue, value, schema));
  if (issues.length > ISSUES_SHOWN) problems.push(`And ${issues.length - ISSUES_SHOWN} more.`);
  throw new QubeflowError(code, `${source}: ${problems.join(" ")}`, {
    source,
    at: pathText(issues[0].path),
  });
}

function describeIssue({ code, path, message, keys = [] }: Issue, root: unknown, schema: object): string {
  const where = pathText(path);
  const problem = message.replace(/^Invalid input: /, "").replace(/\.$/, "");
  if (code === "unrecognized_keys") {
    const known = path.length === 0 ? Object.keys((schema as { shape?: object }).shape ?? {}) : [];
    const unknown = keys.slice(0, ISSUES_SHOWN).map(describeValue).join(", ");
    return `unknown key ${unknown}${where && ` in ${where}`}.${suggestion(keys[0], known)}`;
  }
  const found = path.reduce((parent, key) => (parent as Record<PropertyKey, unknown> | undefined)?.[key], root);
  if (found === undefined && where) return `${where} is missing.`;
  return `${where && `${where}: `}${problem.replace(/, received \w+$/, "")} (found ${describeValue(found)}).`;
}

function pathText(path: readonly PropertyKey[]): string {
  const parts = path.map((key) => (typeof key === "number" ? `[${key}]` : `.${String(key)}`));
  return parts.join("").replace(/^\./, "");
}
