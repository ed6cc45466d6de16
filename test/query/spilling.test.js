import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { suite } from "uvu";
import * as assert from "uvu/assert";
import { open } from "../../runtime/index.ts";

const test = suite("query memory");
const ROWS = 20_000;
const TIGHT = { DS_TOTAL_MEMORY: 256, DS_MAX_QUERIES: 2 };

test.before((context) => {
  context.folder = mkdtempSync(join(tmpdir(), "splc-spill-"));
  context.roomy = open();
  context.tight = open(context.folder, { config: TIGHT, onWarning() {} });
  for (const db of [context.roomy, context.tight]) {
    db.execute("CREATE TABLE t (id INT, k INT, s VARCHAR(20), d DECIMAL(20))");
    db.execute(`INSERT INTO t SELECT LEVEL, MOD(LEVEL * 7919, 9973), NULLIF('name ' || MOD(LEVEL * 31, 12007), 'name 5'), LEVEL / 8
      FROM sysmaster:sysdual CONNECT BY LEVEL <= ${ROWS}`);
  }
});

test.after(({ folder, roomy, tight }) => {
  roomy.close();
  tight.close();
  rmSync(folder, { recursive: true });
});

function sameWhenTight({ roomy, tight, folder }, sql, ordered) {
  const rowsOf = (db) => {
    const rows = db.execute(sql).rows.map(String);
    return ordered ? rows : rows.sort();
  };
  const [files, before] = [readdirSync(folder), tight.stats()];
  const expected = rowsOf(roomy);
  assert.ok(expected.length > 5000);
  assert.equal(rowsOf(tight), expected);
  assert.is(roomy.stats().activity.spills, 0);
  assert.is(tight.stats().queryMemory.active, 0, "the grant is given back");
  assert.equal(readdirSync(folder), files);
  const { spills, writes } = tight.stats().activity;
  return { spills: spills - before.activity.spills, writes: writes - before.activity.writes };
}

test("a sort past its grant merges runs from disk, and stays stable", (context) => {
  assert.ok(sameWhenTight(context, "SELECT s, id, d FROM t ORDER BY s DESC", true).spills > 1);
});

test("a grouping past its grant sets rows aside in partitions", (context) => {
  assert.ok(
    sameWhenTight(context, "SELECT s, COUNT(*), SUM(d), MIN(id), COUNT(DISTINCT k) FROM t GROUP BY s").spills > 1,
  );
  assert.ok(sameWhenTight(context, "SELECT DISTINCT k, s, d FROM t").spills > 1);
});

test("a hash join past its grant moves its table to pages", (context) => {
  assert.ok(
    sameWhenTight(context, "SELECT a.id, b.id, b.d FROM t a, t b WHERE a.k = b.k AND a.id < 9000").writes > 5000,
  );
});

test("a sort that needs only its first rows keeps only those", ({ tight }) => {
  const { spills } = tight.stats().activity;
  assert.equal(tight.execute("SELECT SKIP 1 FIRST 2 id FROM t ORDER BY d DESC").rows, [[ROWS - 1], [ROWS - 2]]);
  assert.is(tight.stats().activity.spills, spills);
});

test("a query that fails midway gives its memory back", ({ tight }) => {
  assert.throws(
    () => tight.execute(`SELECT 1 / (id - ${ROWS}) FROM t ORDER BY 1, s`),
    (error) => error.sqlcode === -1202,
  );
  assert.is(tight.stats().queryMemory.active, 0);
});

test.run();
