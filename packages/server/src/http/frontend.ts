import type { HttpBindings } from "@hono/node-server";
import type { Context } from "hono";
import type { Accounts } from "../access/accounts.ts";
import type { User } from "../config/settings.ts";
import type { Desk } from "../requests/desk.ts";
import type { Services } from "../requests/services.ts";
import type { AccountStore } from "../requests/store.ts";

/** What the routes of every protocol work with. */
export interface Frontend extends Services {
  readonly desk: Desk;
  readonly accounts: Accounts;
  readonly accountStore: AccountStore;
}

export interface Environment {
  Bindings: HttpBindings;
  Variables: {
    /** Undefined without a valid token. Routes ask through `userOf`. */
    user: User | undefined;
    /** The server's address as this client knows it, without a slash at the end. */
    base: string;
  };
}

export type Call = Context<Environment>;
