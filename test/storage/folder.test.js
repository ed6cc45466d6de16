import { execFileSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import * as assert from "uvu/assert";
import { memoryStoreFor, openFolder } from "../../runtime/storage/node-folder.ts";
import { readStatus } from "../../runtime/storage/node-status.ts";
import { checked, failure, fill, scan, storageSuite, temporaryFolder } from "./fixtures.js";

const test = storageSuite("folders");

const locksIn = (folder) => readdirSync(folder).filter((name) => name.startsWith("lock."));

test("a folder is created, keeps what was committed, and rolls back the rest at close", () => {
  const folder = join(temporaryFolder(), "new", "db");
  const store = openFolder(folder, { config: { BUFFERPOOL: "size=2k,buffers=100" } });
  const transaction = store.begin();
  fill(store.root, transaction, 1000);
  transaction.commit();
  fill(store.root, transaction, 1000);
  store.close();
  assert.equal(readdirSync(folder).sort(), [
    "control",
    "logical.1.log",
    "physical.log",
    "rootdbs.pages",
    "status.json",
  ]);
  assert.is(scan(checked(openFolder(folder)).root), 1000);
});

test("a second opener is refused, and does not disturb the first", () => {
  const folder = temporaryFolder();
  checked(openFolder(folder));
  for (let tries = 0; tries < 2; tries++)
    assert.match(failure(() => openFolder(folder)).message, "in use by this process");
  assert.is(locksIn(folder).length, 1);
});

test("a lock from elsewhere holds until its lease runs out", () => {
  const folder = temporaryFolder();
  const lock = join(folder, "lock.00000000.1.0");
  writeFileSync(lock, "");
  assert.match(failure(() => openFolder(folder)).message, "another machine or container");
  utimesSync(lock, new Date(0), new Date(0));
  checked(openFolder(folder));
  assert.is(locksIn(folder).length, 1);
});

test("a folder that fails to open is not left locked", () => {
  const folder = temporaryFolder();
  writeFileSync(join(folder, "control"), "something else");
  assert.match(failure(() => openFolder(folder)).message, "is damaged");
  assert.equal(readdirSync(folder), ["control"]);
  assert.match(failure(() => openFolder(join(folder, "control"))).message, "Could not open");
});

test("a dbspace keeps the page size that it was created with", () => {
  const folder = temporaryFolder();
  const store = openFolder(folder);
  store.task("create dbspace", "wide", "", 0, 0, 8);
  store.close();
  const config = { DBSPACE: "name=wide,pagesize=4k" };
  assert.match(failure(() => openFolder(folder, { config })).message, "created with 8 KB pages");
});

test("tasks update the onconfig file, whose other bytes stay as they were", () => {
  const folder = temporaryFolder();
  const config = join(folder, "onconfig.shop");
  writeFileSync(config, "\uFEFF# Größe\r\nLOGFILES 3\r\nTAPEDEV /dev/null\r\n");
  const messages = [];
  const store = checked(openFolder(join(folder, "db"), { config, onMessage: (message) => messages.push(message) }));
  store.task("add bufferpool", 6, 3000, 2, "2.0", "1.0");
  store.task("add log");
  const added = "BUFFERPOOL size=6k,buffers=3000,lrus=2,lru_max_dirty=2.0,lru_min_dirty=1.0\r\n";
  assert.is(readFileSync(config, "utf8"), `\uFEFF# Größe\r\nLOGFILES 4\r\nTAPEDEV /dev/null\r\n${added}`);
  assert.equal(messages, [`${config}: passed over 1 parameter that does not apply here: TAPEDEV`]);
  assert.is(memoryStoreFor(config).stats().pools[0].buffers, 3000);
});

test("a pool that cannot be written to the onconfig file is not added", () => {
  const folder = temporaryFolder();
  const store = checked(openFolder(folder));
  mkdirSync(join(folder, "onconfig"));
  assert.match(failure(() => store.task("add bufferpool", 4)).message, "Could not update");
  assert.is(store.stats().pools.length, 1);
});

test("counters are published as soon as a commit returns", () => {
  const folder = temporaryFolder();
  const store = checked(openFolder(folder));
  const transaction = store.begin();
  fill(store.root, transaction, 5);
  transaction.commit();
  assert.equal(readStatus(folder).stats, store.stats());
});

/** Runs a script that has `store`, `transaction` and `table`, a buffered tree with id 2, in a process of its own. */
function runOwner(folder, script, limits = "") {
  const source = `
    import { openFolder } from ${JSON.stringify(import.meta.resolve("../../runtime/storage/node-folder.ts"))};
    const store = openFolder(process.argv[1]);
    const transaction = store.begin();
    const table = store.createRowTree(transaction, { durability: "buffered" });
    ${script}`;
  const node = [process.execPath, "--import", "tsx", "--input-type=module", "-e", source, folder];
  return execFileSync("sh", ["-c", `${limits} exec "$@"`, "sh", ...node], { encoding: "utf8" });
}

test("a program that ends without closing keeps its buffered commits, and nothing uncommitted", () => {
  const folder = temporaryFolder();
  const insert = "table.insert(transaction, new Uint8Array(9), 9);";
  runOwner(folder, `${insert} transaction.commit(); ${insert}`);
  assert.equal(locksIn(folder), []);
  assert.is(checked(openFolder(folder)).rowTree(2).count, 1);
});

test("a file that cannot grow fails one commit, and the folder reopens with all the others", () => {
  const folder = temporaryFolder();
  const script = `
    for (let commits = 0; ; commits++) {
      try {
        store.root.insert(transaction, new Uint8Array(20000), 20000);
        transaction.commit();
      } catch (error) {
        console.log(JSON.stringify([commits, error.isamcode]));
        break;
      }
    }`;
  const [commits, isamcode] = JSON.parse(runOwner(folder, script, "ulimit -f 2000;"));
  assert.equal([commits > 10, isamcode], [true, -131]);
  assert.is(scan(checked(openFolder(folder)).root), commits);
});

test.run();
