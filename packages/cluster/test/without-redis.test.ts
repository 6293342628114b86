import { once } from "node:events";
import { createServer } from "node:http";
import { connect, createServer as createTcpServer } from "node:net";
import { createServer as createTlsServer } from "node:tls";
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

describe("connecting to Redis", () => {
  async function portOf(server, host) {
    await once(server.listen(0, host), "listening");
    onTestFinished(() => void server.close());
    return server.address().port;
  }

  test.each([
    ["redis_version:6.0.16", "it has version 6.0.16. Use 6.2 or later."],
    ["redis_version:10.0.1\r\ncluster_enabled:1", "Give the address of a single primary."],
    ["redis_version:6.2.0\r\nrole:slave", "Give the address of a single primary."],
  ])("refuses one whose INFO says %j", async (info, reason) => {
    const answer = ([, command]) => (/info/i.test(command) ? `$${info.length}\r\n${info}\r\n` : "+OK\r\n");
    const redis = createTcpServer((socket) =>
      socket
        .on("error", () => {})
        .on("data", (data) =>
          socket.write(Array.from(String(data).matchAll(/\*\d+\r\n\$\d+\r\n(\w+)/g), answer).join("")),
        ),
    );
    await expect(startWorker({ redis: `redis://127.0.0.1:${await portOf(redis, "127.0.0.1")}` })).rejects.toThrow(
      reason,
    );
  });

  test("names the host in the TLS handshake", async () => {
    const names = [];
    const redis = createTlsServer({ SNICallback: (name, done) => done(new Error(`No ${names.push(name)}`)) });
    const error = await failureOf(async () =>
      startWorker({ redis: `rediss://localhost:${await portOf(redis, "localhost")}` }),
    );
    expect([error.code, names[0]]).toEqual(["REDIS_UNREACHABLE", "localhost"]);
  });
});

describe("a bucket", () => {
  async function withBucket(answer, work) {
    const server = createServer((request, response) =>
      request.resume().on("end", () => answer(request, response)),
    ).listen(0, "127.0.0.1");
    await once(server, "listening");
    const endpoint = `http://127.0.0.1:${server.address().port}`;
    try {
      await work(
        openStore("s3://bucket/runs", { endpoint, region: "us-east-1", accessKeyId: "id", secretAccessKey: "secret" }),
      );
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

  test("is asked again after a broken connection, a server error or a time-out", () => {
    const answers = [
      (response) => response.destroy(),
      (response) => refuse(response, 503, "SlowDown"),
      (response) => response.end("data"),
      (response) => refuse(response, 400, "RequestTimeout"),
      (response) => response.end("more"),
    ];
    return withBucket(
      (_, response) => answers.shift()(response),
      async (store) => expect(`${await store.read("results/a")} ${await store.read("results/b")}`).toBe("data more"),
    );
  });

  test("is listed page by page", () =>
    withBucket(
      ({ url }, response) => {
        const [name, next] = url.includes("continuation-token=a%26b%2B%22")
          ? ["second", ""]
          : ["first", "<NextContinuationToken>a&amp;b&#x2B;&quot;</NextContinuationToken>"];
        response.end(
          `<ListBucketResult><Contents><Key>runs/results/</Key></Contents><Contents><Key>runs/results/${name}</Key><Size>3</Size><LastModified>1970-01-01T00:00:01Z</LastModified></Contents>${next}</ListBucketResult>`,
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

  test.each(["<html>Welcome</html>", "<ListBucketResult><IsTruncated>true</IsTruncated></ListBucketResult>"])(
    "is not taken for empty when the listing is %s",
    (page) =>
      withBucket(
        (_, response) => response.end(page),
        (store) => expect(store.list("results/")[Symbol.asyncIterator]().next()).rejects.toThrow("no whole listing"),
      ),
  );

  test("in another region says which", () =>
    withBucket(
      (_, response) => refuse(response.setHeader("x-amz-bucket-region", "eu-north-1"), 301, "PermanentRedirect"),
      (store) => expect(store.read("results/a")).rejects.toThrow("The bucket is in eu-north-1: set AWS_REGION"),
    ));

  test("refuses more than one PUT can carry", () =>
    withBucket(
      (_, response) => response.end(),
      (store) =>
        expect(store.write("results/a", { length: 5 * 2 ** 30 + 1 })).rejects.toMatchObject({ code: "LIMIT_EXCEEDED" }),
    ));

  test("refuses a misspelt option", () => {
    expect(() => openStore("s3://bucket", { regoin: "x" })).toThrow("Closest is region");
  });
});

test("no name leads outside a store", async () => {
  for (const name of ["../x", "/etc/passwd", "results/../../x", "a\\b"]) {
    await expect(openStore("some-folder").read(name)).rejects.toThrow("is no name of an object");
  }
});
