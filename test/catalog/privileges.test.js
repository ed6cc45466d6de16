import { test } from "uvu";
import * as assert from "uvu/assert";
import { fails, joinAs, openAsBoss, run } from "./sessions.js";

/** `ann` may create things, `bob` and `cy` may only connect, and `pay` is closed to all three. */
function office() {
  const boss = openAsBoss();
  run(
    boss,
    "GRANT RESOURCE TO ann",
    "GRANT CONNECT TO bob, cy",
    "CREATE TABLE pay (id INT PRIMARY KEY, amount INT)",
    "INSERT INTO pay VALUES (1, 500)",
    "REVOKE ALL ON pay FROM PUBLIC",
  );
  return { boss, ann: joinAs(boss, "ann"), bob: joinAs(boss, "bob"), cy: joinAs(boss, "cy") };
}

test("a stranger cannot connect until PUBLIC may", () => {
  const { boss } = office();
  assert.throws(
    () => run(joinAs(boss, "dee"), "SELECT 1 FROM systables"),
    (error) => error.sqlcode === -387,
  );
  run(boss, "GRANT CONNECT TO PUBLIC");
  assert.equal(run(joinAs(boss, "dee"), "SELECT tabid FROM systables WHERE tabid = 1"), [[1]]);
});

test("each database level allows more than the one below", () => {
  const { boss, ann, bob } = office();
  run(bob, "CREATE TEMP TABLE mine (n INT)", "CREATE INDEX ix ON mine (n)", "CREATE SYNONYM wages FOR pay");
  fails(bob, "CREATE TABLE t (n INT)", -388);
  run(ann, "CREATE TABLE t (n INT)");
  fails(ann, 'CREATE TABLE "bob".u (n INT)', -514);
  fails(ann, "GRANT CONNECT TO dee", -389);
  fails(ann, "CREATE ROLE clerks", -389);
  run(boss, "REVOKE RESOURCE FROM ann");
  fails(ann, "CREATE TABLE u (n INT)", -388);
  run(ann, "INSERT INTO t VALUES (1)");
  fails(boss, "REVOKE DBA FROM boss", -580);
});

test("PUBLIC may use a new table, but not change or reference it", () => {
  const { boss, ann } = office();
  run(boss, "CREATE TABLE open (id INT PRIMARY KEY, n INT)");
  run(
    ann,
    "INSERT INTO open VALUES (1, 1)",
    "UPDATE open SET n = 2",
    "DELETE FROM open",
    "CREATE INDEX ix ON open (n)",
  );
  fails(ann, "ALTER TABLE open ADD m INT", -541);
  fails(ann, "RENAME TABLE open TO shut", -541);
  fails(ann, "DROP TABLE open", -313);
  fails(ann, "CREATE TRIGGER g INSERT ON open AFTER (DELETE FROM open)", -313);
  fails(ann, "CREATE TABLE child (id INT REFERENCES open)", -512);
  run(boss, "GRANT REFERENCES (id) ON open TO ann");
  run(ann, "CREATE TABLE child (id INT REFERENCES open)");
});

test("each missing table privilege has its own error", () => {
  const { ann } = office();
  fails(ann, "SELECT * FROM pay", -272);
  fails(ann, "SELECT COUNT(*) FROM pay", -272);
  fails(ann, "UPDATE pay SET amount = 0", -273);
  fails(ann, "DELETE FROM pay", -274);
  fails(ann, "TRUNCATE pay", -274);
  fails(ann, "INSERT INTO pay VALUES (2, 0)", -275);
  fails(ann, "CREATE INDEX ix ON pay (amount)", -315);
  fails(ann, "CREATE VIEW peek AS SELECT * FROM pay", -272);
  fails(ann, "CREATE TABLE peek AS SELECT * FROM pay", -272);
});

test("column privileges follow a rename, and go with a dropped column", () => {
  const { boss, bob } = office();
  run(boss, "GRANT SELECT (id), UPDATE (amount) ON pay TO bob");
  assert.equal(run(bob, "UPDATE pay SET amount = 1", "SELECT id FROM pay"), [[1]]);
  fails(bob, "SELECT id FROM pay WHERE amount > 0", -272);
  fails(bob, "UPDATE pay SET id = 2", -273);
  run(boss, "RENAME COLUMN pay.id TO num", "ALTER TABLE pay DROP amount", "ALTER TABLE pay ADD amount INT");
  assert.equal(run(bob, "SELECT num FROM pay"), [[1]]);
  fails(bob, "UPDATE pay SET amount = 1", -273);
  fails(boss, "REVOKE SELECT (num) ON pay FROM bob", -379);
});

