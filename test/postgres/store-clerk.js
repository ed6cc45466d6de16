// One of several processes that enter, ship and settle orders. usage: store-clerk.js MODULE URL SEED
import { pathToFileURL } from "node:url";
import { connect, SqlError } from "splc/postgres";

const [module, url, seed] = process.argv.slice(2);
const store = await import(pathToFileURL(module).href);
const SKUS = ["BOLT-M8", "HINGE-75", "DRILL-18", "ROPE-10", "GUIDE-1"];
const DAY = "2025-01-08";

let state = Number(seed) * 7919;
const choose = (count) => Math.floor(((state = (state * 48271) % 0x7fffffff) / 0x7fffffff) * count);

const db = await connect(url, { retries: 4 });
await store.install(db);
const report = { placed: [], shipped: [], errors: {} };
let isWorking = true;
process.send("ready");
await new Promise((resolve) => process.once("message", resolve));
process.once("message", () => (isWorking = false));

async function work() {
  const customer = 101 + choose(3);
  const lines = Array.from({ length: 1 + choose(3) }, () => ({ sku: SKUS[choose(5)], quantity: 1 + choose(4) }));
  const [order, total] = await store.place_order(db, customer, DAY, lines);
  report.placed.push(order);
  process.send("placed");
  if (choose(5) === 0) return db.transaction(() => store.close_order(db, order, "C"));
  await db.transaction(() => store.ship_order(db, order, DAY));
  report.shipped.push(order);
  await db.transaction(() => store.take_payment(db, customer, DAY, total), { isolation: "serializable" });
}

while (isWorking) {
  await work().catch((error) => {
    if (!(error instanceof SqlError)) throw error;
    report.errors[error.sqlcode] = (report.errors[error.sqlcode] ?? 0) + 1;
  });
}
await db.close();
process.send(report, () => process.disconnect());
