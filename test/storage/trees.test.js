import * as assert from "uvu/assert";
import { viewOf } from "../../runtime/storage/bytes.ts";
import { checksum } from "../../runtime/storage/checksum.ts";
import { parseConfig } from "../../runtime/storage/config/config.ts";
import { openStore } from "../../runtime/storage/open.ts";
import { FakeMachine } from "./fake-disk.js";
import { checked, failure, fill, scan, storageSuite, UNBUFFERED, withPools } from "./fixtures.js";
import { assertTrees, inKeyOrder, randomKey, Worker } from "./model.js";
import { Random } from "./random.js";

const test = storageSuite("trees");

const config = parseConfig({ DBSPACE: "name=wide,pagesize=2k", BUFFERPOOL: "default,buffers=100,lrus=2" });
const STORES = {
  "in memory": () => checked(openStore({ config })),
  "through a pool of 12 pages": () =>
    checked(openStore({ disk: new FakeMachine().disk(), config: withPools(config, { buffers: 12 }) })),
};

function keyOf(number) {
  const key = Buffer.alloc(4);
  key.writeUint32BE(number);
  return key;
}

for (const [where, open] of Object.entries(STORES)) {
  test(`random changes, savepoints and rollbacks agree with a model ${where}`, () => {
    const [store, random] = [open(), new Random(7)];
    const worker = new Worker(store, random, new Map(), ["unbuffered", "temporary"]);
    for (let round = 0; round < 25; round++) {
      for (let step = 0; step < 40; step++) worker.step();
      assertTrees(store, worker.trees, 0, -1);
      if (random.percent(70)) worker.commit();
      else worker.rollback();
      assertTrees(store, worker.trees, store.root.id + 1, 100);
      assert.equal(store.verify(), []);
    }
  });

  test(`a row cursor keeps its place while rows come and go ${where}`, () => {
    const [store, random] = [open(), new Random(11)];
    const transaction = store.begin();
    const table = store.createRowTree(transaction, UNBUFFERED);
    fill(table, transaction, 3000, 100);
    const live = new Set(Array.from({ length: 3000 }, (_, index) => index + 1));
    const cursor = table.cursor();
    for (let expected = 1; expected <= table.lastRowid; expected++) {
      if (!live.has(expected)) continue;
      assert.is(cursor.next() && cursor.rowid, expected);
      const near = expected + random.below(40) - 10;
      const victim = random.pick([expected, near, 1 + random.below(3000)]);
      if (live.delete(victim)) table.delete(transaction, victim);
      if (live.has(near)) table.update(transaction, near, Buffer.alloc(5000), random.pick([1, 300, 900, 5000]));
      if (random.percent(10)) live.add(table.insert(transaction, Buffer.alloc(9), 9));
    }
    assert.not(cursor.next());
    cursor.rewind();
    assert.is(cursor.next() && cursor.rowid, Math.min(...live));
  });

  for (const step of ["next", "previous"]) {
    test(`a key cursor keeps its place, stepping with ${step}, while entries come and go ${where}`, () => {
      const [store, random] = [open(), new Random(13)];
      const transaction = store.begin();
      const index = store.createKeyTree(transaction, { ...UNBUFFERED, space: "wide" });
      const [all, live] = [new Map(), new Set()];
      const toggle = (rowid) => {
        const key = Buffer.from(all.get(rowid));
        index[live.has(rowid) ? "delete" : "insert"](transaction, key, key.length, rowid);
        if (!live.delete(rowid)) live.add(rowid);
      };
      for (let rowid = 1; rowid <= 2000; rowid++) all.set(rowid, randomKey(random));
      for (const rowid of all.keys()) if (random.percent(60)) toggle(rowid);
      const [low, high] = ["3", "k".repeat(300) + "5"];
      const order = inKeyOrder(all).filter((rowid) => all.get(rowid) >= low && all.get(rowid) < high);
      if (step === "previous") order.reverse();

      const cursor = index.cursor();
      cursor.range(Buffer.from(low), low.length, Buffer.from(high), high.length);
      order.forEach((rowid, at) => {
        if (!live.has(rowid)) return;
        assert.is(cursor[step]() && cursor.rowid, rowid);
        if (random.percent(20)) toggle(order[at + random.below(5) - 1] ?? rowid);
        // Other cursors evict its leaf, and overflow the tree's list of cursors.
        for (let others = random.percent(5) ? 40 : 0; others > 0; others--) {
          const [other, key] = [index.cursor(), Buffer.from(randomKey(random))];
          other.range(key, key.length, Buffer.from("z"), 1);
          other.next();
        }
      });
      assert.not(cursor[step]());
    });
  }

  test(`deep trees grow and shrink back to one page ${where}`, () => {
    const [store, random] = [open(), new Random(17)];
    const transaction = store.begin();
    const index = store.createKeyTree(transaction, { durability: "temporary", space: "wide" });
    const table = store.createRowTree(transaction, { durability: "temporary", space: "wide" });
    const numbers = Array.from({ length: 3000 }, (_, at) => at + 1);
    const longKey = (number) => Buffer.concat([Buffer.alloc(number % 2 ? 240 : 400), keyOf(number)]);
    fill(table, transaction, numbers.length, 400);
    for (const number of random.shuffled(numbers))
      index.insert(transaction, longKey(number), longKey(number).length, number);
    assert.equal(store.verify(), []);
    for (const number of random.shuffled(numbers)) {
      index.delete(transaction, longKey(number), longKey(number).length, number);
      table.delete(transaction, number);
      if (index.count % 1000 === 10) assert.equal(store.verify(), []);
    }
    assert.equal([index.pageCount, table.pageCount], [1, 1]);
  });

  test(`spills return their records in order, as often as asked ${where}`, () => {
    const store = open();
    const records = [0, 5, 40_000, 0, 100_000, ...new Array(900).fill(123)].map((size, at) => Buffer.alloc(size, at));
    const spills = [store.createSpill(), store.createSpill()];
    for (const record of records) for (const spill of spills) spill.append(record, record.length);
    const matches = (spill) => Array.from(spill.read(), (record, at) => records[at].equals(record));
    assert.equal(matches(spills[0]), new Array(records.length).fill(true));
    spills[0].discard();
    assert.equal(matches(spills[0]), []);
    for (let pass = 0; pass < 2; pass++) assert.equal(matches(spills[1]), new Array(records.length).fill(true));
  });
}

