import { once } from "node:events";
import { createServer } from "node:http";
import { connect, createServer as createTcpServer } from "node:net";
import { inspect } from "node:util";
import { failureOf } from "@qubeflow/dev/expectations";
import { defineTask, fromSource } from "qubeflow";
import { cluster, openStore, startWorker } from "qubeflow/cluster";
import { describe, expect, onTestFinished, test } from "vitest";

const one = defineTask(import.meta.url, "one", () => () => 1);

/** The near end of a connection: nothing listens there, and while it lasts no other test's server gets that port. */
async function refusingPort() {
  const server = createTcpServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const socket = connect({ host: "127.0.0.1", port: server.address().port, localAddress: "127.0.0.1" });
  await once(socket, "connect");
  onTestFinished(() => {
    socket.destroy();
    server.close();
  });
  return socket.localPort;
}

test("a closure is an error that shows the fix, before Redis is contacted", async () => {
  const executor = cluster({ redis: `redis://127.0.0.1:${await refusingPort()}` });
  const error = await failureOf(() =>
    fromSource(one())
      .map(function smooth() {
        return 0;
      })
      .run({ executor }),
  );
  expect(error.code).toBe("CLOSURE_ON_CLUSTER");
  expect(error.message).toContain('export const smoothTask = defineTask(import.meta.url, "smooth",');
});

test("a password never shows in an error", async () => {
  const url = `redis://user:s3cret@127.0.0.1:${await refusingPort()}`;
  const errors = await Promise.all(
    [
      () => fromSource(one()).run({ executor: cluster({ redis: url }) }),
      () => startWorker({ redis: url }),
      () => cluster(url),
      () => startWorker(url),
      () => cluster({ redis: "http://user:s3cret@127.0.0.1" }),
      () => cluster({ redis: "redis://:s3cret#@127.0.0.1" }),
      () => openStore("s3://key:s3cret@bucket"),
      () => openStore("ftp://key:s3cret@127.0.0.1"),
    ].map(failureOf),
  );
  expect(errors[0].message).toMatch(/^Cannot use Redis at redis:\/\/127.0.0.1:\d+: connect ECONNREFUSED/);
  expect(inspect(errors, { depth: 10 })).not.toContain("s3cret");
});

describe("a bucket", () => {
  async function withBucket(answer, work) {
    const server = createServer((request, response) =>
      request.resume().on("end", () => answer(request, response)),
    ).listen(0, "127.0.0.1");
    await once(server, "listening");
    const endpoint = `http://127.0.0.1:${server.address().port}`;
    try {
      await work(openStore("s3://bucket/runs", { endpoint, accessKeyId: "id", secretAccessKey: "secret" }));
    } finally {
      server.closeAllConnections();
      server.close();
    }
  }
  const refuse = (response, status, code) => response.writeHead(status).end(`<Error><Code>${code}</Code></Error>`);

  test("that is full fails the run clearly", () =>
    withBucket(
      ({ method }, response) =>
        method === "PUT" ? refuse(response, 403, "QuotaExceeded") : refuse(response, 404, "NoSuchKey"),
      (store) => expect(fromSource(one()).run({ store })).rejects.toThrow("The store s3://bucket/runs is full."),
    ));

  test("that does not exist is not taken for empty", () =>
    withBucket(
      (_, response) => refuse(response, 404, "NoSuchBucket"),
      (store) => expect(store.read("results/a")).rejects.toThrow("answered 404 NoSuchBucket"),
    ));

  test("is asked again after a broken connection or a server error", () => {
    const answers = [
      (response) => response.destroy(),
      (response) => refuse(response, 503, "SlowDown"),
      (response) => response.end("data"),
    ];
    return withBucket(
      (_, response) => answers.shift()(response),
      async (store) => expect(String(await store.read("results/a"))).toBe("data"),
    );
  });

  test("is listed page by page", () =>
    withBucket(
      ({ url }, response) => {
        const [name, next] = url.includes("continuation-token=a%26b")
          ? ["second", ""]
          : ["first", "<NextContinuationToken>a&amp;b</NextContinuationToken>"];
        response.end(
          `<Contents><Key>runs/results/${name}</Key><Size>3</Size><LastModified>1970-01-01T00:00:01Z</LastModified></Contents>${next}`,
        );
      },
      async (store) => {
        const listed = [];
        for await (const object of store.list("results/")) listed.push(object);
        expect(listed).toEqual(
          ["first", "second"].map((name) => ({ name: `results/${name}`, size: 3, modified: 1000 })),
        );
      },
    ));
});

test("no name leads outside a store", async () => {
  for (const name of ["../x", "/etc/passwd", "results/../../x", "a\\b"]) {
    await expect(openStore("some-folder").read(name)).rejects.toThrow("is no name of an object");
  }
});
