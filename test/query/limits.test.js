import { test } from "uvu";
import * as assert from "uvu/assert";
import { failsWith, prepared } from "../session/databases.js";

const db = prepared("CREATE TABLE t (a INT, d DATE)", "INSERT INTO t VALUES (1, '01/05/2000')");
const only = (sql) => db.execute(sql).rows[0][0];
const list = (count, item, separator = ", ") => Array.from({ length: count }, (_, at) => item(at)).join(separator);
const nested = (depth, wrap) => Array.from({ length: depth }).reduce(wrap, "SELECT a FROM t");

test("long lists and runs of OR do not nest", () => {
  assert.is(only(`SELECT a FROM t WHERE d IN (${list(5000, (at) => `'01/05/${1000 + at}'`)})`), 1);
  assert.is(only(`SELECT a FROM t WHERE ${list(5000, (at) => `a + a = ${at}`, " OR ")}`), 1);
});

test("nested subqueries and outer joins do not multiply the plan", () => {
  assert.is(only(nested(40, (inner) => `SELECT a FROM t WHERE a IN (${inner})`)), 1);
  assert.is(only(nested(50, (inner) => `SELECT a + a AS a FROM (${inner})`)), 2 ** 50);
  assert.is(
    only(`SELECT COUNT(*) FROM t t0 ${list(60, (at) => `LEFT JOIN t t${at + 1} ON t${at + 1}.a = t${at}.a`, " ")}`),
    1,
  );
});

test("what would multiply or nest too far is refused", () => {
  failsWith(-722, () => only(`SELECT DECODE(a, ${list(501, (at) => `${at}, 0`)}) FROM t`));
  failsWith(-722, () =>
    only(`SELECT 1 FROM t t0 ${list(9, (at) => `FULL JOIN t t${at + 1} ON t${at + 1}.a = t${at}.a`, " ")}`),
  );
});

test.run();