test("find matches a prefix, and gives the lowest row id of a key", () => {
  const store = checked(openStore());
  const transaction = store.begin();
  const index = store.createKeyTree(transaction, UNBUFFERED);
  const insert = (key, rowid) => index.insert(transaction, Buffer.from(key), key.length, rowid);
  const find = (prefix) => index.find(Buffer.from(prefix), prefix.length);
  assert.equal([insert("apple.", 9), insert("apple.", 4), insert("apricot.", 1)], [false, true, false]);
  assert.equal(["", "ap", "apr", "apple.", "apple..", "aq", "a."].map(find), [4, 4, 1, 4, 0, 0, 0]);
});

test("appends fill their pages, sparse pages merge, and freed pages are used again", () => {
  const store = checked(openStore());
  const transaction = store.begin();
  const table = store.createRowTree(transaction, UNBUFFERED);
  const index = store.createKeyTree(transaction, UNBUFFERED);
  fill(table, transaction, 20_000, 92);
  for (let rowid = 1; rowid <= 20_000; rowid++) index.insert(transaction, keyOf(rowid), 4, rowid);
  assert.equal([table.pageCount, index.pageCount], [Math.ceil(20_000 / 81) + 1, Math.ceil(20_000 / 680) + 1]);
  for (let rowid = 1; rowid <= 20_000; rowid++) if (rowid % 10 !== 0) table.delete(transaction, rowid);
  assert.ok(table.pageCount < 70);
  const { pages } = store.stats().spaces[0];
  store.drop(transaction, table.id);
  transaction.commit();
  fill(store.createRowTree(transaction, UNBUFFERED), transaction, 20_000, 92);
  assert.is(store.stats().spaces[0].pages, pages);
});

test("callbacks run in their turn among the changes, and never after a commit", () => {
  const store = checked(openStore());
  const transaction = store.begin();
  const counts = [];
  const note = () => transaction.onRollback(() => counts.push(store.root.count));
  note();
  transaction.commit();
  for (let rows = 0; rows < 3; rows++) {
    note();
    fill(store.root, transaction, 1);
  }
  transaction.rollback();
  assert.equal(counts, [2, 1, 0]);
});

test("a rollback does not lower a counter or reissue a row id", () => {
  const store = checked(openStore());
  const transaction = store.begin();
  const counter = store.createCounter(transaction, 1, "unbuffered");
  transaction.commit();
  counter.set(2n ** 60n);
  fill(store.root, transaction, 2);
  transaction.rollback();
  assert.equal([counter.value, store.root.insert(transaction, Buffer.alloc(1), 1)], [2n ** 60n, 3]);
});

test("a clone and its origin change apart, as do clones of clones", () => {
  const random = new Random(19);
  const stores = [checked(openStore({ config }))];
  const workers = [new Worker(stores[0], random, new Map(), ["unbuffered", "temporary"])];
  for (let round = 0; round < 12; round++) {
    for (const worker of workers) {
      for (let step = 0; step < 12; step++) worker.step();
      worker.commit();
    }
    const origin = random.below(stores.length);
    stores.push(checked(stores[origin].clone()));
    workers.push(new Worker(stores.at(-1), random, workers[origin].committed, ["unbuffered"]));
  }
  workers.forEach((worker, at) => assertTrees(stores[at], worker.trees, stores[at].root.id + 1, 50));
});

test("a cursor sees a change to a page that a clone shares", () => {
  const store = checked(openStore());
  const transaction = store.begin();
  fill(store.root, transaction, 2, 1);
  assert.match(failure(() => store.clone()).message, "uncommitted");
  transaction.commit();
  const cursor = store.root.cursor();
  cursor.next();
  const clone = checked(store.clone());
  store.root.update(transaction, 2, Buffer.from([9]), 1);
  assert.is(cursor.next() && cursor.bytes[cursor.offset], 9);
  assert.is(scan(clone.root), 2);
});

test("a closed store refuses reads and writes", () => {
  const store = openStore();
  const transaction = store.begin();
  fill(store.root, transaction, 1);
  store.close();
  assert.match(failure(() => scan(store.root)).message, "closed");
  assert.match(failure(() => fill(store.root, transaction, 1)).message, "closed");
});

test("the checksum is xxHash32", () => {
  const hash = (text) => checksum(viewOf(Buffer.from(text)), 0, text.length, 0) >>> 0;
  assert.equal(["", "abc", "Nobody inspects the spammish repetition"].map(hash), [0x02cc5d05, 0x32d153ff, 0xe2293b2f]);
});

test.run();
