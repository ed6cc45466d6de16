import * as assert from "uvu/assert";
import { openStore } from "../../runtime/storage/open.ts";
import { abandon, failure, fill, onDisk, scan, storageSuite } from "./fixtures.js";

const test = storageSuite("damage and disk faults");

function closedWithRows(settings) {
  const site = onDisk(settings);
  fill(site.table, site.transaction, 1000);
  site.transaction.commit();
  site.store.close();
  abandon(site.store);
  return site;
}

const pageOf = (site, number) => site.machine.content("rootdbs.pages").subarray((number - 1) * 2048, number * 2048);

test("a changed byte, a misplaced page and a short file are errors that name the file and page", () => {
  for (const [harm, fault] of [
    [(site) => (pageOf(site, 20)[1500] ^= 1), "its checksum is wrong"],
    [(site) => pageOf(site, 21).copy(pageOf(site, 20)), "its checksum is wrong"],
    [(site) => pageOf(site, 20).fill(0), "its checksum is wrong"],
    [(site) => site.machine.files.get("rootdbs.pages").cached.resize(19 * 2048 + 5), "the file ends too early"],
  ]) {
    const site = closedWithRows();
    harm(site);
    abandon(site.open().store);
    const expected = `db/rootdbs.pages is damaged at page 20: ${fault}.`;
    assert.ok(site.store.verify().includes(expected));
    if (fault.includes("checksum")) assert.is(failure(() => scan(site.table)).message, expected);
    assert.is(scan(site.store.root), 0);
  }
});

test("verify reads the disk even for a page that is in the pool, and a damaged table can be dropped", () => {
  const site = closedWithRows().open();
  scan(site.table);
  pageOf(site, 20)[30] ^= 1;
  assert.is(site.store.verify().length, 1);
  site.store.drop(site.transaction, site.table.id);
  site.transaction.commit();
});

test("verify finds entries out of order, wrong counts and lost pages", () => {
  const faultAfter = (harm) => {
    const store = openStore();
    fill(store.root, store.begin(), 100);
    harm(store.root, store.root.leafFor(50));
    return store.verify().join();
  };
  assert.match(
    faultAfter((_, leaf) => leaf.view.setUint32(leaf.slotAt(1), 3, true)),
    "out of order",
  );
  assert.match(
    faultAfter((_, leaf) => (leaf.previous = 1)),
    "not linked",
  );
  assert.match(
    faultAfter((_, leaf) => leaf.view.setUint16(leaf.slotAt(1) + 6, 1001, true)),
    "overlap",
  );
  assert.match(
    faultAfter((tree) => tree.count++),
    "has 100 entries, not 101",
  );
  assert.match(
    faultAfter((tree) => tree.space.allocate(0)),
    "neither free nor part of a tree",
  );
  assert.match(
    faultAfter((tree, leaf) => tree.space.freeMap.release(leaf.number)),
    "both free and part of a tree",
  );
});

test("damage before a later commit in the logical log is not taken for its end", () => {
  const site = onDisk();
  for (let commits = 0; commits < 10; commits++) {
    fill(site.table, site.transaction, 1);
    site.transaction.commit();
  }
  site.machine.content("logical.1.log")[5000] ^= 1;
  assert.match(failure(site.open).message, "db/logical.1.log is damaged at page 3");
});

test("a damaged or lost physical log is found out", () => {
  for (const [harm, message] of [
    [(log) => (log[3000] ^= 1), "db/physical.log is damaged at page 1"],
    [(log) => log.fill(0), "newer than the last checkpoint"],
  ]) {
    const site = closedWithRows({ BUFFERPOOL: "size=2k,buffers=100" }).open();
    for (let rowid = 1; rowid <= 1000; rowid++) site.table.update(site.transaction, rowid, Buffer.alloc(1000), 1000);
    harm(site.machine.content("physical.log"));
    assert.match(failure(site.open).message, message);
  }
});

test("a damaged or missing control file is refused", () => {
  const site = closedWithRows();
  site.machine.content("control")[40] ^= 1;
  assert.match(failure(site.open).message, "db/control is damaged");
  site.machine.files.delete("control");
  assert.match(failure(site.open).message, "it is missing");
});

test("a newer format is refused untouched", () => {
  const site = closedWithRows();
  site.machine.content("control").writeUint32LE(2, 8);
  site.machine.calls = [];
  assert.match(failure(site.open).message, "format version 2");
  assert.equal(site.machine.calls, []);
});

for (const [code, pattern] of [
  ["ENOSPC", /write logical/],
  ["ENOSPC", /write rootdbs/],
  ["EIO", /sync physical/],
]) {
  test(`${code} at ${pattern.source} stops the store, which reopens with what was committed`, () => {
    const site = closedWithRows({ BUFFERPOOL: "size=2k,buffers=100" }).open();
    site.machine.failAfter(0, code, pattern);
    const error = failure(() => fill(site.table, site.transaction, 1000));
    assert.equal([error.sqlcode, error.isamcode], [-271, code === "ENOSPC" ? -131 : -172]);
    site.machine.calls = [];
    for (const use of [() => scan(site.table), () => site.transaction.commit()]) {
      assert.match(failure(use).message, "stopped after an earlier failure");
    }
    site.transaction.rollback();
    site.store.close();
    assert.equal(site.machine.calls, []);
    assert.is(scan(site.open().table), 1000);
  });
}

test("a spill that finds the disk full fails alone", () => {
  const site = closedWithRows().open();
  const spill = site.store.createSpill();
  site.machine.failAfter(0, "ENOSPC");
  spill.append(Buffer.alloc(40_000), 40_000);
  assert.is(failure(() => spill.append(Buffer.alloc(1), 1)).isamcode, -131);
  spill.discard();
  assert.is(scan(site.table), 1000);
});

test.run();
