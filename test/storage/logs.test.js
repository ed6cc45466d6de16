import * as assert from "uvu/assert";
import { failure, fill, onDisk, scan, storageSuite, UNBUFFERED } from "./fixtures.js";

const test = storageSuite("logs");

const SMALL_LOGS = { LOGFILES: 4, LOGSIZE: 200 };
const NO_ABORT = { LTXHWM: 100, LTXEHWM: 100 };

const logsOf = (site) => site.store.stats().logs;

function commitRows(site, transactions, rows = 1) {
  for (let done = 0; done < transactions; done++) {
    fill(site.table, site.transaction, rows);
    site.transaction.commit();
  }
}

/** A second session, with one uncommitted row in a table of its own. */
function idler(site) {
  const transaction = site.store.begin();
  const table = site.store.createRowTree(transaction, UNBUFFERED);
  transaction.commit();
  fill(table, transaction, 1);
  return { transaction, table };
}

test("an unbuffered commit is one write and one sync, within the file's size", () => {
  const site = onDisk();
  const size = site.machine.content("logical.1.log").length;
  site.machine.calls = [];
  commitRows(site, 1, 3);
  site.transaction.commit();
  assert.equal(site.machine.calls, ["write logical.1.log", "sync logical.1.log"]);
  assert.is(site.machine.content("logical.1.log").length, size);
  assert.is(site.crash().table.count, 3);
});

test("buffered commits reach the disk when LOGBUFF fills, and at close", () => {
  const writesWith = (LOGBUFF) => {
    const site = onDisk({ LOGBUFF }, { durability: "buffered" });
    commitRows(site, 1000);
    const writes = site.machine.count(/write logical/);
    assert.is(site.machine.count(/sync logical/), 0);
    site.store.close();
    assert.is(site.crash().table.count, 1000);
    return writes;
  };
  assert.equal([writesWith(32), writesWith(256)], [32, 4]);
});

test("temporary trees write no log, spill to a scratch file, and are gone after a restart", () => {
  const site = onDisk({ BUFFERPOOL: "size=2k,buffers=100" });
  const temporary = site.store.createRowTree(site.transaction, { durability: "temporary" });
  const { records } = logsOf(site).logical;
  fill(temporary, site.transaction, 1000);
  site.transaction.commit();
  assert.equal([scan(temporary), logsOf(site).logical.records], [1000, records]);
  assert.ok(site.machine.scratchBytes > 400 * 2048);
  site.store.task("checkpoint");
  assert.throws(() => site.crash().store.rowTree(temporary.id));
});

test("PHYSBUFF sets the size of the physical log's writes, and PHYSFILE how often checkpoints come", () => {
  const after = (settings) => {
    const site = onDisk(settings);
    commitRows(site, 1, 1000);
    site.store.task("checkpoint");
    for (let rowid = 1; rowid <= 1000; rowid++) site.table.update(site.transaction, rowid, Buffer.alloc(1000), 1000);
    return [site.machine.count(/write physical/), logsOf(site).checkpoints - 2];
  };
  assert.equal(
    [after({ PHYSBUFF: 16 }), after({ PHYSBUFF: 256 })],
    [
      [62, 0],
      [3, 0],
    ],
  );
  assert.is(after({ PHYSFILE: 200 })[1], 6);
});

test("a commit takes a checkpoint once CKPTINTVL has passed", () => {
  const site = onDisk({ CKPTINTVL: 10 });
  const counts = [9_000, 10_000, 11_000].map((time) => {
    site.time = time;
    commitRows(site, 1);
    return logsOf(site).checkpoints;
  });
  assert.equal(counts, [1, 2, 2]);
});

test("LOGFILES logs of LOGSIZE are used round and round", () => {
  const site = onDisk(SMALL_LOGS);
  commitRows(site, 200, 10);
  const { files } = logsOf(site).logical;
  assert.equal(
    files.map(({ uniqueId }) => uniqueId),
    [9, 10, 11, 8],
  );
  for (const { number } of files)
    assert.ok(Math.abs(site.machine.content(`logical.${number}.log`).length - 204_800) < 1100);
  assert.is(site.crash().table.count, 2000);
});

test("by default a transaction may outgrow the logs, whose added files are given back afterwards", () => {
  const site = onDisk(SMALL_LOGS);
  commitRows(site, 1, 5000);
  assert.equal([logsOf(site).logical.files.length, new Set(site.alarms)], [27, new Set([26])]);
  site.crash();
  assert.equal([site.table.count, logsOf(site).logical.files.length], [5000, 27]);
  assert.ok([...site.machine.files.keys()].filter((name) => name.startsWith("logical")).length <= 5);
});

