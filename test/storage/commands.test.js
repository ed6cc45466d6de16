import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import * as assert from "uvu/assert";
import { open } from "../../runtime/index.ts";
import { splc } from "../cli/command.js";
import { failure, storageSuite, temporaryFolder } from "./fixtures.js";

const test = storageSuite("storage through SQL and the command line");

/** A closed database with an indexed table of 2,048 rows, and an onconfig file beside it. */
function shop(settings = "") {
  const home = temporaryFolder();
  const [folder, config] = [join(home, "db"), join(home, "onconfig")];
  writeFileSync(config, settings);
  const db = open(folder, { config, onWarning: () => {} });
  db.execute("CREATE TABLE parts (id SERIAL PRIMARY KEY, name CHAR(200))");
  db.transaction(() => {
    for (let id = 1; id <= 2048; id++)
      db.execute("INSERT INTO parts VALUES (0, ?)", [`${(id * 7919) % 2048}`.padEnd(200, "x")]);
  });
  const stats = db.stats();
  db.close();
  const run = (...args) => splc([...args, "--db", folder, "--config", config]);
  return { folder, config, stats, run };
}

/** The number under a heading. */
function under(text, heading) {
  const lines = text.split("\n");
  const at = lines.findIndex((line) => line.split(/ +/).includes(heading));
  return Number(lines[at + 1].split(/ +/)[lines[at].split(/ +/).indexOf(heading)]);
}

test("stat shows the counters and settings of the last run", () => {
  const { run, stats } = shop(
    "BUFFERPOOL size=2k,buffers=150,lrus=3\nLOGBUFF 128\nDS_TOTAL_MEMORY 4096\nDS_MAX_QUERIES 4",
  );
  const { stdout, status } = run("stat", "-p", "-b", "-l", "-R", "-g", "mgm");
  assert.is(status, 0);
  assert.equal([under(stdout, "write"), under(stdout, "numrecs")], [stats.activity.writes, stats.logs.logical.records]);
  assert.ok(under(stdout, "pagwrits") > 200);
  assert.is(under(stdout, "Quantum"), 1024);
  for (const line of [/150 resident, 150 total/, /3 buffer LRU queue pairs/, /L-1 +0 +64 /, /1 +U---C-L +1 +5000/]) {
    assert.match(stdout, line);
  }
});

test("stat shows other settings when it is given them, and a folder that is open as it is now", () => {
  const { run, config, folder } = shop();
  writeFileSync(config, "BUFFERPOOL size=2k,buffers=777");
  assert.match(run("stat", "-b").stdout, "777 total");
  const db = open(folder);
  db.execute("DELETE FROM parts WHERE id <= 12");
  assert.is(under(run("stat").stdout, "delete"), 12);
  assert.match(run("params", "-a").stderr, `in use by process ${process.pid}`);
  db.close();
});

test("params adds a pool and logs, and the onconfig file keeps them", () => {
  const { run, config } = shop("LOGFILES 3\n");
  assert.is(run("params", "-b", "-g", "6", "-n", "3000", "-r", "2", "-x", "2.0", "-m", "1.0").status, 0);
  assert.is(run("params", "-a", "-s", "400", "-i").status, 0);
  const pool = "BUFFERPOOL size=6k,buffers=3000,lrus=2,lru_max_dirty=2.0,lru_min_dirty=1.0";
  assert.is(readFileSync(config, "utf8"), `LOGFILES 4\n${pool}\n`);
  const { stdout } = run("stat", "-b", "-l");
  assert.match(stdout, /3000 total, \d+ hash buckets, 6144 buffer size/);
  assert.match(stdout, /\n1 +U---C-L.*\n4 +A------ +0 +200 /);
  assert.equal([run("params", "-b", "-g", "6").status, run("params", "-b").status], [1, 2]);
});

