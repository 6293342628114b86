/**
 * Polytope's REST API, version 1, and the further routes that polytope-client calls.
 * @module
 */
import { count } from "@qubeflow/errors";
import { Hono } from "hono";
import { z } from "zod";
import { credentialsIn } from "../../access/credentials.ts";
import { isId } from "../../access/secrets.ts";
import { Refusal } from "../../refusal.ts";
import { PENDING, type Status } from "../../requests/record.ts";
import { download } from "../download.ts";
import type { Call, Environment, Frontend } from "../frontend.ts";
import { unauthorized, userOf } from "../gate.ts";
import { bodyOf, jsonOf } from "../input.ts";
import { listedRequest, POLYTOPE_TYPES, REALM, statusReply } from "./replies.ts";

const submission = z.strictObject({
  verb: z.enum(["retrieve", "archive"]),
  // polytope-client sends a retrieval as YAML text, and an archive as an object.
  request: z.union([z.string(), z.custom<object>((given) => typeof given === "object" && given !== null)]),
  url: z.string().max(8192).nullish(),
});

const NOT_STARTED: readonly Status[] = ["waiting", "queued", "admitted"];

export function polytopeRoutes(frontend: Frontend): Hono<Environment> {
  const { desk, accounts, settings } = frontend;
  const routes = new Hono<Environment>();

  /** `/requests/NAME` is a request or a collection, and only an operator could make a name that is both. */
  const namesRequest = (name: string): boolean =>
    isId(name) && !settings.collections.some((each) => each.name === name);

  const list = async (call: Call, collection?: string): Promise<Response> => {
    const user = userOf(call);
    const records = (await desk.list(user)).filter((each) => (collection ?? each.collection) === each.collection);
    return call.json({ message: records.map((record) => listedRequest(call.get("base"), user, record)) });
  };

  const poll = async (call: Call, id: string): Promise<Response> =>
    statusReply(call, await desk.find(userOf(call), id));

  const upload = async (call: Call, id: string): Promise<Response> => {
    const checksums = ["Content-MD5", "X-Checksum"].flatMap((name) => call.req.header(name) ?? []);
    const length = Number(call.req.header("Content-Length") ?? 0);
    return statusReply(call, await desk.upload(id, { body: bodyOf(call), length, checksums }));
  };

  const submit = async (call: Call, name: string): Promise<Response> => {
    const user = userOf(call);
    const collection = desk.collection(user, name);
    const { verb, request, url } = await jsonOf(call, frontend, submission);
    if (url && verb === "retrieve")
      throw new Refusal(400, "url says where an archive's data is. A retrieval has none.");
    const text = typeof request === "string" ? request : JSON.stringify(request);
    return statusReply(
      call,
      await desk.submit(user, { collection, text, verb, protocol: "polytope", url: url || undefined }),
    );
  };

  const revoke = async (call: Call, id: string): Promise<Response> => {
    const user = userOf(call);
    let revoked = 0;
    if (id === "all")
      for (const record of await desk.list(user)) revoked += Number(await desk.revoke(record, NOT_STARTED));
    else revoked += Number(await desk.revoke(await desk.find(user, id)));
    return call.json({ message: `Revoked ${count(revoked, "request")}.` });
  };

  routes.get("/test", (call) => call.json({ message: "The server is running." }));
  routes.get("/collections", (call) =>
    call.json({ message: desk.collectionsOf(userOf(call)).map(({ name }) => name) }),
  );

  routes.get("/requests", (call) => list(call));
  routes.get("/requests/:name", (call) => {
    const name = call.req.param("name");
    return namesRequest(name) ? poll(call, name) : list(call, desk.collection(userOf(call), name).name);
  });
  routes.post("/requests/:name", (call) => {
    const name = call.req.param("name");
    return namesRequest(name) ? upload(call, name) : submit(call, name);
  });
  routes.delete("/requests/:id", (call) => revoke(call, call.req.param("id")));

  routes.get("/uploads/:id", (call) => poll(call, call.req.param("id")));
  routes.on(["POST", "PUT"], "/uploads/:id", (call) => upload(call, call.req.param("id")));
  routes.delete("/uploads/:id", (call) => revoke(call, call.req.param("id")));

  routes.get("/downloads/:address", async (call) => {
    const [id, ...secret] = call.req.param("address").split("-");
    return download(call, frontend, await desk.findBySecret(id, secret.join("-")), { mediaTypes: POLYTOPE_TYPES });
  });

  // The client joins these values as text.
  routes.get("/user", async (call) => {
    const user = userOf(call);
    const records = await desk.list(user);
    return call.json({
      username: user.name,
      realm: REALM,
      roles: user.roles.join(", "),
      "live requests": String(records.length),
      "unfinished requests": String(records.filter(({ status }) => PENDING.includes(status)).length),
      "limit of unfinished requests": String(settings.limits.maxPendingPerUser),
    });
  });

  routes.post("/auth/keys", async (call) => {
    const user = accounts.logIn(credentialsIn(call.req.header("Authorization")));
    if (!user) throw unauthorized("Logging in needs your own token, not a key from an earlier login.");
    const { token, seconds } = await accounts.openSession(user, "key");
    return call.json({ key: token, expires: new Date(Date.now() + 1000 * seconds).toISOString() });
  });

  routes.all("/auth/users", (call) => {
    userOf(call);
    throw new Refusal(501, "Users are listed in this server's configuration, and cannot be changed through its API.");
  });

  return routes;
}
