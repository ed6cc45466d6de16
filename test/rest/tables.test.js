import { test } from "uvu";
import * as assert from "uvu/assert";
import { refused, serving, succeeded } from "./server.js";

const PARTS = [
  "CREATE TABLE parts (id INT PRIMARY KEY, name CHAR(10), price DECIMAL(20,2), made DATE, spec BSON)",
  `INSERT INTO parts VALUES (1, 'bolt', 1.50, MDY(1,31,2024), '{size: {mm: 4}}')`,
  `INSERT INTO parts VALUES (2, 'nut', 0.25, MDY(2,29,2024), '{size: {mm: 6}}')`,
  "INSERT INTO parts VALUES (3, 'Brace', NULL, NULL, NULL)",
];
const ids = (rows) => rows.map(({ id }) => id);

test(
  "databases, collections and tables are made, listed and dropped",
  serving([], { allowDropDatabase: true }, async (server) => {
    const { post, rows, db } = server;
    const made = await post("/", { body: `{name:"Shop",locale:"en_us.utf8"}` });
    assert.equal([made.status, made.json], [201, { msg: "created db 'shop'", ok: true }]);
    assert.equal((await post("/shop", { body: `{name:"notes"}` })).json, {
      msg: "created collection shop.notes",
      ok: true,
    });
    succeeded(
      await post("/shop", {
        body: `{name:"t", options:{columns:[{name:"id",type:"int",primaryKey:true,},{name:"v",type:"varchar(9)"}]}}`,
      }),
    );
    assert.equal(await rows("/"), ["main", "shop"]);
    assert.equal(await rows("/shop/"), ["notes"]);
    assert.equal(await rows("/shop", { options: "{includeRelational: true}" }), ["notes", "t"]);
    assert.equal(db.execute("SELECT COUNT(*)::INT FROM shop:t").rows, [[0]]);
    refused(await post("/shop", { body: { name: "t" } }), 409, -310);
    refused(await post("/shop", { body: { name: "two words" } }), 400, /cannot be a name/);
    refused(
      await post("/shop", { body: { name: "u", options: { columns: [{ name: "a", type: "int, b int" }] } } }),
      400,
      -201,
    );
    refused(await post("/shop/t", { body: [{ id: 1 }, { id: 1 }] }), 409, -268);
    succeeded(await server.delete("/shop/t"));
    refused(await server.get("/shop/t"), 404, -206);
    succeeded(await server.delete("/shop"));
    refused(await server.get("/shop/notes"), 404, -329);
    succeeded(await post("/", { body: { name: "shop" } }));
    assert.equal(await rows("/shop"), []);
  }),
);

test(
  "query operators select rows",
  serving(PARTS, {}, async ({ rows, get }) => {
    for (const [query, expected] of [
      ["{name: 'bolt'}", [1]],
      ["{price: {$gte: 0.25, $lt: 1.5}}", [2]],
      ["{price: null}", [3]],
      ["{price: {$ne: 1.5}}", [2, 3]],
      ["{price: {$in: [0.25, null]}}", [2, 3]],
      ["{id: {$nin: [1, 2]}}", [3]],
      ["{id: {$in: []}}", []],
      ["{id: {$mod: [2, 1]}}", [1, 3]],
      ["{$nor: [{id: 1}, {price: {$gt: 1}}]}", [2, 3]],
      ["{name: {$regex: '^b', $options: 'i'}}", [1, 3]],
      ["{made: {$gt: {$date: '2024-02-01'}}}", [2]],
      ["{made: '2024-01-31'}", [1]],
      ["{spec.size.mm: {$gt: 5}}", [2]],
      ["{$or: [{spec.size.mm: 4}, {made: '2024-02-29'}]}", [1, 2]],
      [{ name: "x' OR 'a' = 'a" }, []],
    ]) {
      assert.equal(ids(await rows("/main/parts", { query, sort: { id: 1 } })), expected, String(query));
    }
    assert.equal(await rows("/main/parts", { fields: { name: 1 }, sort: { price: -1 }, skip: 1, limit: 1 }), [
      { name: "nut" },
    ]);
    assert.match((await rows("/main/parts", { query: { id: 2 }, explain: true }))[0].plan, /parts: /);
    refused(await get("/main/parts", { query: { colour: 1 } }), 400, -217);
    refused(await get("/main/parts", { query: { $where: "true" } }), 501, -999);
    refused(await get("/main/parts", { query: "{id: 1, id: 2}" }), 400, /twice/);
    refused(await get("/main/parts", { limit: -1 }), 400, -201);
  }),
);

const KINDS = `CREATE TABLE kinds (b BIGINT, d DECIMAL(32,2), g DECIMAL(20), f FLOAT, s SMALLFLOAT, t DATETIME YEAR TO FRACTION(5),
  h DATETIME HOUR TO MINUTE, y DATE, i INTERVAL DAY TO HOUR, ok BOOLEAN, l LIST(INT NOT NULL), r ROW(a MONEY), j JSON, x TEXT, z BYTE)`;

