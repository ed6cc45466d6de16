import { test } from "uvu";
import * as assert from "uvu/assert";
import { open } from "../../runtime/index.ts";
import { load, thrownBy } from "../compiler/modules.js";
import { scratch } from "../transfer/scratch.js";

const TABLE = "CREATE TABLE parts (code CHAR(4) PRIMARY KEY, price MONEY(8,2) DEFAULT 0 NOT NULL CHECK (price >= 0));";
const version = (n) => `CREATE FUNCTION version() RETURNING INT; RETURN ${n}; END FUNCTION;`;

test("a table that differs is named with its difference, and the stored database stays as it was", async () => {
  const folder = scratch();
  const [first, second] = [
    await load(TABLE + version(1)),
    await load(`CREATE TABLE added (n INT); ${TABLE.replace("8,2", "9,2")} ${version(2)}`),
  ];
  const db = open(folder);
  first.install(db);
  const { message } = thrownBy(() => second.install(db));
  assert.match(
    message,
    "column parts.price is MONEY(8,2) DEFAULT 0 NOT NULL in the database, but MONEY(9,2) DEFAULT 0 NOT NULL in the build",
  );
  assert.is(first.version(db), 1);
  db.close();
  const reopened = open(folder);
  assert.is(thrownBy(() => reopened.query("SELECT * FROM added")).sqlcode, -206);
  reopened.close();
});

test("every kind of difference counts, and no difference of spelling", async () => {
  const { install } = await load(TABLE);
  const outcome = (stored) => {
    const db = open();
    db.execute(stored);
    try {
      install(db);
      return "installed";
    } catch (error) {
      return error.message.replace(/^.*installed: /, "");
    }
  };
  assert.is(
    outcome(
      "create table PARTS (code char(4) not null, price money(8,2) default 0.00 not null, primary key (code), check ((PRICE>=0.0)) constraint c)",
    ),
    "installed",
  );
  assert.match(
    outcome(TABLE.replace(");", ", note INT);")),
    /^column parts.note is INTEGER in the database, but missing in the build/,
  );
  assert.match(
    outcome("CREATE TABLE parts (code CHAR(4) PRIMARY KEY)"),
    "column parts.price is missing in the database",
  );
  assert.match(outcome(TABLE.replace("DEFAULT 0", "DEFAULT 1")), "DEFAULT 1 NOT NULL in the database");
  assert.match(outcome(TABLE.replace(" NOT NULL", "")), "DEFAULT 0 in the database");
  assert.match(outcome(TABLE.replace("PRIMARY KEY", "NOT NULL")), "parts has PRIMARY KEY (code) only in the build");
  assert.match(outcome(TABLE.replace(">=", ">")), "parts has CHECK (price > 0) only in the database");
  assert.match(outcome(TABLE.replace(/\((code.*?), (.*)\);/, "($2, $1)")), "order (price, code) in the database");
  assert.match(outcome("CREATE VIEW parts AS SELECT tabid FROM systables"), "a view in the database");
});

test("keys to outside tables are no difference, and a changed trigger gets a warning", async () => {
  const schema = (n) => `CREATE TABLE lines (code CHAR(4) REFERENCES parts, n INT); CREATE TABLE log (n INT);
    CREATE TRIGGER tg INSERT ON lines FOR EACH ROW (INSERT INTO log VALUES (${n}));`;
  const warnings = [];
  const db = open({ onWarning: (message) => warnings.push(message) });
  db.execute(TABLE);
  for (const n of [1, 1, 2]) (await load(schema(n))).install(db);
  assert.equal(
    warnings.map((message) => message.slice(0, 22)),
    ["The trigger tg differs"],
  );
});

test.run();