test("a revoke reaches a statement that has already run", () => {
  const { boss, bob } = office();
  run(boss, "GRANT SELECT ON pay TO bob");
  run(bob, "SELECT * FROM pay");
  run(boss, "REVOKE SELECT ON pay FROM bob");
  fails(bob, "SELECT * FROM pay", -272);
});

test("a privilege passes on only with the grant option, and is revoked down the chain", () => {
  const { boss, ann, bob, cy } = office();
  run(boss, "GRANT SELECT ON pay TO ann WITH GRANT OPTION");
  fails(ann, "GRANT UPDATE ON pay TO bob", -302);
  fails(ann, "GRANT SELECT ON pay TO bob AS boss", -514);
  fails(ann, "GRANT SELECT ON pay TO ann", -299);
  fails(ann, "GRANT SELECT ON pay TO PUBLIC WITH GRANT OPTION", -298);
  run(ann, "GRANT ALL ON pay TO bob WITH GRANT OPTION");
  run(bob, "GRANT SELECT ON pay TO cy", "GRANT SELECT ON pay TO ann WITH GRANT OPTION");
  fails(bob, "DELETE FROM pay", -274);
  fails(cy, "REVOKE SELECT ON pay FROM bob", -580);
  fails(boss, "REVOKE SELECT ON pay FROM ann AS boss RESTRICT", -887);
  run(boss, "REVOKE SELECT ON pay FROM ann");
  for (const session of [ann, bob, cy]) fails(session, "SELECT * FROM pay", -272);
});

test("a view shows what its owner may see to those it is granted to", () => {
  const { boss, bob } = office();
  run(boss, "CREATE VIEW ids AS SELECT id FROM pay");
  fails(bob, "SELECT * FROM ids", -272);
  run(boss, "GRANT SELECT ON ids TO bob");
  assert.equal(run(bob, "SELECT * FROM ids"), [[1]]);
});

test("the owner of a view cannot pass on more than the tables under it allow", () => {
  const { boss, ann, bob } = office();
  run(boss, "GRANT SELECT ON pay TO ann");
  run(ann, "CREATE VIEW mine AS SELECT * FROM pay");
  fails(ann, "DELETE FROM mine", -274);
  fails(ann, "GRANT SELECT ON mine TO bob", -302);
  run(boss, "GRANT SELECT ON pay TO ann WITH GRANT OPTION");
  run(ann, "GRANT SELECT ON mine TO bob");
  assert.equal(run(bob, "SELECT id FROM mine"), [[1]]);
  run(boss, "REVOKE SELECT ON pay FROM ann");
  fails(ann, "SELECT * FROM mine", -272);
  fails(bob, "SELECT * FROM mine", -272);
});

test("a role counts only while it is set, and brings the roles granted to it", () => {
  const { boss, bob, cy } = office();
  run(boss, "CREATE ROLE readers", "CREATE ROLE clerks", "GRANT SELECT ON pay TO readers");
  run(boss, "GRANT readers TO clerks", "GRANT clerks TO bob");
  fails(boss, "GRANT clerks TO readers", -19802);
  fails(boss, "GRANT DBA TO clerks", -19806);
  fails(boss, "CREATE ROLE bob", -19800);
  fails(bob, "GRANT clerks TO cy", -19803);
  fails(bob, "SELECT * FROM pay", -272);
  fails(cy, "SET ROLE clerks", -19805);
  assert.equal(run(bob, "SET ROLE clerks", "SELECT id FROM pay"), [[1]]);
  run(boss, "REVOKE clerks FROM bob");
  fails(bob, "SELECT id FROM pay", -272);
});

test("a default role is set on connecting, and a dropped role leaves no grant behind", () => {
  const { boss } = office();
  run(boss, "CREATE ROLE readers", "GRANT SELECT ON pay TO readers", "GRANT DEFAULT ROLE readers TO bob");
  assert.equal(run(joinAs(boss, "bob"), "SELECT id FROM pay"), [[1]]);
  run(boss, "DROP ROLE readers", "CREATE ROLE readers", "GRANT readers TO bob");
  const bob = joinAs(boss, "bob");
  assert.is(bob.role, null);
  run(bob, "SET ROLE readers");
  fails(bob, "SELECT id FROM pay", -272);
});

