import { test } from "uvu";
import * as assert from "uvu/assert";
import { codeOf, installed, withServer } from "./schemas.js";

const server = withServer(test);

const numbers = (table, count) =>
  `INSERT INTO ${table} SELECT LEVEL FROM sysmaster:sysdual CONNECT BY LEVEL <= ${count}`;

/** The round trips that `work` makes once its session is warm. */
async function tripsOf(sent, work) {
  await work();
  sent.length = 0;
  await work();
  return sent.splice(0);
}

const savepointsIn = (trips) => trips.flat().filter((text) => text.startsWith("SAVEPOINT")).length;

const twoWrites = (name, handler) => `
  CREATE PROCEDURE ${name}()
    DEFINE code INT;
    ${handler}
    BEGIN WORK; CALL put(1); CALL put(2); COMMIT WORK;
  END PROCEDURE;`;

test(
  "a statement gets a savepoint only where a handler could go on after it, and never a round trip for one",
  installed(
    server,
    `
    CREATE TABLE t (n INT);
    CREATE PROCEDURE put(k INT) INSERT INTO t VALUES (k); END PROCEDURE;
    ${twoWrites("bare", "")}
    ${twoWrites("rolls_back", "ON EXCEPTION SET code ROLLBACK WORK; RAISE EXCEPTION code; END EXCEPTION")}
    ${twoWrites("goes_on", "ON EXCEPTION END EXCEPTION WITH RESUME")}`,
    async ({ db, sent, bare, rolls_back, goes_on }) => {
      const counts = [];
      for (const routine of [bare, rolls_back, goes_on]) {
        const trips = await tripsOf(sent, () => routine(db));
        counts.push([trips.length, savepointsIn(trips)]);
      }
      assert.equal(counts, [
        [3, 0],
        [3, 0],
        [3, 1],
      ]);
    },
  ),
);

test(
  "a handler in a caller, or round a loop or dynamic SQL, finds the transaction alive",
  installed(
    server,
    `
    CREATE TABLE t (n INT PRIMARY KEY);
    CREATE PROCEDURE put(k INT) INSERT INTO t VALUES (k); END PROCEDURE;
    CREATE FUNCTION puts() RETURNING INT; CALL put(2); RETURN 2 WITH RESUME; CALL put(2); END FUNCTION;
    CREATE FUNCTION survives() RETURNING INT;
      DEFINE v, faults INT;
      ON EXCEPTION IN (-268, -1202) LET faults = faults + 1; END EXCEPTION WITH RESUME;
      LET faults = 0;
      BEGIN WORK;
      CALL put(1);
      CALL put(1);
      FOREACH EXECUTE FUNCTION puts() INTO v END FOREACH
      EXECUTE IMMEDIATE 'INSERT INTO t VALUES (1)';
      FOREACH SELECT n INTO v FROM t WHERE 1 / (n - 1) > 0 END FOREACH
      LET v = (SELECT MAX(1 / (n - 2)) FROM t);
      CALL put(3);
      COMMIT WORK;
      RETURN faults;
    END FUNCTION;`,
    async ({ db, survives, rows }) => {
      assert.equal([await survives(db), await rows("SELECT n FROM t ORDER BY n")], [5, [[1], [2], [3]]]);
    },
  ),
);

test(
  "an updated row travels with its trigger's first statement, which sees it, and is undone with it",
  installed(
    server,
    `
    CREATE TABLE t (id INT PRIMARY KEY, n INT);
    CREATE TABLE seen (n INT CHECK (n < 10));
    CREATE PROCEDURE note(p INT)
      IF p = 7 THEN RAISE EXCEPTION -746; END IF
      INSERT INTO seen SELECT n FROM t;
    END PROCEDURE;
    CREATE TRIGGER noted UPDATE OF n ON t REFERENCING NEW AS new FOR EACH ROW WHEN (new.n > 0) (EXECUTE PROCEDURE note(new.n));`,
    async ({ db, rows, sent }) => {
      await db.execute("INSERT INTO t VALUES (1, 0)");
      const set = (n) => codeOf(db.execute("UPDATE t SET n = ?", [n]));
      await db.transaction(async () => {
        assert.equal([await set(-1), await rows("SELECT n FROM t")], ["no error", [[-1]]]);
        assert.equal([await set(5), await set(7), await set(10)], ["no error", -746, -530]);
      });
      assert.equal(await rows("SELECT n FROM t UNION ALL SELECT n FROM seen"), [[5], [5]]);
      sent.length = 0;
      await set(6);
      assert.is(sent.length, 3);
    },
  ),
);

