import { test } from "uvu";
import * as assert from "uvu/assert";
import { refused, serving, succeeded } from "./server.js";

const range = (count, make) => Array.from({ length: count }, (_, at) => make(at));
const CUSTOMER = "customer_num INT PRIMARY KEY, name VARCHAR(20), phone CHAR(12), company VARCHAR(20)";
const customers = range(12, (n) => ({
  customer_num: 100 + n,
  name: `name ${n}`,
  phone: `555-01${n}`,
  company: `firm ${n % 5}`,
}));
const day = (n) => ({ $date: `2024-03-${10 + (n % 20)}T00:00:00.000Z` });
const DATA = {
  customers: [CUSTOMER, customers],
  customer: [CUSTOMER, customers],
  orders: [
    "order_num INT PRIMARY KEY, customer_num INT, nitems INT, total DECIMAL(8,2)",
    range(40, (n) => ({
      order_num: 1070 + n,
      customer_num: n % 9 ? 100 + (n % 14) : null,
      nitems: n % 4,
      total: n * 62.5,
    })),
  ],
  shipments: [
    "order_num INT, shipment_date DATE, arrival_date DATE, address ROW(city VARCHAR(20), zipcode INT)",
    range(60, (n) => ({
      order_num: 1070 + (n % 35),
      shipment_date: day(n),
      arrival_date: day(n + 3),
      address: { city: "York", zipcode: 10111 + (n % 3) },
    })),
  ],
  payments: [
    "order_num INT, payment_method VARCHAR(10), payment_date DATE",
    range(70, (n) => ({ order_num: 1070 + (n % 30), payment_method: n % 4 ? "card" : "cash", payment_date: day(n) })),
  ],
};

// The three joins of the manual, with their braces balanced.
const JOINS = [
  [
    `{"$collections": {"customers": {"$project":{customer_num:1, name:1, phone:1}},
       "orders": {"$project":{order_num:1, nitems:1, total:1, _id:0}, "$where":{total:{"$gt":100}}}},
      "$condition": {"customers.customer_num":"orders.customer_num"}}`,
    `SELECT c.customer_num, name, phone, order_num, nitems, total::FLOAT AS total
       FROM sql_customers c, sql_orders o WHERE c.customer_num = o.customer_num AND total > 100`,
  ],
  [
    `{"$collections": {"orders": {"$project":{order_num: 1, nitems: 1, total: 1,_id:0}, "$where":{order_num:1093}},
       "shipments": {"$project":{shipment_date:1, arrival_date:1}},
       "payments": {"$project":{payment_method:1, payment_date:1}}},
      "$condition": {"orders.order_num":["shipments.order_num","payments.order_num"]}}`,
    `SELECT o.order_num, nitems, total::FLOAT AS total, shipment_date, arrival_date, payment_method, payment_date
       FROM sql_orders o, sql_shipments s, sql_payments p
      WHERE o.order_num = 1093 AND o.order_num = s.order_num AND o.order_num = p.order_num`,
  ],
  [
    `{"$collections": {"orders": {"$project":{order_num:1, nitems:1, total:1, _id:0}, "$where":{total:{$gt:1000}}},
       "shipments": {"$project":{shipment_date:1, arrival_date:1, _id:0}, "$where":{address.zipcode:10112}},
       "customer": {"$project":{customer_num:1, name:1, company:1, _id:0}}},
      "$condition": {"orders.order_num":"shipments.order_num", "orders.customer_num":"customer.customer_num",}}`,
    `SELECT o.order_num, nitems, total::FLOAT AS total, shipment_date, arrival_date, c.customer_num, name, company
       FROM sql_orders o, sql_shipments s, sql_customer c
      WHERE total > 1000 AND s.address.zipcode = 10112 AND o.order_num = s.order_num AND o.customer_num = c.customer_num`,
  ],
];

async function load({ db, post }, collections) {
  for (const [name, [columns, rows]] of Object.entries(DATA)) {
    db.execute(`CREATE TABLE sql_${name} (${columns})`);
    if (!collections.includes(name)) db.execute(`CREATE TABLE ${name} (${columns})`);
    for (const target of [name, `sql_${name}`]) succeeded(await post(`/main/${target}`, { body: rows }));
  }
}

const plain = (value) => value?.$date?.slice(0, 10) ?? (typeof value === "string" ? value.trimEnd() : value);
const fieldsOf = (row) => Object.entries(row).filter(([name]) => !name.endsWith("_id"));
const canonical = (rows) =>
  rows.map((row) => JSON.stringify(fieldsOf(row).map(([name, value]) => [name, plain(value)]))).sort();

