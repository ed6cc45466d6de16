import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { request } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { generate } from "selfsigned";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { COMMAND, environment, splc } from "../cli/command.js";
import { basic, clientOf, refused, succeeded } from "./server.js";

let cwd;
const running = [];

test.before.each(() => void (cwd = mkdtempSync(join(tmpdir(), "splc-serve-"))));
test.after.each(() => {
  for (const child of running.splice(0)) child.kill("SIGKILL");
  rmSync(cwd, { recursive: true, force: true });
});

async function serve(...args) {
  const options = { cwd, env: environment(), stdio: ["ignore", "pipe", "inherit"] };
  const child = spawn(process.execPath, [COMMAND, "serve", "--db", "data", "--port", "0", ...args], options);
  running.push(child);
  const exited = once(child, "exit");
  const [line] = await Promise.race([once(child.stdout, "data"), exited]);
  return { child, exited, url: /^Listening on (\S+)/.exec(line)[1] };
}

test("SIGTERM lets a request finish, and closes the folder", async () => {
  const { child, exited, url } = await serve();
  succeeded(await clientOf(url).post("/main/c", { body: [{ n: 1 }, { n: 2 }] }));
  const pending = request(`${url}/main/c`, { method: "POST", headers: { expect: "100-continue" } });
  await once(pending, "continue");
  assert.ok((await clientOf(url).get("/main/c", { batchSize: 1 })).headers.cursorid);
  child.kill("SIGTERM");
  for (let isListening = true; isListening;) {
    isListening = await clientOf(url, { agent: false })
      .get("/")
      .then(
        () => true,
        () => false,
      );
  }
  const [response] = await once(pending.end("{n: 3}"), "response");
  assert.is(response.resume().statusCode, 200);
  assert.equal(await exited, [0, null]);
  const { stdout, stderr } = splc(["run", "--db", "data", "--format", "unl", "-"], {
    cwd,
    input: "SELECT COUNT(*) FROM c;",
  });
  assert.equal([stdout, stderr], ["3|\n", ""]);
});

test("it serves HTTPS to the users of a file", async () => {
  const extensions = [{ name: "subjectAltName", altNames: [{ type: 7, ip: "127.0.0.1" }] }];
  const pems = await generate([{ name: "commonName", value: "localhost" }], {
    keyType: "ec",
    algorithm: "sha256",
    extensions,
  });
  const line = splc(["serve", "--hash-password", "informix"], { input: "secret\n" }).stdout;
  assert.not.match(line, "secret");
  for (const [name, text] of Object.entries({ users: line, cert: pems.cert, key: pems.private }))
    writeFileSync(join(cwd, name), text);
  const { url } = await serve("--users", "users", "--tls-cert", "cert", "--tls-key", "key", "--allow-drop-database");
  assert.match(url, "https://127.0.0.1:");
  refused(await clientOf(url, { ca: pems.cert }).get("/"), 401, -952);
  const client = clientOf(url, { ca: pems.cert, headers: basic("informix", "secret") });
  assert.equal(await client.rows("/main"), []);
  succeeded(await client.delete("/"));
  assert.equal(await client.rows("/"), []);
});

test("it does not start on another address without users", () => {
  for (const args of [
    ["--host", "db.invalid"],
    ["--allow-host", "db.invalid"],
  ]) {
    const { status, stderr } = splc(["serve", "--db", "data", "--port", "0", ...args], { cwd });
    assert.equal([status, existsSync(join(cwd, "data"))], [2, false]);
    assert.match(stderr, "needs --users");
  }
});

test.run();
