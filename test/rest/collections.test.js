import fc from "fast-check";
import { Query } from "mingo";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { refused, serving, succeeded } from "./server.js";

const ids = (rows) => rows.map(({ _id }) => _id);

test(
  "a collection is a table that SQL reads and writes",
  serving([], {}, async ({ db, post, rows }) => {
    const { id } = succeeded(
      await post("/main/people", { body: `{name: "Ann", born: ISODate("1990-05-06T07:08:09Z")}` }),
    );
    assert.equal(
      db.execute("SELECT bson_value_varchar(data, 'name'), bson_value_objectid(data, '_id') FROM people").rows,
      [["Ann", id.$oid]],
    );
    for (const name of ["Bo", "Cy"])
      db.execute("INSERT INTO people VALUES (?::JSON::BSON)", [JSON.stringify({ name })]);
    assert.equal(await rows("/main/people", { query: { _id: id } }), [
      { _id: id, name: "Ann", born: { $date: "1990-05-06T07:08:09.000Z" } },
    ]);
    assert.equal(await rows("/main/people", { query: { born: null } }), [{ name: "Bo" }, { name: "Cy" }]);
  }),
);

test(
  "a table in Informix's layout is a collection",
  serving(
    ["CREATE TABLE c (id CHAR(128) PRIMARY KEY, data BSON, modcount BIGINT, flags INT)"],
    {},
    async ({ db, post, rows }) => {
      succeeded(await post("/main/c", { body: { _id: "k", v: 1 } }));
      assert.equal(await rows("/main/c"), [{ _id: "k", v: 1 }]);
      assert.equal(db.execute("SELECT TRIM(id) FROM c").rows, [["k"]]);
    },
  ),
);

test(
  "an _id is unique and fixed, and a failed request changes nothing",
  serving([], {}, async ({ post, put, rows }) => {
    succeeded(
      await post("/main/c", {
        body: [
          { _id: 1, n: 1 },
          { _id: "1", n: "x" },
        ],
      }),
    );
    refused(await post("/main/c", { body: "[{_id: 2}, {_id: 1.0}]" }), 409, -239);
    refused(await post("/main/c", { body: [{ _id: 3 }, { _id: 3 }] }), 409, -239);
    refused(await put("/main/c", { body: { $set: { _id: 9 } } }), 400, /_id/);
    refused(await put("/main/c", { body: { $inc: { n: 1 } } }), 400, -9659);
    assert.equal(await rows("/main/c"), [
      { _id: 1, n: 1 },
      { _id: "1", n: "x" },
    ]);
  }),
);

test(
  "any name is an ordinary field, and 64-bit integers are exact",
  serving([], {}, async ({ post, get, rows }) => {
    const document = `{"_id":1,"__proto__":{"x":1},"constructor":"c","7":9007199254740993,"2":[{"b":1},{"b":2}]}`;
    await post("/main/c", { body: document });
    assert.is(
      (await get("/main/c", { query: "{__proto__.x: 1, constructor: 'c', 7: {$gt: 9007199254740992, $type: 'long'}}" }))
        .text,
      `[${document}]`,
    );
    for (const query of ["{7: 9007199254740992}", "{toString: {$exists: true}}", "{2.b: {$size: 2}}"])
      assert.equal(await rows("/main/c", { query }), []);
  }),
);

test(
  "fields and sort reach into documents and arrays",
  serving([], {}, async ({ post, rows }) => {
    await post("/main/c", {
      body: [{ _id: 1, k: "a", in: [{ x: 1, y: 2 }, 5] }, { _id: 2, k: [9, 1] }, { _id: 3, k: 4.5 }, { _id: 4 }],
    });
    assert.equal(await rows("/main/c", { limit: 1, fields: "{in.x: 1}" }), [{ _id: 1, in: [{ x: 1 }] }]);
    assert.equal(await rows("/main/c", { limit: 1, fields: "{in.x: 0, _id: 0}" }), [{ k: "a", in: [{ y: 2 }, 5] }]);
    assert.equal(ids(await rows("/main/c", { sort: { k: 1 } })), [4, 2, 3, 1]);
    assert.equal(ids(await rows("/main/c", { sort: { k: -1 }, skip: 1, limit: 2 })), [2, 3]);
  }),
);