test("a large rollback keeps its undo log on disk, and so does recovery", () => {
  const site = onDisk({ ...SMALL_LOGS, BUFFERPOOL: "size=2k,buffers=100" });
  commitRows(site, 1, 3000);
  for (const end of [() => site.transaction.rollback(), () => site.crash()]) {
    site.machine.scratchBytes = 0;
    for (let rowid = 1; rowid <= 3000; rowid++) site.table.delete(site.transaction, rowid);
    assert.ok(site.machine.scratchBytes > 2_700_000);
    end();
    assert.is(scan(site.table), 3000);
  }
});

test("a transaction that spans LTXHWM of the logs is rolled back whole, with -458", () => {
  const rowsBeforeAbort = (LTXHWM) => {
    const site = onDisk({ LOGFILES: 10, LOGSIZE: 200, LTXHWM });
    let wasUndone = false;
    site.transaction.onRollback(() => (wasUndone = true));
    assert.is(failure(() => fill(site.table, site.transaction, 5000)).sqlcode, -458);
    assert.equal([site.table.count, wasUndone, site.alarms], [0, true, [22]]);
    const rows = site.table.lastRowid;
    commitRows(site, 1);
    assert.is(site.crash().table.count, 1);
    return Math.round(rows / 200);
  };
  assert.equal([rowsBeforeAbort(25), rowsBeforeAbort(65)], [3, 7]);
});

test("one record larger than LTXHWM of the logs is too long", () => {
  const site = onDisk({ ...SMALL_LOGS, DYNAMIC_LOGS: 0 });
  assert.is(failure(() => fill(site.table, site.transaction, 1, 500_000)).sqlcode, -458);
  fill(site.table, site.transaction, 1, 300_000);
  site.transaction.commit();
  assert.is(site.crash().table.count, 1);
});

test("an idle transaction is doomed at LTXHWM, and rolled back before others go on at LTXEHWM", () => {
  for (const [rows, rowsLeft] of [
    [900, 1],
    [1500, 0],
  ]) {
    const site = onDisk({ LOGFILES: 10, LOGSIZE: 200, LTXHWM: 35, LTXEHWM: 65 });
    const { transaction, table } = idler(site);
    commitRows(site, rows / 10, 10);
    assert.is(table.count, rowsLeft);
    assert.is(failure(() => transaction.commit()).sqlcode, -458);
    assert.equal([table.count, logsOf(site).longTransactions], [0, 1]);
    transaction.checkAlive();
  }
});

test("with DYNAMIC_LOGS 0 full logs give a warning and then an error, and the transaction may still end", () => {
  const site = onDisk({ ...SMALL_LOGS, ...NO_ABORT, DYNAMIC_LOGS: 0 });
  const { transaction } = idler(site);
  assert.match(failure(() => commitRows(site, 1000)).message, "The logical log is full");
  assert.match(site.messages[0], /^WARNING: The oldest logical log file \(1\) .* turned off\.$/);
  transaction.commit();
  const { count } = site.table;
  commitRows(site, 1000);
  assert.equal([site.crash().table.count, logsOf(site).logical.files.length], [count + 1000, 4]);
});

test("with DYNAMIC_LOGS 1 an alarm asks for a log, which its handler may add", () => {
  const site = onDisk({ ...SMALL_LOGS, ...NO_ABORT, DYNAMIC_LOGS: 1 });
  assert.match(failure(() => fill(site.table, site.transaction, 2000)).message, "The logical log is full");
  assert.equal(new Set(site.alarms), new Set([27]));
  site.transaction.rollback();
  site.alarms = [];
  site.onAlarm = () => site.store.task("add log", "rootdbs", 400, 1, true);
  commitRows(site, 1, 2000);
  assert.is(site.crash().table.count, 2000);
  assert.is(logsOf(site).logical.files.filter(({ bytes }) => bytes === 400 * 1024).length, site.alarms.length);
});

test("a counter is durable after any commit, and a dropped tree's pages are free after recovery", () => {
  const site = onDisk();
  const counter = site.store.createCounter(site.transaction, 1, "unbuffered");
  commitRows(site, 1, 100);
  site.store.drop(site.transaction, site.table.id);
  site.store.task("checkpoint");
  site.transaction.commit();
  counter.set(-(2n ** 63n));
  site.transaction.commit();
  site.table = undefined;
  const { store } = site.crash();
  const { pages, freePages } = store.stats().spaces[0];
  assert.equal([store.counter(counter.id).value, pages - freePages], [-(2n ** 63n), 1]);
});

test("a transaction can be rolled back after another has freed a tree that it changed", () => {
  for (const isCrashFirst of [true, false]) {
    const site = onDisk();
    const other = site.store.begin();
    const table = site.store.createRowTree(site.transaction, UNBUFFERED);
    fill(site.table, other, 1);
    fill(table, other, 5);
    site.store.task("checkpoint");
    if (!isCrashFirst) {
      site.transaction.rollback();
      other.rollback();
      commitRows(site, 1);
    }
    assert.is(site.crash().table.count, isCrashFirst ? 0 : 1);
  }
});

test.run();