const LAYOUTS = {
  tables: [],
  collections: Object.keys(DATA),
  "collections around a table": ["customers", "customer", "shipments", "payments"],
  "tables around a collection": ["orders"],
};
for (const [layout, collections] of Object.entries(LAYOUTS)) {
  test(
    `the manual's joins match SQL on ${layout}`,
    serving([], {}, async (server) => {
      await load(server, collections);
      for (const [query, sql] of JOINS) {
        const expected = server.db.query(sql);
        assert.ok(expected.length > 1);
        assert.equal(canonical(await server.rows("/main/system.join", { query })), canonical(expected));
      }
      const [[query, sql]] = JOINS;
      const page = await server.rows("/main/system.join", {
        query,
        sort: `{name: -1, "orders.total": 1}`,
        skip: 3,
        limit: 5,
      });
      const expected = server.db.query(`${sql} ORDER BY name DESC, total LIMIT 5 OFFSET 3`);
      assert.equal(
        page.map((row) => row.order_num),
        expected.map((row) => row.order_num),
      );
    }),
  );
}

test(
  "unbalanced braces are reported at their place",
  serving([], {}, async ({ get }) => {
    const join = (query) => get("/main/system.join", { query });
    refused(await join(`${JOINS[1][0]}\n}`), 400, /line 5, column 1 .*closes nothing/);
    refused(
      await join(JOINS[2][0].replace("10112}}", "10112}")),
      400,
      /line 3, column 8 .*customer.*shipments can have only/,
    );
    refused(await join(JOINS[0][0].slice(0, -1)), 400, /the \{ at line 1, column 1 is never closed/);
  }),
);

test(
  "a join that is not well formed says why",
  serving([], {}, async (server) => {
    await load(server, []);
    const $collections = { customers: { $project: { name: 1 } }, orders: { $project: { total: 1 } } };
    const $condition = { "customers.customer_num": "orders.customer_num" };
    const join = (query, more) => server.get("/main/system.join", { query, ...more });
    refused(await join({ $collections, $condition }, { sort: { nitems: 1 } }), 400, /nitems is not projected/);
    refused(await join({ $collections }), 400, /\$condition must be/);
    refused(
      await join({ $collections: { ...$collections, payments: { $project: {} } }, $condition }),
      400,
      /does not join payments/,
    );
    refused(await join({ $collections: { ...$collections, orders: {} }, $condition }), 400, /needs a \$project/);
    refused(await join({ $collections, $condition: { "customers.nope": "orders.total" } }), 400, -217);
    refused(await join({ $collections, $condition: { "others.a": "orders.total" } }), 400, /no field of/);
  }),
);

test(
  "a name that two sides share hides neither",
  serving([], {}, async ({ post, rows }) => {
    await post("/main/a", { body: { _id: 1, k: 7, in: { x: "p" } } });
    await post("/main/b", { body: { _id: 2, k: 7, ref: { to: "p" } } });
    const query = {
      $collections: { a: { $project: { k: 1 } }, b: { $project: { k: 1 } } },
      $condition: { "a.k": "b.k", "a.in.x": "b.ref.to" },
    };
    assert.equal(await rows("/main/system.join", { query }), [{ _id: 1, k: 7, "b._id": 2 }]);
  }),
);

for (const reader of ["bson_get", "bson_value_int", "bson_value_double", "bson_value_lvarchar"]) {
  test(
    `filters and joins use an index on ${reader}`,
    serving(["CREATE TABLE picks (k INT)", "INSERT INTO picks VALUES (7)"], {}, async ({ db, post, rows }) => {
      await post("/main/big", { body: range(500, (k) => ({ k })) });
      await post("/main/few", { body: { key: 7 } });
      db.execute(`CREATE INDEX by_k ON big (${reader}(data, 'k'))`);
      const joining = (other, key) => ({
        $collections: { [other]: { $project: { _id: 0, none: 0 } }, big: { $project: { k: 1 } } },
        $condition: { [key]: "big.k" },
      });
      const withTable = joining("picks", "picks.k");
      withTable.$collections.picks.$project = {};
      for (const [path, query] of [
        ["big", "{k: 7.0}"],
        ["big", { k: { $in: [7, 9000] } }],
        ["system.join", joining("few", "few.key")],
        ["system.join", withTable],
      ]) {
        assert.equal(
          (await rows(`/main/${path}`, { query })).map(({ k }) => k),
          [7],
        );
        const [{ plan }] = await rows(`/main/${path}`, { query, explain: true });
        assert.match(plan, "INDEX PATH by_k", plan);
      }
    }),
  );
}

test.run();
