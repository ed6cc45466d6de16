import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { COMMAND, environment, splc } from "../cli/command.js";
import { clientOf, refused, succeeded } from "../rest/server.js";
import { scratch } from "../transfer/scratch.js";
import { withServer } from "./schemas.js";

const server = withServer(test);

const run = (url, input, ...options) => splc(["run", "--db", url, "--format", "unl", ...options], { input });

test("run prints what it prints on the embedded engine, in each format and with each error", async () => {
  const input = `
    CREATE TABLE t (n INT PRIMARY KEY, price MONEY(6,2));
    CREATE FUNCTION inverse(n INT) RETURNING DECIMAL(4,2); RETURN 1 / (n - 3); END FUNCTION;
    INSERT INTO t SELECT LEVEL, LEVEL / 3 FROM sysmaster:sysdual CONNECT BY LEVEL <= 4;
    INSERT INTO t VALUES (1, 0);
    SELECT price, inverse(n) FROM t ORDER BY n;
    BEGIN WORK;`;
  for (const format of ["table", "unl", "json"]) {
    const { url } = await server.freshSchema();
    const args = ["run", "--format", format, "--keep-going"];
    const expected = splc(args, { input });
    assert.is(expected.errors.length, 2);
    assert.equal(splc([...args, "--db", url], { input }), expected);
  }
});

test("a refused login is reported without its password", async () => {
  const { url } = await server.freshSchema();
  const { status, stderr } = run(url.replace(new URL(url).password, "hunter2"), "");
  assert.is(status, 1);
  assert.match(stderr, "-952");
  assert.not.match(stderr, "hunter2");
});

const EXPORT = {
  "zoo.exp/zoo.sql": `{ DATABASE zoo  delimiter | }
    { unload file name = anima00100.unl number of rows = 2 }
    create table animal (id serial not null, name varchar(20), mother integer, primary key (id), foreign key (mother) references animal);
    create function census() returning integer; return (select count(*) from animal); end function;`,
  "zoo.exp/anima00100.unl": "3|Emu|7|\n7|Yak||\n",
};

test("import loads an export, or names the bad row and leaves nothing", async () => {
  const { url, schema } = await server.freshSchema();
  const importing = (files) => splc(["import", "zoo.exp", "--db", url], { cwd: scratch(files) });
  const failed = importing({ ...EXPORT, "zoo.exp/anima00100.unl": "3|Emu||\n3|Yak||\n" });
  assert.equal(failed.errors, [`${join("zoo.exp", "anima00100.unl")}:2:1 -268`]);
  assert.equal(await server.raw("SELECT FROM pg_namespace WHERE nspname = $1", [`${schema}_zoo`]), []);
  assert.match(importing(EXPORT).stdout, "Imported 2 rows of 1 table into zoo.");
  const script = "DATABASE zoo; INSERT INTO animal (name) VALUES ('Gnu'); SELECT MAX(id), census() FROM animal;";
  assert.is(run(url, script).stdout, "8|3|\n");
});

test("test runs each test on a copy, which it may commit to, and leaves no database behind", async () => {
  const { url } = await server.freshSchema();
  const commits = (name) =>
    `CREATE PROCEDURE ${name}() BEGIN WORK; INSERT INTO t VALUES (0); COMMIT WORK; CALL assert_rows('SELECT * FROM t ORDER BY 1', '1|', '2|'); END PROCEDURE;`;
  const input = `
    CREATE TABLE t (id SERIAL PRIMARY KEY); INSERT INTO t VALUES (0);
    ${commits("test_one")} ${commits("test_two")}
    CREATE PROCEDURE test_error() BEGIN WORK; INSERT INTO t VALUES (5); CALL assert_error('INSERT INTO t VALUES (1)', -268); CALL assert_equals(2, (SELECT COUNT(*) FROM t)); END PROCEDURE;
    CREATE PROCEDURE test_wrong() CALL assert_equals(5, (SELECT COUNT(*) FROM t)); END PROCEDURE;
    CREATE PROCEDURE test_endless() WHILE 1 = 1 END WHILE END PROCEDURE;`;
  const { status, stdout, stderr } = splc(["test", "-", "--db", url, "--format", "tap", "--timeout", "1.5"], { input });
  assert.equal([status, stdout.match(/^(not )?ok/gm)], [1, ["ok", "ok", "ok", "not ok", "not ok"]], stdout + stderr);
  assert.equal(await server.raw("SELECT FROM pg_database WHERE datname LIKE 'splc_test%'"), []);
});

