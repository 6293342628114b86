/**
 * Terms and conditions: until a user has accepted those of a dataset, HDA gives no data of it.
 * @module
 */
import { describeValue, preview } from "@qubeflow/errors";
import { Hono } from "hono";
import type { Terms } from "../../config/options.ts";
import type { Collection, User } from "../../config/settings.ts";
import { Refusal } from "../../refusal.ts";
import type { Call, Environment, Frontend } from "../frontend.ts";
import { userOf } from "../gate.ts";
import { formOf } from "../input.ts";

export async function openTerms({ accountStore }: Frontend, user: User, { terms }: Collection): Promise<Terms[]> {
  const accepted = terms.length > 0 ? await accountStore.acceptedTerms(user.name) : [];
  return terms.filter(({ id }) => !accepted.includes(id));
}

/** The dataset, for a user who may have its data. */
export async function acceptedDataset(frontend: Frontend, user: User, name: string): Promise<Collection> {
  const collection = frontend.desk.collection(user, name);
  const [open] = await openTerms(frontend, user, collection);
  if (!open) return collection;
  throw new Refusal(403, `Accept the terms of ${name} first: PUT /api/v1/termsaccepted/${encodeURIComponent(open.id)}`);
}

/** Both generations of the API have these, under different prefixes. */
export function termsRoutes(frontend: Frontend): Hono<Environment> {
  const { desk, accountStore } = frontend;

  const termsOf = (user: User): Map<string, Terms> =>
    new Map(desk.collectionsOf(user).flatMap(({ terms }) => terms.map((each) => [each.id, each])));

  const named = (call: Call): { user: User; terms: Terms } => {
    const [user, id] = [userOf(call), call.req.param("id") ?? ""];
    const terms = termsOf(user).get(id);
    if (terms) return { user, terms };
    throw new Refusal(
      404,
      `There are no terms ${describeValue(id)}. There are: ${preview([...termsOf(user).keys()])}.`,
    );
  };

  const record = async (
    call: Call,
    { user, terms }: ReturnType<typeof named>,
    accepted: boolean,
  ): Promise<Response> => {
    await accountStore.setAccepted(user.name, terms.id, accepted);
    return call.json({ termId: terms.id, accepted });
  };

  return new Hono<Environment>()
    .get("/terms", (call) => {
      const features = [...termsOf(userOf(call)).values()].map(({ id, title = id, text }) => ({
        term_id: id,
        title,
        abstract: text,
      }));
      return call.json({ features });
    })
    .get("/termsaccepted", (call) => call.json([...termsOf(userOf(call)).keys()]))
    .get("/termsaccepted/:id", async (call) => {
      const { user, terms } = named(call);
      return call.json({
        termId: terms.id,
        accepted: (await accountStore.acceptedTerms(user.name)).includes(terms.id),
      });
    })
    .put("/termsaccepted/:id", async (call) => {
      const subject = named(call);
      const { accepted = true } = await formOf(call, frontend);
      if (accepted === true || accepted === "true") return record(call, subject, true);
      if (accepted === false || accepted === "false") return record(call, subject, false);
      throw new Refusal(400, `accepted must be true or false, not ${describeValue(accepted)}.`);
    })
    .delete("/termsaccepted/:id", (call) => record(call, named(call), false));
}