test(
  "update operators change documents",
  serving([], {}, async ({ post, put, rows }) => {
    await post("/main/c", { body: { _id: 1, n: 6, list: [1, 5, { a: 1, b: 2 }] } });
    for (const [body, expected] of [
      [{ $mul: { n: 1.5, z: 3 } }, { n: 9, z: 0 }],
      [
        { $min: { n: 4 }, $max: { z: -1 } },
        { n: 4, z: 0 },
      ],
      [
        { $bit: { n: { or: 3 } }, $inc: { "in.count": 2 } },
        { n: 7, in: { count: 2 } },
      ],
      [
        { $rename: { z: "in.zero" }, $setOnInsert: { n: 0 } },
        { n: 7, z: undefined, in: { count: 2, zero: 0 } },
      ],
      [
        { $pull: { list: { a: 1 } }, $unset: { in: 1 } },
        { list: [1, 5], in: undefined },
      ],
      [{ $addToSet: { list: { $each: [5, 6] } } }, { list: [1, 5, 6] }],
      [{ $pull: { list: { $gte: 5 } } }, { list: [1] }],
      [{ only: true }, { _id: 1, only: true, n: undefined }],
    ]) {
      assert.equal((await put("/main/c", { query: { _id: 1 }, body })).json, { n: 1, ok: true });
      const [document] = await rows("/main/c");
      for (const [name, value] of Object.entries(expected)) assert.equal(document[name], value, JSON.stringify(body));
    }
    const upserted = await put("/main/c", {
      query: { _id: 2, k: "x" },
      upsert: true,
      body: { $inc: { n: 1 }, $setOnInsert: { new: true } },
    });
    assert.equal(upserted.json, { n: 1, upserted: 2, ok: true });
    assert.equal(await rows("/main/c", { query: { _id: 2 } }), [{ _id: 2, k: "x", new: true, n: 1 }]);
    refused(await put("/main/c", { body: { $set: { a: 1 }, $unset: { "a.b": 1 } } }), 400, /twice/);
    refused(await put("/main/c", { body: { $set: { "a.$": 1 } } }), 400, /not the path/);
  }),
);

test(
  "an index stops serving a field as soon as it could miss a match",
  serving([], {}, async ({ db, post, put, rows }) => {
    await post("/main/c", { body: Array.from({ length: 50 }, (_, k) => ({ _id: k, k, j: k })) });
    for (const field of ["k", "j"]) db.execute(`CREATE INDEX by_${field} ON c (bson_value_int(data, '${field}'))`);
    const find = async (query) => ids(await rows("/main/c", { query }));
    assert.equal([await find({ k: 7 }), await find({ j: 7 })], [[7], [7]]);
    await put("/main/c", { query: { _id: 9 }, body: { $set: { k: [7] } } });
    assert.equal(await find({ k: 7 }), [7, 9]);
    db.execute(`INSERT INTO c VALUES ('{_id: 99, j: [7]}')`);
    assert.equal(await find({ j: 7 }), [7, 99]);
  }),
);

// Each run draws its values from a few families, so that some fields are uniform enough for the planner.
const FAMILIES = [
  fc.integer({ min: -2, max: 3 }),
  fc.constantFrom(0.5, 2.5),
  fc.constantFrom(2 ** 40, 2 ** 40 + 1),
  fc.constantFrom("", "1", "a", "b", "true"),
  fc.constantFrom("a ", "a".repeat(300)),
  fc.boolean(),
  fc.constant(null),
];
const anyScalar = fc.oneof(...FAMILIES);
const someValues = fc
  .subarray([...FAMILIES, fc.array(anyScalar, { maxLength: 2 })], { minLength: 1, maxLength: 3 })
  .map((kinds) => fc.oneof(...kinds));
