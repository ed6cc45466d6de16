import { test } from "uvu";
import * as assert from "uvu/assert";
import { Simulation } from "./simulation.js";

const CRASHES = Number(process.env.SPLC_CRASHES ?? 300);
const FIRST_SEED = Number(process.env.SPLC_SEED ?? 1);
const CRASHES_PER_SEED = 20;

test(`${CRASHES} crashes and disk faults lose no commit and keep nothing else`, () => {
  const totals = { crashes: 0, crashesInRecovery: 0, longTransactions: 0 };
  for (let seed = FIRST_SEED; totals.crashes < CRASHES; seed++) {
    const simulation = new Simulation(seed);
    try {
      simulation.run(CRASHES_PER_SEED);
    } catch (error) {
      throw new Error(`With SPLC_SEED=${seed}: ${error.stack}`);
    }
    for (const name in totals) totals[name] += simulation[name];
  }
  if (process.env.SPLC_CRASHES) console.log(totals);
  assert.ok(totals.crashesInRecovery > 0, "some crashes strike during recovery");
  assert.ok(totals.longTransactions > 0, "some transactions are rolled back as too long");
});

test.run();