test("verify passes a sound folder, and exits with 1 on a damaged page or a wrong index", () => {
  const { run, folder } = shop();
  assert.match(run("verify").stdout, "all sound");

  const db = open(folder);
  const { store, database } = db.session;
  const transaction = store.begin();
  store.rowTree(database.entries.items().find(({ name }) => name === "parts").rows).delete(transaction, 5);
  transaction.commit();
  db.close();
  const wrongIndex = run("verify");
  assert.equal([wrongIndex.status, /Index .*parts/.test(wrongIndex.stderr)], [1, true]);

  const path = join(folder, "rootdbs.pages");
  const pages = readFileSync(path);
  pages[99 * 2048 + 700] ^= 1;
  writeFileSync(path, pages);
  const damaged = run("verify");
  assert.equal([damaged.status, damaged.stderr], [1, `${path} is damaged at page 100: its checksum is wrong.\n`]);
});

test("the commands create no database", () => {
  const folder = join(temporaryFolder(), "absent");
  for (const args of [["stat"], ["verify"], ["params", "-a"]])
    assert.match(splc([...args, "--db", folder]).stderr, "holds no database");
});

test("sorts, groupings and hash joins spill past DS_TOTAL_MEMORY, with the same answers", () => {
  const { folder } = shop();
  for (const sql of [
    "SELECT id FROM parts ORDER BY name",
    "SELECT name, MIN(id) FROM parts GROUP BY name",
    "SELECT a.id, b.id FROM parts a, parts b WHERE a.name = b.name",
  ]) {
    const [small, large] = [256, 65536].map((DS_TOTAL_MEMORY) => {
      const db = open(folder, { config: { DS_TOTAL_MEMORY, DS_MAX_QUERIES: 2 } });
      const rows = db.execute(sql).rows.map(String);
      const { activity, spaces, queryMemory } = db.stats();
      db.close();
      assert.is(queryMemory.freeKb, DS_TOTAL_MEMORY);
      return { rows: sql.includes("ORDER") ? rows : rows.sort(), hasSpilled: activity.spills > 0 || spaces.length > 1 };
    });
    assert.equal([small.hasSpilled, large.hasSpilled, small.rows.length], [true, false, 2048], sql);
    assert.equal(small.rows, large.rows);
  }
});

test("a long transaction ends with -458, and the session goes on", () => {
  const db = open(shop("LOGSIZE 200").folder, { config: { DYNAMIC_LOGS: 0 }, onWarning: () => {} });
  db.execute("BEGIN WORK");
  db.execute("CREATE TABLE scratch (a INT)");
  assert.is(failure(() => db.execute("UPDATE parts SET name = UPPER(name)")).sqlcode, -458);
  assert.equal(
    ["COMMIT WORK", "DROP TABLE scratch"].map((sql) => failure(() => db.execute(sql)).sqlcode),
    [-255, -206],
  );
  assert.is(db.execute("DELETE FROM parts WHERE id = 1 AND name LIKE '%x'").count, 1);
  db.close();
});

test("a table goes in the dbspace that it names, and a database's log mode decides whether commits sync", () => {
  const db = open(temporaryFolder());
  db.execute("EXECUTE FUNCTION task('create dbspace', 'wide', '', '0', '0', '8')");
  db.execute("CREATE TABLE history (a INT) IN wide");
  assert.equal(db.stats().spaces[1], { name: "wide", pageBytes: 8192, pages: 1, freePages: 0 });
  const syncs = ["WITH LOG", "WITH BUFFERED LOG", ""].map((mode, at) => {
    db.execute(`CREATE DATABASE db${at} ${mode}`);
    db.execute("CREATE TABLE t (a SERIAL PRIMARY KEY)");
    const before = db.stats().logs.logical.syncs;
    for (let rows = 0; rows < 5; rows++) db.execute("INSERT INTO t VALUES (0)");
    if (mode !== "") db.transaction(() => [1, 2, 3].forEach(() => db.execute("INSERT INTO t VALUES (0)")));
    return db.stats().logs.logical.syncs - before;
  });
  assert.equal(syncs, [6, 0, 0]);
  db.close();
});

test.run();