test(
  "values of every type come back as they went in",
  serving([KINDS], {}, async ({ post, get }) => {
    const row =
      `{"b":9223372036854775807,"d":123456789012345678901234567890.10,"g":1.2345678901234567891,"f":1e+300,"s":0.1,` +
      `"t":{"$date":"2024-01-31T10:11:12.12345Z"},"h":"09:30","y":{"$date":"1899-02-03T00:00:00.000Z"},"i":"3 04","ok":true,` +
      `"l":[3,1],"r":{"a":1.50},"j":{"p":[0.1]},"x":"é\\n","z":{"$binary":{"base64":"AQI=","subType":"00"}}}`;
    succeeded(await post("/main/kinds", { body: row }));
    assert.is((await get("/main/kinds", { query: row })).text, `[${row}]`);
    assert.is((await get("/main/kinds", { query: "{d: 123456789012345678901234567890.11}" })).text, "[]");
    refused(await post("/main/kinds", { body: { b: 1.5 } }), 400, -1260);
    refused(await post("/main/kinds", { body: { y: { $date: "2023-02-30" } } }), 400, /no valid \$date/);
  }),
);

test(
  "updates and deletes count their rows",
  serving(PARTS, {}, async (server) => {
    const put = async (query, body, more) => succeeded(await server.put("/main/parts", { query, body, ...more })).n;
    const prices = () => server.db.execute("SELECT price FROM parts ORDER BY id").rows.join(" ");
    assert.is(await put({}, { $inc: { price: 0.1 } }), 3);
    assert.is(await put({ name: { $regex: "t$" } }, { $mul: { price: 3 } }), 2);
    assert.is(prices(), "4.80 1.05 0.10");
    await put({}, { $min: { price: 2 } });
    await put({ id: 3 }, { $unset: { price: 1 }, $currentDate: { made: true } });
    await put({}, { $max: { price: 1.1 } });
    assert.is(await put({ id: 4 }, { $set: { price: 9 } }, { upsert: true }), 1);
    assert.is(prices(), "2.00 1.10 1.10 9.00");
    refused(
      await server.put("/main/parts", { query: { name: { $regex: "." } }, body: { $set: { id: 8 } } }),
      409,
      -268,
    );
    assert.equal((await server.delete("/main/parts", { query: { "spec.size.mm": 6 } })).json, { n: 1, ok: true });
    assert.equal((await server.delete("/main/parts", { query: { id: { $gt: 3 } } })).json, { n: 1, ok: true });
    assert.equal(ids(await server.rows("/main/parts")), [1, 3]);
  }),
);

test(
  "a DELETE whose filter has gone astray drops nothing",
  serving(PARTS, {}, async (server) => {
    for (const astray of [{ qeury: { id: 1 } }, { query: "" }, { query: "null" }, { body: { id: 1 } }]) {
      refused(await server.delete("/main/parts", astray), 400, -201);
    }
    refused(await server.delete("/main/parts", { headers: { cursorid: "" } }), 404, -400);
    assert.is((await server.rows("/main/parts")).length, 3);
  }),
);

test(
  "$cmd counts, and lists distinct values",
  serving(PARTS, {}, async ({ rows, get }) => {
    const command = async (query) => (await rows("/main/$cmd", { query }))[0];
    assert.equal(await command({ count: "parts" }), { n: 3, count: 3, ok: 1 });
    assert.is((await command({ count: "parts", query: { name: { $regex: "t" } } })).n, 2);
    assert.equal((await command({ distinct: "parts", key: "spec.size.mm", query: { id: { $gt: 0 } } })).values, [4, 6]);
    refused(await get("/main/$cmd", { query: { eval: "1" } }), 501, -999);
  }),
);

test(
  "system.sql runs statements with bindings",
  serving(PARTS, { allowSql: true }, async ({ rows, post }) => {
    const sql = ($sql, ...$bindings) => rows("/main/system.sql", { query: { $sql, $bindings } });
    assert.equal(await sql("UPDATE parts SET price = ? WHERE id < ?", 2.5, 3), [{ n: 2 }]);
    assert.equal(await sql("SELECT name, price FROM parts WHERE id = ?", 2), [{ name: "nut", price: 2.5 }]);
    refused(await post("/main/system.sql", { body: { $sql: "SELEC 1" } }), 400, -201);
  }),
);

test(
  "a cursor gives a long result in batches, with other requests between",
  serving(["CREATE TABLE t (id INT)"], {}, async ({ post, get }) => {
    const all = Array.from({ length: 2000 }, (_, id) => ({ id }));
    assert.is((await post("/main/t", { body: all })).status, 202);
    for (const [batchSize, sizes] of [
      [0, [1000, 1000]],
      [700, [700, 700, 600]],
    ]) {
      const replies = [await get("/main/t", { sort: { id: -1 }, batchSize })];
      assert.match(replies[0].headers["set-cookie"][0], "informixRestListener.sessionId=");
      for (let cursorid; (cursorid = replies.at(-1).headers.cursorid);) {
        succeeded(await post("/main/log", { body: {} }));
        replies.push(await get("/main/t", { headers: { cursorid } }));
      }
      assert.equal(
        replies.map(({ json }) => json.length),
        sizes,
      );
      assert.equal(replies.flatMap(succeeded), all.toReversed());
    }
  }),
);

test(
  "to drop a synonym or a view keeps its table",
  serving(
    [...PARTS, "CREATE SYNONYM bits FOR parts", "CREATE VIEW names AS SELECT name FROM parts"],
    {},
    async (server) => {
      refused(await server.delete("/main/names", { query: { name: { $regex: "t" } } }), 501, -999);
      for (const path of ["/main/bits", "/main/names"]) {
        assert.is((await server.rows(path)).length, 3);
        succeeded(await server.delete(path));
        refused(await server.get(path), 404, -206);
      }
      assert.is((await server.rows("/main/parts")).length, 3);
    },
  ),
);

test.run();
