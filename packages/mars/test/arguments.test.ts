import { decodeQube, encodeQube, Qube, QubeBuilder } from "qubeflow";
import * as mars from "qubeflow/mars";
import { expect, test } from "vitest";

const qube = Qube.parse("step=6");
const schema = mars.Schema.parse("[step]");
const wrong = { maxItem: 1 } as never;

test.each<[string, () => unknown]>([
  ["Qube.parse", () => Qube.parse("step=6", wrong)],
  ["Qube.fromJSON", () => Qube.fromJSON([], wrong)],
  ["select", () => qube.select({}, wrong)],
  ["union", () => qube.union(qube, wrong)],
  ["product", () => qube.product(Qube.empty(), wrong)],
  ["toString", () => qube.toString(wrong)],
  ["toHTML", () => qube.toHTML(wrong)],
  ["QubeBuilder", () => new QubeBuilder(wrong)],
  ["decodeQube", () => decodeQube("step=6", "text", wrong)],
  ["encodeQube", () => encodeQube(qube, "text", wrong)],
  ["readQube", () => mars.readQube(Buffer.from("step=6"), wrong)],
  ["readRequest", () => mars.readRequest(Buffer.from("step=6"), wrong)],
  ["parseRequest", () => mars.parseRequest("step=6", wrong)],
  ["requestToQube", () => mars.requestToQube("step=6", wrong)],
  ["selectByRequest", () => mars.selectByRequest(qube, "step=6", wrong)],
  ["findMissing", () => mars.findMissing(qube, "step=6", wrong)],
  ["toRequests", () => mars.toRequests(qube, wrong)],
  ["toConstraints", () => mars.toConstraints(qube, wrong)],
  ["Schema.parse", () => mars.Schema.parse("[step]", wrong)],
  ["Schema.read", () => mars.Schema.read(Buffer.from("[step]"), wrong)],
  ["matchArchive", () => schema.matchArchive({ step: 6 }, wrong)],
  ["matchRetrieve", () => schema.matchRetrieve({ step: 6 }, wrong)],
  ["find", () => mars.loadParameters().find("2t", wrong)],
])("%s refuses a misspelt option", async (name, call) => {
  await expect(async () => call()).rejects.toMatchObject({
    code: "UNKNOWN_OPTION",
    message: expect.stringContaining(`${name} has no option "maxItem"`),
  });
});

test.each<[string, () => unknown]>([
  ["findMissing takes a Qube, not a Promise", () => mars.findMissing(Promise.resolve(qube) as never, "step=6")],
  ['selectByRequest takes a Qube, not "step=6"', () => mars.selectByRequest("step=6" as never, qube)],
  ["toFieldKeys takes a Qube", () => mars.toFieldKeys({} as never)],
  ["formatRequests takes the list", () => mars.formatRequests(qube as never)],
  ["For a file, use await readRequest(path)", () => mars.findMissing(qube, "data/wanted.req")],
  ["now must be a valid Date", () => mars.parseRequest("date=-1", { now: "2025-01-31" as never })],
])("a wrong argument is named: %s", (message, call) => {
  expect(call).toThrow(message);
});
