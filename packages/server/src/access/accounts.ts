/**
 * Says who a caller is. A user has one lasting token, and gets short-lived session tokens for it from the login routes.
 * Only hashes are kept. A session names the hash of the lasting token, so replacing that token ends its sessions.
 * @module
 */
import type { Collection, User } from "../config/settings.ts";
import type { AccountStore, Session } from "../requests/store.ts";
import type { Credential } from "./credentials.ts";
import { hashOf, newToken } from "./secrets.ts";

const LIFETIME_SECONDS = { access: 3600, refresh: 86_400, key: 30 * 86_400 };

export class Accounts {
  readonly #byHash: Map<string, User>;
  readonly #store: AccountStore;

  constructor(users: readonly User[], store: AccountStore) {
    this.#byHash = new Map(users.map((user) => [user.tokenHash, user]));
    this.#store = store;
  }

  /** The user whose lasting token one of the credentials holds. */
  logIn(credentials: readonly Credential[]): User | undefined {
    for (const { token, name } of credentials) {
      const user = this.#byHash.get(hashOf(token));
      if (user && answersTo(user, name)) return user;
    }
    return undefined;
  }

  /** As `logIn`, but a session's token serves too. */
  async identify(credentials: readonly Credential[]): Promise<User | undefined> {
    const lasting = this.logIn(credentials);
    if (lasting) return lasting;
    for (const { token, name } of credentials) {
      const user = await this.#userOfSession(token, ["access", "key"]);
      if (user && answersTo(user, name)) return user;
    }
    return undefined;
  }

  async openSession(user: User, kind: Session["kind"]): Promise<{ token: string; seconds: number }> {
    const [token, seconds] = [newToken(), LIFETIME_SECONDS[kind]];
    await this.#store.addSession(hashOf(token), { kind, owner: user.tokenHash, ends: Date.now() + 1000 * seconds });
    return { token, seconds };
  }

  /** A refresh token works once. */
  async redeem(refreshToken: string): Promise<User | undefined> {
    const user = await this.#userOfSession(refreshToken, ["refresh"]);
    return user && (await this.#store.removeSession(hashOf(refreshToken))) ? user : undefined;
  }

  async #userOfSession(token: string, kinds: readonly Session["kind"][]): Promise<User | undefined> {
    const session = await this.#store.session(hashOf(token));
    const isLive = session && kinds.includes(session.kind) && session.ends > Date.now();
    return isLive ? this.#byHash.get(session.owner) : undefined;
  }
}

function answersTo(user: User, name: string | undefined): boolean {
  if (!name || user.isOwner) return true;
  return [user.name, user.email].some((known) => known?.toLowerCase() === name.toLowerCase());
}

export function hasRole(user: User, roles: readonly string[]): boolean {
  return roles.some((role) => user.roles.includes(role));
}

export function mayRead(user: User, { roles }: Collection): boolean {
  return roles === undefined || hasRole(user, roles);
}