const documentsOf = (value) =>
  fc.array(fc.record({ k: value }, { requiredKeys: [] }), { minLength: 12, maxLength: 12 });
const readers = fc.constantFrom(
  undefined,
  "bson_get",
  "bson_value_bigint",
  "bson_value_double",
  "bson_value_varchar",
  "bson_value_lvarchar",
);

function conditionOf(value) {
  const scalar = fc.oneof(value, anyScalar).filter((one) => !Array.isArray(one));
  const operator = (names, operand) =>
    fc.tuple(fc.constantFrom(...names), operand).map(([name, one]) => ({ [name]: one }));
  return fc.oneof(
    scalar,
    operator(["$ne", "$eq"], scalar),
    operator(
      ["$gt", "$gte", "$lt", "$lte"],
      scalar.filter((one) => one !== null),
    ),
    operator(["$in", "$nin"], fc.array(scalar, { maxLength: 3 })),
    fc.constantFrom(
      { $exists: false },
      { $size: 1 },
      { $regex: "^a" },
      { $elemMatch: { $gt: 0 } },
      { $not: { $lt: 1 } },
    ),
  );
}

async function fill({ db, post }, name, documents, reader) {
  db.execute(`DROP TABLE IF EXISTS ${name}`);
  db.execute(`CREATE TABLE ${name} (data BSON)`);
  if (reader) db.execute(`CREATE INDEX ${name}_k ON ${name} (${reader}(data, 'k'))`);
  const numbered = documents.map((document, at) => ({ _id: at, [name]: at, ...document }));
  // Every other whole number goes in as a double where there are doubles already.
  const text = JSON.stringify(numbered);
  let count = 0;
  succeeded(
    await post(`/main/${name}`, {
      body: text.includes(".5")
        ? text.replace(/"k":-?\d+(?=})/g, (found) => (count++ % 2 ? `${found}.0` : found))
        : text,
    }),
  );
  return numbered;
}

const RUNS = { seed: 5, numRuns: Number(process.env.RUNS ?? 40), endOnFailure: true };

test(
  "filters agree with mingo, whatever index there is",
  serving([], {}, async (server) => {
    const cases = someValues.chain((value) =>
      fc.tuple(documentsOf(value), fc.array(conditionOf(value), { minLength: 6, maxLength: 6 })),
    );
    await fc.assert(
      fc.asyncProperty(cases, readers, async ([documents, conditions], reader) => {
        const stored = await fill(server, "c", documents, reader);
        for (const k of conditions) {
          const expected = stored.filter((document) => new Query({ k }).test(document));
          assert.equal(
            ids(await server.rows("/main/c", { query: { k }, sort: { _id: 1 } })),
            ids(expected),
            JSON.stringify(k),
          );
        }
      }),
      RUNS,
    );
  }),
);

test(
  "joins pair equal values, whatever indexes there are",
  serving([], {}, async (server) => {
    const sides = someValues.chain((value) => fc.tuple(documentsOf(value), documentsOf(fc.oneof(value, FAMILIES[0]))));
    const query = {
      $collections: { a: { $project: { a: 1 } }, b: { $project: { b: 1 } } },
      $condition: { "a.k": "b.k" },
    };
    await fc.assert(
      fc.asyncProperty(sides, readers, readers, async ([left, right], first, second) => {
        const [as, bs] = [await fill(server, "a", left, first), await fill(server, "b", right, second)];
        const isPair = (x, y) => (x.k ?? null) !== null && JSON.stringify(x.k) === JSON.stringify(y.k);
        const expected = as.flatMap((x) => bs.filter((y) => isPair(x, y)).map((y) => `${x.a} ${y.b}`));
        const found = await server.rows("/main/system.join", { query, sort: { a: 1, b: 1 } });
        assert.equal(
          found.map(({ a, b }) => `${a} ${b}`),
          expected,
        );
      }),
      RUNS,
    );
  }),
);

test.run();
