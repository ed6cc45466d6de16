// The data workloads as JavaScript on better-sqlite3: prepared statements, rows as arrays, and money in cents.
import { readFileSync } from "node:fs";
import Database from "better-sqlite3";
import { serialize } from "bson";
import { movementRow, seedRows } from "../workloads.js";

const cents = (value) => value;
const halfUp = (dividend, divisor) => Math.floor((dividend + divisor / 2) / divisor);

export function start(scale) {
  const db = new Database(":memory:");
  db.pragma("temp_store = MEMORY");
  const schema = readFileSync(new URL("../spl/schema.sql", import.meta.url), "utf8");
  db.exec(schema.replace(/DECIMAL\(\d+,\d+\)/g, "INTEGER").replace(/(PRIMARY KEY \([^)]*\)\))/g, "$1 WITHOUT ROWID"));
  db.exec("CREATE TABLE exported (doc BLOB)");
  for (const [table, rows] of seedRows(scale, cents)) {
    const insert = db.prepare(`INSERT INTO ${table} VALUES (${rows[0].map(() => "?")})`);
    db.transaction(() => rows.forEach((row) => insert.run(row)))();
  }
  db.exec("ANALYZE");
  const workloads = prepare(db);
  return {
    execute: (sql) => db.exec(sql.replace("TRUNCATE TABLE", "DELETE FROM")),
    run: (name, size) => workloads[name](size),
  };
}

function prepare(db) {
  const value = (sql) => db.prepare(sql).pluck();
  const row = (sql) => db.prepare(sql).raw();

  const insertMovement = db.prepare("INSERT INTO movement VALUES (?, ?, ?, ?, ?)");
  const insertMovements = db.transaction((count) => {
    for (let i = 1; i <= count; i++) insertMovement.run(...movementRow(i, cents));
    return value("SELECT count(*) FROM movement").get();
  });

  // Two statements are quicker here than UPDATE ... RETURNING.
  const credit = db.prepare("UPDATE account SET balance = balance + ? WHERE id = ?");
  const balanceOf = value("SELECT balance FROM account WHERE id = ?");
  const record = db.prepare("INSERT INTO history VALUES (?, ?, ?)");
  const customerOf = row("SELECT region, discount FROM customer WHERE id = ?");
  const insertDocument = db.prepare("INSERT INTO exported VALUES (?)");

  const districtOf = row("SELECT tax, next_order FROM district WHERE id = ?");
  const advance = db.prepare("UPDATE district SET next_order = next_order + 1 WHERE id = ?");
  const discountOf = value("SELECT discount FROM customer WHERE id = ?");
  const priceOf = value("SELECT price FROM product WHERE id = ?");
  const take = db.prepare(`UPDATE stock SET quantity = quantity - ? + iif(quantity < ? + 10, 91, 0), sold = sold + ?
    WHERE district_id = ? AND product_id = ?`);
  const insertLine = db.prepare("INSERT INTO entry_line VALUES (?, ?, ?, ?, ?, ?)");
  const insertEntry = db.prepare("INSERT INTO entry VALUES (?, ?, ?, ?)");
  const newEntry = db.transaction((number, customers) => {
    const [district, customer] = [1 + (number % 10), 1 + ((number * 613) % customers)];
    const [tax, entry] = districtOf.get(district);
    advance.run(district);
    const discount = discountOf.get(customer);
    let total = 0;
    for (let line = 1; line <= 5 + (number % 11); line++) {
      const [product, quantity] = [1 + ((number * 97 + line * 389) % 2000), 1 + ((number + line) % 10)];
      const amount = priceOf.get(product) * quantity;
      take.run(quantity, quantity, quantity, district, product);
      insertLine.run(district, entry, line, product, quantity, amount);
      total += amount;
    }
    total = halfUp(total * (10_000 + tax - discount), 10_000);
    insertEntry.run(district, entry, customer, total);
    return total;
  });

  return {
    bulk_insert: insertMovements,
    put_flush: insertMovements,

    by_key: db.transaction((count) => {
      const accounts = value("SELECT max(id) FROM account").get();
      let total = 0;
      for (let i = 1; i <= count; i++) {
        const [id, delta] = [1 + ((i * 7919) % accounts), (i % 200) * 50 - 4000];
        credit.run(delta, id);
        const balance = balanceOf.get(id);
        record.run(id, delta, balance);
        total += balance;
      }
      return total / 100;
    }),

    foreach_lookup: db.transaction((days) => {
      let total = 0;
      for (const [customer, amount] of row(
        "SELECT customer_id, total FROM orders WHERE status <> 'C' AND placed + 0 < ?",
      ).all(days)) {
        const [region, discount] = customerOf.get(customer);
        if (region !== "R3") total += halfUp(amount * discount, 10_000);
      }
      return total / 100;
    }),

    join_group(least) {
      const groups = row(`SELECT c.region, o.status, count(*), sum(l.amount) FROM customer c, orders o, order_line l
        WHERE o.customer_id = c.id AND l.order_id = o.id AND l.quantity >= ? GROUP BY 1, 2 ORDER BY 1, 2`).all(least);
      return groups.reduce((total, [, , lines, amount], at) => total + amount * (at + 1) + lines * 100, 0) / 100;
    },

    temp_report: db.transaction((periods) => {
      let total = 0;
      for (let period = 1; period <= periods; period++) {
        db.prepare(
          `CREATE TEMP TABLE tmp_spend AS SELECT customer_id, count(*) AS visits, sum(total) AS spent
          FROM orders WHERE placed BETWEEN ? AND ? GROUP BY 1`,
        ).run(period * 30, period * 30 + 89);
        db.exec(
          "DELETE FROM tmp_spend WHERE spent < 10000; UPDATE tmp_spend SET spent = spent + 2500 WHERE visits > 1",
        );
        const top = value(`SELECT t.spent FROM tmp_spend t CROSS JOIN customer c
          WHERE c.id = t.customer_id AND c.region <> 'R3' ORDER BY t.spent DESC LIMIT 10`);
        for (const spent of top.all()) total += spent;
        db.exec("DROP TABLE tmp_spend");
      }
      return total / 100;
    }),

    export_documents: db.transaction((days) => {
      const orders = row("SELECT * FROM orders WHERE placed + 0 < ?").all(days);
      for (const [id, customer_id, placed, status, total] of orders)
        insertDocument.run(serialize({ id, customer_id, placed, status, total: total / 100 }));
      return orders.length;
    }),

    order_entry(count) {
      const customers = value("SELECT max(id) FROM customer").get();
      let total = 0;
      for (let i = 1; i <= count; i++) total += newEntry(i, customers);
      return total / 100;
    },
  };
}
