import * as assert from "uvu/assert";
import { failure, fill, onDisk, scan, storageSuite, UNBUFFERED } from "./fixtures.js";
import { Random } from "./random.js";

const test = storageSuite("buffer pools");

const poolOf = (site, at = 0) => site.store.stats().pools[at];

/** A table of `pages` pages on disk, behind a pool that is still empty. */
function loaded(fields, pages) {
  const site = onDisk({ BUFFERPOOL: `size=2k,${fields}` });
  fill(site.table, site.transaction, pages * 2);
  site.transaction.commit();
  site.store.close();
  return site.open();
}

/** Reads random rows of the first `pages` pages, and returns how many pages came from disk. */
function lookUp(site, pages, count) {
  const [cursor, random, before] = [site.table.cursor(), new Random(count), poolOf(site).diskReads];
  for (let done = 0; done < count; done++) assert.ok(cursor.find(1 + random.below(pages * 2)));
  return poolOf(site).diskReads - before;
}

test("buffers limits how many pages stay in memory, and they are taken only as needed", () => {
  const [small, large] = [loaded("buffers=100", 500), loaded("buffers=1000000", 500)];
  assert.is(poolOf(large).resident, 0);
  assert.ok(lookUp(small, 500, 5000) > 3500);
  assert.ok(lookUp(large, 500, 5000) < 510);
  assert.equal([poolOf(small).resident, poolOf(large).resident], [100, poolOf(large).diskReads]);
});

test("lrus shares the pages out among that many queues", () => {
  const site = loaded("buffers=600,lrus=3", 1000);
  scan(site.table);
  const lengths = poolOf(site).queues.map(({ low, high }) => low + high);
  assert.is(lengths.length, 3);
  for (const length of lengths) assert.ok(Math.abs(length - 200) < 15);
});

test("cleaning starts at lru_max_dirty and stops at lru_min_dirty", () => {
  for (const [min, max] of [
    [5, 10.5],
    [50, 80],
  ]) {
    const site = onDisk({ BUFFERPOOL: `size=2k,buffers=1000,lrus=1,lru_min_dirty=${min},lru_max_dirty=${max}` });
    const dirtyCounts = [];
    for (let rows = 0; rows < 4000; rows++) {
      fill(site.table, site.transaction, 1);
      if (poolOf(site).lruWrites > 0) dirtyCounts.push(poolOf(site).dirty);
    }
    assert.is(Math.max(...dirtyCounts), max * 10);
    assert.ok(Math.abs(Math.min(...dirtyCounts) - min * 10) <= 1);
  }
});

test("a large scan, a large load and a large object leave the hot pages in the pool", () => {
  const site = loaded("buffers=1000", 5000);
  const other = site.store.createRowTree(site.transaction, UNBUFFERED);
  lookUp(site, 600, 10_000);
  for (const flood of [
    () => scan(site.table) + scan(site.table),
    () => fill(other, site.transaction, 8000),
    () => fill(other, site.transaction, 1, 8 << 20),
    () => [1, 2].forEach(() => assert.ok(other.cursor().find(other.lastRowid))),
  ]) {
    flood();
    assert.ok(lookUp(site, 600, 3000) < 20);
  }
});

test("a new hot set takes the place of an old one", () => {
  const site = loaded("buffers=1000", 3000);
  lookUp(site, 3000, 20_000);
  lookUp(site, 700, 20_000);
  assert.ok(lookUp(site, 700, 5000) < 50);
});

test("a pool that misses grows by next_buffers, doubled every fourth time, up to max_extends", () => {
  const site = loaded("buffers=100,extendable=1,next_buffers=1000,max_extends=5,cache_hit_ratio=100", 9000);
  const sizes = new Set([poolOf(site).buffers]);
  for (let round = 0; round < 300; round++) {
    lookUp(site, 9000, 300 + round);
    sizes.add(poolOf(site).buffers);
  }
  assert.equal([...sizes], [100, 1100, 2100, 3100, 5100, 7100]);
  assert.is(poolOf(site).resident, 7100);
  assert.is(poolOf(site.crash()).buffers, 100);
});

test("a pool grows only if it is extendable and falls below cache_hit_ratio", () => {
  const sizeAfterMisses = (fields) => {
    const site = loaded(`buffers=100,${fields}`, 300);
    lookUp(site, 300, 3000);
    return poolOf(site).buffers;
  };
  assert.equal(
    ["extendable=0", "extendable=1,cache_hit_ratio=40", "extendable=1"].map(sizeAfterMisses),
    [100, 100, 1100],
  );
});

test("a pool in the memory format grows from start_memory to memory", () => {
  const settings = { DBSPACE: "name=rootdbs,pagesize=16k", BUFFERPOOL: "size=16k,start_memory=32mb,memory=34mb" };
  const site = onDisk(settings);
  fill(site.table, site.transaction, 2 * 2300, 8000);
  assert.is(poolOf(site).resident, 2048);
  for (let pass = 0; pass < 3; pass++) scan(site.table);
  assert.equal([poolOf(site).resident, poolOf(site).extensions], [2176, 1]);
});

test("a dbspace gives its trees its page size and pool, and an unknown name means the root space", () => {
  const site = onDisk({ DBSPACE: "name=Wide,pagesize=8k", BUFFERPOOL: ["default,buffers=300", "size=2k,buffers=200"] });
  site.store.task("create dbspace", "later", "/any/path", "20 MB", 0, 6);
  const pageCounts = ["WIDE", "later", "nowhere"].map((space) => {
    const table = site.store.createRowTree(site.transaction, { ...UNBUFFERED, space });
    fill(table, site.transaction, 48);
    return table.pageCount - 1;
  });
  site.transaction.commit();
  assert.equal(pageCounts, [6, 8, 24]);
  const pools = site
    .crash()
    .store.stats()
    .pools.map(({ pageBytes, buffers }) => [pageBytes, buffers]);
  assert.equal(pools, [
    [2048, 200],
    [6144, 300],
    [8192, 300],
  ]);
  assert.match(failure(() => site.store.task("create dbspace", "later")).message, "exists already");
});

test("add bufferpool makes a pool that a later dbspace uses, once for each page size", () => {
  const site = onDisk();
  site.store.task("add bufferpool", "4", 150, 2, 2.5, 1);
  site.store.task("create dbspace", "four", null, null, null, "4k");
  fill(site.store.createRowTree(site.transaction, { ...UNBUFFERED, space: "four" }), site.transaction, 2000);
  const { resident, queues, maxDirtyPercent } = poolOf(site, 1);
  assert.equal([resident, queues.length, maxDirtyPercent], [150, 2, 2.5]);
  assert.match(failure(() => site.store.task("add bufferpool", 4)).message, "already");
  assert.match(failure(() => site.store.task("add bufferpool", 8, "100,lrus=1")).message, "must be a positive number");
  assert.match(failure(() => site.store.task("shrink")).message, 'The task "shrink" is not supported');
});

test.run();
