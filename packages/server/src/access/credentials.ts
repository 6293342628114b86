/**
 * Reads the `Authorization` header in the forms that clients send: `Bearer TOKEN`, `EmailKey EMAIL:TOKEN` and `Basic`
 * with the token as the password. polytope-client joins several with commas.
 * @module
 */

export interface Credential {
  readonly token: string;
  /** The user's name or email address, where the form has one. */
  readonly name?: string;
}

const MOST_CREDENTIALS = 4;

export function credentialsIn(header = ""): Credential[] {
  return header.split(",", MOST_CREDENTIALS).flatMap((part) => {
    const [scheme, value, ...rest] = part.trim().split(/\s+/);
    if (value === undefined || rest.length > 0) return [];
    switch (scheme.toLowerCase()) {
      case "bearer":
        return { token: value };
      case "emailkey":
        return namedCredential(value);
      case "basic":
        return namedCredential(Buffer.from(value, "base64").toString());
      default:
        return [];
    }
  });
}

function namedCredential(pair: string): Credential[] {
  const colon = pair.indexOf(":");
  return colon < 0 ? [] : [{ name: pair.slice(0, colon), token: pair.slice(colon + 1) }];
}
