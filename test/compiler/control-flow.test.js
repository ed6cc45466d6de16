import { test } from "uvu";
import * as assert from "uvu/assert";
import { open, SqlError } from "../../runtime/index.ts";
import { load } from "./modules.js";
import { interpret, randomRoutine, routineText, seeded, Unspecified } from "./random-routines.js";

function outcome(rows) {
  const seen = [];
  try {
    for (const row of rows) seen.push(row);
  } catch (error) {
    if (!(error instanceof SqlError)) throw error;
    seen.push(`error ${error.sqlcode}`);
  }
  return seen;
}

test("random loops, jumps and handlers do what a plain interpreter does", async () => {
  const next = seeded(Number(process.env.SEED ?? 1));
  const routines = Array.from({ length: Number(process.env.ROUTINES ?? 150) }, () => randomRoutine(next));
  const built = await load(routines.map((routine, at) => routineText(`r${at}`, routine)).join(""));
  const db = open();
  built.install(db);
  let compared = 0;
  routines.forEach((routine, at) => {
    for (const argument of [undefined, null, 0, 1, 2]) {
      try {
        assert.equal(
          outcome(built[`r${at}`](db, argument)),
          interpret(routine, argument),
          `${routineText("r", routine)}with ${argument}`,
        );
        compared++;
      } catch (error) {
        if (!(error instanceof Unspecified)) throw error;
      }
    }
  });
  assert.ok(compared > routines.length * 3, `only ${compared} calls had one right answer`);
});

test.run();