test(
  "FOREACH streams in batches, and leaving it early closes its cursor",
  installed(
    server,
    `
    CREATE TABLE t (n INT);
    CREATE FUNCTION walk() RETURNING INT; DEFINE v INT; FOREACH SELECT n INTO v FROM t ORDER BY n RETURN v WITH RESUME; END FOREACH END FUNCTION;`,
    async ({ db, walk, sent, pool }) => {
      await db.execute(numbers("t", 5500));
      const fetches = () => sent.flat().filter((text) => text.startsWith("FETCH")).length;
      for await (const n of walk(db)) if (n === 1500) break;
      assert.equal([fetches(), (await pool.query("SELECT name FROM pg_cursors WHERE name <> ''")).rows], [2, []]);
      for (const pass of ["in batches that double", "at once, now that the rows are known to fit a batch"]) {
        let sum = 0;
        for await (const n of walk(db)) sum += n;
        assert.equal([sum, fetches()], [(5500 * 5501) / 2, 2 + 4], pass);
      }
    },
    { max: 1 },
  ),
);

test(
  "a long cursor WITH HOLD outlives COMMIT and ROLLBACK, and a plain one outlives ROLLBACK TO SAVEPOINT",
  installed(
    server,
    `
    CREATE TABLE t (n INT);
    CREATE TABLE kept (n INT PRIMARY KEY);
    CREATE FUNCTION held(undone INT) RETURNING INT;
      DEFINE v, passes INT;
      LET passes = 0;
      BEGIN WORK;
      FOREACH WITH HOLD SELECT n INTO v FROM t ORDER BY n
        LET passes = passes + 1;
        IF MOD(v, 700) = 0 THEN
          BEGIN
            ON EXCEPTION ROLLBACK WORK; END EXCEPTION
            INSERT INTO kept VALUES (v + undone);
            IF v = undone THEN INSERT INTO kept VALUES (v + undone); END IF
            COMMIT WORK;
          END
          BEGIN WORK;
        END IF
      END FOREACH
      COMMIT WORK;
      RETURN passes;
    END FUNCTION;
    CREATE FUNCTION saved() RETURNING INT;
      DEFINE v, passes INT;
      LET passes = 0;
      BEGIN WORK;
      SAVEPOINT one;
      FOREACH c FOR SELECT n INTO v FROM t
        LET passes = passes + 1;
        IF v < 3 THEN DELETE FROM t WHERE CURRENT OF c; END IF
        IF v = 1 THEN ROLLBACK WORK TO SAVEPOINT one; END IF
      END FOREACH
      COMMIT WORK;
      RETURN passes;
    END FUNCTION;`,
    async ({ db, held, saved, rows }) => {
      await db.execute(numbers("t", 2500));
      assert.equal([await held(db, 700), await rows("SELECT n FROM kept ORDER BY n")], [2500, [[2100], [2800]]]);
      await db.execute("DELETE FROM kept");
      assert.equal([await held(db, 1400), await rows("SELECT n FROM kept ORDER BY n")], [2500, [[2100], [3500]]]);
      assert.equal([await saved(db), await rows("SELECT MIN(n), COUNT(*) FROM t")], [2500, [[1, 2499]]]);
    },
  ),
);

