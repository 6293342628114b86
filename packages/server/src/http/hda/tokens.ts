/**
 * HDA's three ways to an access token. A user's own token stands for the password, or for the API key's secret.
 * @module
 */
import { Hono } from "hono";
import { type Credential, credentialsIn } from "../../access/credentials.ts";
import type { User } from "../../config/settings.ts";
import { Refusal } from "../../refusal.ts";
import type { Call, Environment, Frontend } from "../frontend.ts";
import { unauthorized } from "../gate.ts";
import { formOf } from "../input.ts";

function credentialsOf(call: Call, form: Record<string, unknown>): Credential[] {
  const { username: name = form.client_id, password: token = form.client_secret } = form;
  const inForm = typeof token === "string" ? [{ token, name: typeof name === "string" ? name : undefined }] : [];
  return [...inForm, ...credentialsIn(call.req.header("Authorization"))];
}

export function tokenRoutes(frontend: Frontend): Hono<Environment> {
  const { accounts } = frontend;

  const grant = async (call: Call, user: User): Promise<Response> => {
    const [access, refresh] = [await accounts.openSession(user, "access"), await accounts.openSession(user, "refresh")];
    return call.json({
      access_token: access.token,
      token_type: "Bearer",
      expires_in: access.seconds,
      refresh_token: refresh.token,
      refresh_expires_in: refresh.seconds,
    });
  };

  const logIn = (call: Call, form: Record<string, unknown>): Promise<Response> => {
    const user = accounts.logIn(credentialsOf(call, form));
    if (user) return grant(call, user);
    throw unauthorized("The user name or the password is wrong: the password is your token.");
  };

  // On a 400 the hda client logs in again, and on a 401 it gives up.
  const refresh = async (call: Call, { refresh_token: token }: Record<string, unknown>): Promise<Response> => {
    const user = typeof token === "string" ? await accounts.redeem(token) : undefined;
    if (user) return grant(call, user);
    throw new Refusal(400, "The refresh token is not valid, or has been used. Log in again.");
  };

  return new Hono<Environment>()
    .post("/gettoken", async (call) => logIn(call, await formOf(call, frontend)))
    .post("/refreshtoken", async (call) => refresh(call, await formOf(call, frontend)))
    .post("/token", async (call) => {
      const form = await formOf(call, frontend);
      const { grant_type: type = "client_credentials" } = form;
      if (type === "refresh_token") return refresh(call, form);
      if (type === "client_credentials" || type === "password") return logIn(call, form);
      throw new Refusal(400, "grant_type must be client_credentials, password or refresh_token.");
    });
}
