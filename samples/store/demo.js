// A quarter in the life of the store. Build it first: splc build samples/store/sql -o samples/store/out
import { open, SqlError } from "splc/runtime";
import * as store from "./out/index.js";

const [BOATYARD, JOINERY, FARM] = [101, 102, 103];

const db = open();
store.install(db);
store.seed_store(db);

heading("Orders");
const rigging = order(BOATYARD, "2025-01-06", { "BOLT-M8": 750, "ROPE-10": 425 });
const doors = order(JOINERY, "2025-02-10", { "HINGE-75": 64, "DRILL-18": 2, "GUIDE-1": 1 });
const tools = order(BOATYARD, "2025-03-03", { "DRILL-18": 3 });
const fence = order(FARM, "2025-03-04", { "BOLT-M8": 90 });
order(FARM, "2025-03-05", { "ROPE-10": 35 });
// Both are refused after their first line has reserved stock, which the routine rolls back.
order(JOINERY, "2025-03-06", { "BOLT-M8": 100, "DRILL-18": 4 });
order(FARM, "2025-03-07", { "BOLT-M8": 100, "DRILL-18": 2 });

heading("Invoices and payments");
ship(rigging, "2025-01-08");
ship(doors, "2025-02-24");
ship(tools, "2025-03-05");
db.transaction(() => store.close_order(db, fence, "C"));
const balance = db.transaction(() => store.take_payment(db, BOATYARD, "2025-03-10", "1000.00"));
console.log(`Customer ${BOATYARD} pays 1000.00, and still owes ${balance}`);

heading("Debt on 31 March");
printRow("Customer", "Not due", "Late", "Over 30");
for (const row of store.aged_debt(db, "2025-03-31")) printRow(...row);

heading("To reorder");
printRow("Product", "Free", "To buy");
for (const row of store.reorder_list(db)) printRow(...row);

heading("Audit");
for (const [rule, booked, expected] of store.audit_books(db)) {
  const agrees = String(booked) === String(expected);
  printRow(rule, booked, expected, agrees ? "ok" : "WRONG");
  if (!agrees) process.exitCode = 1;
}

db.close();

function order(customer, date, quantities) {
  const lines = Object.entries(quantities).map(([sku, quantity]) => ({ sku, quantity }));
  try {
    const [orderId, total] = store.place_order(db, customer, date, lines);
    console.log(`Order ${orderId} for customer ${customer} comes to ${total}`);
    return orderId;
  } catch (error) {
    if (!(error instanceof SqlError) || error.sqlcode !== -746) throw error;
    console.log(`Refused for customer ${customer}: ${error.message}`);
    return null;
  }
}

function ship(orderId, date) {
  const invoiceId = db.transaction(() => store.ship_order(db, orderId, date));
  const [{ total, due_date }] = db.query("SELECT total, due_date FROM invoice WHERE invoice_id = ?", [invoiceId]);
  console.log(`Invoice ${invoiceId} for order ${orderId}: ${total}, due ${due_date}`);
}

function heading(title) {
  console.log(`\n== ${title}`);
}

function printRow(label, ...figures) {
  console.log(label.trimEnd().padEnd(40) + figures.map((figure) => String(figure).padStart(10)).join(""));
}