test(
  "FLUSH is one round trip, and a bad row keeps those before it",
  installed(server, "CREATE TABLE t (id SERIAL, n INT UNIQUE, s VARCHAR(9));", async ({ db, sent, rows }) => {
    const feed = await db.insertCursor("INSERT INTO t (n, s) VALUES (?, ?)", { bufferBytes: 1e6 });
    for (let n = 0; n < 500; n++) await feed.put([n, `"{\\,${n} `]);
    sent.length = 0;
    assert.equal([await feed.flush(), sent.length], [500, 1]);
    for (const n of [500, 501, 7, 502]) await feed.put([n, null]);
    assert.equal([await codeOf(feed.close()), feed.written, await codeOf(feed.put([1, ""]))], [-268, 2, -413]);
    assert.equal(await rows("SELECT COUNT(*), MAX(n), MIN(s) FROM t"), [[502, 501, '"{\\,0 ']]);
  }),
);

test(
  "a temp table WITH NO LOG keeps its rows through a rollback that follows an error",
  installed(
    server,
    `
    CREATE TABLE t (n INT NOT NULL);
    CREATE FUNCTION noted() RETURNING INT, INT;
      ON EXCEPTION ROLLBACK WORK; RETURN (SELECT COUNT(*) FROM t), (SELECT SUM(id) FROM notes); END EXCEPTION
      CREATE TEMP TABLE notes (id SERIAL, at DATETIME YEAR TO FRACTION) WITH NO LOG;
      BEGIN WORK;
      INSERT INTO t VALUES (1);
      INSERT INTO notes VALUES (0, CURRENT);
      INSERT INTO notes VALUES (0, CURRENT);
      INSERT INTO t VALUES (NULL);
    END FUNCTION;`,
    async ({ db, noted }) => assert.equal([await noted(db), await noted(db)].map(String), ["0,3", "0,3"]),
  ),
);

const ITEMS = `
  CREATE TABLE item (id INT PRIMARY KEY, code CHAR(8) UNIQUE, name VARCHAR(20), made DATE, parent INT);
  CREATE INDEX item_name ON item (name);
  CREATE INDEX item_made ON item (made);
  CREATE FUNCTION odd(n INT) RETURNING BOOLEAN; RETURN (SELECT MOD(id, 2) = 1 FROM item WHERE id = n); END FUNCTION;`;
const FILL =
  "INSERT INTO item SELECT LEVEL, 'c' || LEVEL, 'n' || LEVEL, DATE(LEVEL), TRUNC(LEVEL / 2) FROM sysmaster:sysdual CONNECT BY LEVEL <= 3000";

test(
  "searches reach the server's indexes, whatever the types of their values",
  installed(
    server,
    ITEMS,
    async ({ db, pool, rows }) => {
      await db.execute(FILL);
      await db.execute("UPDATE STATISTICS FOR TABLE item");
      const searches = [
        "id = '7'",
        "id = 7.0",
        "code = 'c7 '",
        "name = 'n7  '",
        "name LIKE 'n700%'",
        "code MATCHES 'c700*'",
        "id IN SET{7, 8}",
        "made = DATETIME(1900-01-07 00) YEAR TO HOUR",
      ];
      const scans = async () => {
        await pool.query("SELECT pg_stat_force_next_flush()");
        return (await pool.query("SELECT pg_stat_get_numscans('item'::regclass)")).rows;
      };
      const before = await scans();
      for (const search of searches) {
        assert.ok((await rows(`SELECT id FROM item WHERE ${search}`)).length > 0, search);
        assert.equal(await scans(), before, search);
      }
      await rows("SELECT id FROM item WHERE parent = 7");
      assert.not.equal(await scans(), before);
    },
    { max: 1 },
  ),
);