test("a routine adds its owner's privileges, and needs EXECUTE", () => {
  const { boss, ann, bob } = office();
  const total = "FUNCTION total() RETURNING INT; RETURN (SELECT SUM(amount) FROM pay); END FUNCTION";
  run(ann, `CREATE ${total}`);
  fails(bob, "EXECUTE FUNCTION total()", -272);
  run(boss, "GRANT SELECT ON pay TO ann WITH GRANT OPTION");
  assert.equal(run(bob, "EXECUTE FUNCTION total()"), [[500]]);
  run(ann, "REVOKE EXECUTE ON FUNCTION total FROM PUBLIC", `CREATE OR REPLACE ${total}`);
  fails(bob, "EXECUTE FUNCTION total()", -674);
  run(boss, "GRANT RESOURCE TO bob");
  fails(bob, "DROP FUNCTION total", -635);
  run(boss, "REVOKE USAGE ON LANGUAGE SPL FROM PUBLIC");
  fails(ann, "DROP FUNCTION total", -9754);
});

test("a DBA routine is closed at first, and runs as a DBA", () => {
  const { boss, ann, bob } = office();
  const wipe = "CREATE DBA PROCEDURE wipe() DELETE FROM pay; END PROCEDURE";
  fails(ann, wipe, -389);
  run(boss, wipe);
  fails(bob, "EXECUTE PROCEDURE wipe()", -674);
  run(boss, "GRANT EXECUTE ON wipe TO bob");
  run(bob, "EXECUTE PROCEDURE wipe()");
  assert.equal(run(boss, "SELECT * FROM pay"), []);
  fails(bob, "DELETE FROM pay", -274);
});

test("being DBA of one database gives nothing in another", () => {
  const { ann } = office();
  run(ann, "CREATE DATABASE own WITH LOG", "CREATE DBA PROCEDURE reach() DELETE FROM main:pay; END PROCEDURE");
  run(ann, 'CREATE PROCEDURE "boss".pose() DELETE FROM main:pay; END PROCEDURE');
  fails(ann, "EXECUTE PROCEDURE reach()", -274);
  fails(ann, "EXECUTE PROCEDURE pose()", -274);
  fails(ann, "DROP DATABASE main", -389);
});

test("SET SESSION AUTHORIZATION needs SETSESSIONAUTH for that user", () => {
  const { boss, bob } = office();
  run(boss, "GRANT SETSESSIONAUTH ON cy TO bob");
  fails(bob, "SET SESSION AUTHORIZATION TO 'boss'", -389);
  assert.equal(run(bob, "SET SESSION AUTHORIZATION TO 'cy'", "SELECT USER FROM sysmaster:sysdual"), [["cy"]]);
});

test("only a DBA writes the message tables, and nobody redefines them", () => {
  const { boss, ann } = office();
  run(boss, "INSERT INTO syserrors VALUES ('U0001', 'en_us', 0, 1, 'Out of stock')");
  assert.equal(run(ann, "SELECT message FROM syserrors"), [["Out of stock"]]);
  fails(ann, "DELETE FROM syserrors", -274);
  fails(boss, "DROP TABLE syserrors", -511);
  fails(boss, "ALTER TABLE syserrors DROP level", -511);
});

test("a private synonym is its owner's alone", () => {
  const { boss, ann, bob } = office();
  run(boss, "CREATE TABLE one (n INT)", "CREATE TABLE two (n INT)", "INSERT INTO two VALUES (2)");
  run(ann, "CREATE PRIVATE SYNONYM it FOR two");
  fails(bob, "SELECT * FROM it", -206);
  run(boss, "CREATE SYNONYM it FOR one");
  assert.equal(run(ann, "SELECT * FROM it"), [[2]]);
  assert.equal(run(bob, "SELECT * FROM it"), []);
  fails(bob, "DROP SYNONYM it", -579);
});

test("a database that another session uses cannot be dropped", () => {
  const { boss } = office();
  run(boss, "CREATE DATABASE other WITH LOG");
  fails(boss, "DROP DATABASE main", -425);
});

test.run();
