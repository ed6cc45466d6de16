import { spawnSync } from "node:child_process";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { environment, ROOT, splc } from "./command.js";

const EXPECTED = `
== Orders
Order 1001 for customer 101 comes to 1103.20
Order 1002 for customer 102 comes to 644.02
Order 1003 for customer 101 comes to 428.96
Order 1004 for customer 103 comes to 37.45
Order 1005 for customer 103 comes to 72.42
Refused for customer 102: Only 3 of DRILL-18 left
Refused for customer 103: Over the credit limit by 50.27

== Invoices and payments
Invoice 5001 for order 1001: 1103.20, due 2025-02-07
Invoice 5002 for order 1002: 644.02, due 2025-03-10
Invoice 5003 for order 1003: 428.96, due 2025-04-04
Customer 101 pays 1000.00, and still owes 532.16

== Debt on 31 March
Customer Not due Late Over 30
Harbour Boatyard 428.96 0.00 103.20
Mill Lane Joinery 0.00 644.02 0.00

== To reorder
Product Free To buy
DRILL-18 3 5
HINGE-75 56 64
ROPE-10 140 260

== Audit
Stock on hand is the sum of its moves 1498.00 1498.00 ok
Reserved stock is what open orders hold 35.00 35.00 ok
Invoices come to the shipped lines 2176.18 2176.18 ok
Every payment is set against invoices 1000.00 1000.00 ok
Balances are the unpaid invoices 1176.18 1176.18 ok
`;

test("the store builds without a warning, and its demo's stock and money add up", () => {
  const build = splc(["build", "samples/store/sql", "-o", "samples/store/out"], { cwd: ROOT });
  assert.is(build.status, 0, build.stderr);
  assert.not.match(build.stderr, "warning ");
  const demo = spawnSync(process.execPath, ["samples/store/demo.js"], {
    cwd: ROOT,
    env: environment(),
    encoding: "utf8",
  });
  assert.equal([demo.status, demo.stderr], [0, ""]);
  assert.fixture(demo.stdout.replace(/ +/g, " "), EXPECTED);
});

test.run();