test(
  "what Node computes over fetched rows still leaves the filters that it can to the server",
  installed(server, ITEMS, async ({ db, sent, rows }) => {
    await db.execute(FILL);
    const queries = [
      ["SELECT COUNT(*) FROM item WHERE odd(id) AND id < 6", [[3]]],
      [
        "SELECT id, RANK() OVER (ORDER BY INITCAP(name) DESC) FROM item WHERE id < 3 ORDER BY 1",
        [
          [1, 2],
          [2, 1],
        ],
      ],
      ["SELECT MAX(LEVEL) FROM item START WITH id = 700 CONNECT BY parent = PRIOR id", [[3]]],
      ["SELECT name FROM item, TABLE(LIST{4, 2}) l(n) WHERE id = n ORDER BY 1", [["n2"], ["n4"]]],
      ["SELECT name FROM item WHERE id IN (SELECT tabid FROM systables WHERE tabname = 'item')", [["n100"]]],
    ];
    for (const [sql, expected] of queries) {
      sent.length = 0;
      assert.equal(await rows(sql), expected, sql);
      assert.equal(
        sent.flat().filter((text) => text.includes('"item"') && !text.includes("WHERE")),
        [],
        sql,
      );
    }
  }),
);

test(
  "a value that would fail does so only if a row reaches it",
  installed(
    server,
    `
    CREATE TABLE t (n INT);
    CREATE FUNCTION pick(wanted CHAR(3)) RETURNING INT; RETURN (SELECT COUNT(*) FROM t WHERE n > 0 OR n = wanted); END FUNCTION;
    CREATE PROCEDURE fix(wanted CHAR(3)) UPDATE t SET n = wanted WHERE n < 0; END PROCEDURE;`,
    async ({ db, pick, fix }) => {
      await db.execute(numbers("t", 2));
      await fix(db, "ALL");
      assert.is(await pick(db, "ALL"), 2);
      await db.execute("INSERT INTO t VALUES (-1)");
      assert.equal([await codeOf(pick(db, "ALL")), await codeOf(fix(db, "ALL"))], [-1213, -1213]);
    },
  ),
);

test(
  "names and text stay data, however long or odd",
  installed(server, "", async ({ another }) => {
    const db = await another({ DELIMIDENT: "y" });
    const [long, odd] = ["x".repeat(100), '"a""; DROP TABLE t; -- $1 \\"'];
    const text = "'); -- \\ $1 <splc date></splc>";
    const literal = `'${text.replace("'", "''")}'`;
    for (const end of "12")
      await db.execute(
        `CREATE TABLE ${long}${end} (id SERIAL, ${odd} VARCHAR(60) DEFAULT ${literal} CHECK (${odd} = ${literal}), ${long} INT NOT NULL)`,
      );
    await db.execute(`INSERT INTO ${long}1 (${long}) VALUES (1)`);
    assert.equal((await db.execute(`SELECT * FROM ${long}1 WHERE ${odd} = ?`, [text])).rows, [[1, text, 1]]);
    assert.is(await codeOf(db.execute(`INSERT INTO ${long}2 (id) VALUES (0)`)), -391);
    assert.is(await codeOf(db.execute(`UPDATE ${long}1 SET ${odd} = 'other'`)), -530);
    assert.is(await codeOf(db.execute(`SELECT id FROM ${long}1 WHERE ${odd} = 1`)), -1213);
    assert.is(await codeOf(db.execute(`SELECT id FROM ${long}1 WHERE ${odd} = ?`, ["\0"])), -202);
  }),
);

test(
  "other clients see plain tables, with their defaults and serials",
  installed(
    server,
    "CREATE TABLE part (id SERIAL(5) PRIMARY KEY, code CHAR(4) DEFAULT 'none', price MONEY(6,2), made DATE);",
    async ({ db, pool, rows }) => {
      await pool.query("INSERT INTO part (price, made) VALUES (1.5, '2024-02-29')");
      await db.execute("INSERT INTO part VALUES (0, 'ab', 2, NULL)");
      assert.equal((await rows("SELECT * FROM part ORDER BY id")).map(String), [
        "5,none,1.50,2024-02-29",
        "6,ab  ,2.00,",
      ]);
      assert.equal((await pool.query("SELECT price FROM part WHERE code = $1", ["ab"])).rows, [{ price: "2.00" }]);
      await pool.query("UPDATE part SET price = 'NaN'");
      assert.is(await codeOf(rows("SELECT price FROM part")), -999);
    },
  ),
);

test.run();