test("check and build refuse what cannot run, at its place and with a way round it", () => {
  const cwd = scratch({
    "a.sql": [
      "CREATE TABLE t (n INT, s CHAR(9) CHECK (INITCAP(s) = s));",
      "CREATE PROCEDURE fine() UPDATE t SET s = INITCAP(s); END PROCEDURE;",
      "CREATE PROCEDURE filters() START VIOLATIONS TABLE FOR t; END PROCEDURE;",
      "CREATE PROCEDURE afar() DELETE FROM sales@east:t; END PROCEDURE;",
    ].join("\n"),
  });
  const places = ["a.sql:1:1 -999", "a.sql:3:28 -999", "a.sql:4:37 -999"];
  const check = splc(["check", "a.sql", "--target", "postgres"], { cwd });
  assert.equal([check.status, check.errors], [1, places]);
  assert.match(check.stdout, "Ready for PostgreSQL: 1 of 3 routines (33.3%).");
  assert.match(check.stderr, /INITCAP in the check constraint[^]*triggers[^]*ON EXCEPTION[^]*Import that database/);
  assert.equal(splc(["build", "a.sql", "--target", "postgres", "-o", "out"], { cwd }).errors, places);
  assert.not(existsSync(join(cwd, "out")));
  assert.is(splc(["check", "a.sql"], { cwd }).status, 0);
});

test("serve answers requests side by side, and loses no update of a document", async () => {
  const { url } = await server.freshSchema();
  run(
    url,
    `
    CREATE TABLE t (n INT PRIMARY KEY);
    INSERT INTO t SELECT LEVEL FROM sysmaster:sysdual CONNECT BY LEVEL <= 2500;
    CREATE FUNCTION twice(n INT) RETURNING INT; RETURN n * 2; END FUNCTION;`,
  );
  const options = { env: environment(), stdio: ["ignore", "pipe", "inherit"] };
  const child = spawn(process.execPath, [COMMAND, "serve", "--db", url, "--port", "0", "--allow-sql"], options);
  const exited = once(child, "exit");
  try {
    const [line] = await Promise.race([once(child.stdout, "data"), exited]);
    const client = clientOf(/^Listening on (\S+)/.exec(line)[1]);
    assert.equal(await client.rows("/main/t", { query: { n: { $gt: 2498 } }, sort: { n: 1 } }), [
      { n: 2499 },
      { n: 2500 },
    ]);
    assert.equal(
      await client.rows("/main/system.sql", { query: { $sql: "SELECT twice(n) AS v FROM t WHERE n = 4" } }),
      [{ v: 8 }],
    );
    refused(await client.post("/main/t", { body: [{ n: 0 }, { n: 1 }] }), 409, -268);
    assert.equal(await client.rows("/main/t", { query: { n: 0 } }), []);

    const inserts = await Promise.all(Array.from({ length: 5 }, () => client.post("/main/t", { body: { n: -1 } })));
    assert.is(inserts.filter(({ status }) => status < 300).length, 1);
    succeeded(await client.post("/main/c", { body: { _id: 1, hits: 0 } }));
    const twins = await Promise.all(Array.from({ length: 5 }, () => client.post("/main/c", { body: { _id: 2 } })));
    assert.is(twins.filter(({ status }) => status < 300).length, 1);
    const hit = () => client.put("/main/c", { query: { _id: 1 }, body: { $inc: { hits: 1 } } });
    (await Promise.all(Array.from({ length: 12 }, hit))).forEach(succeeded);
    assert.equal(await client.rows("/main/c", { query: { _id: 1 } }), [{ _id: 1, hits: 12 }]);

    let page = await client.get("/main/t", { batchSize: 900 });
    const headers = { cursorid: page.headers.cursorid, cookie: page.headers["set-cookie"][0].split(";")[0] };
    let count = page.json.length;
    for (; page.headers.cursorid; count += page.json.length)
      page = await client.get("/main/t", { batchSize: 900, headers });
    assert.is(count, 2501);
    // This cursor is still open when the listener stops.
    assert.ok((await client.get("/main/t", { batchSize: 1 })).headers.cursorid);
    child.kill("SIGTERM");
    assert.equal(await exited, [0, null]);
  } finally {
    child.kill("SIGKILL");
  }
});

test.run();
