import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { compared, readCases } from "../case-files.js";
import { withServer } from "./schemas.js";
import { inSession, transcript } from "./transcript.js";

/** The cases that give other rows or errors on PostgreSQL, each with its reason. */
const EXCEPTIONS = new Map([
  ["databases are created, renamed and dropped", "RENAME DATABASE is refused."],
  ["the rows follow DDL, its rollback, and UPDATE STATISTICS", "systables does not count the server's rows."],
  ["an index on a function needs one that is not variant", "A unique index on a function is refused."],
  ["violations tables mirror their target, and go with it", "Violations tables are refused."],
  ["filtering sends bad rows to the violations table", "FILTERING is refused."],
  ["deferred constraints are judged at COMMIT, which they can undo", "A key that is referred to cannot be deferred."],
  [
    "with no log, a failure keeps the rows before it and ROLLBACK keeps them all",
    "A failed statement is always undone.",
  ],
  ["a user-defined aggregate runs INIT, ITER and FINAL, with a state of its own type", "It is refused with OVER."],
]);

const server = withServer(test);
const cases = readCases();

for (const { file, name, script, expected } of cases) {
  test(`${file}: ${name}`, async () => {
    const [home, scratch] = [process.cwd(), mkdtempSync(join(tmpdir(), "splc-case-"))];
    const { url } = await server.freshSchema();
    try {
      process.chdir(scratch);
      const actual = compared(await inSession(url, (session) => transcript(session, script)), expected);
      if (EXCEPTIONS.has(name)) assert.is.not(actual, expected.join("\n"), "it agrees, and is no exception");
      else assert.fixture(actual, expected.join("\n"));
    } finally {
      process.chdir(home);
      rmSync(scratch, { recursive: true });
    }
  });
}

if (!process.env.CASES) {
  test("the exceptions are cases that exist, and under 15% of them", () => {
    const names = cases.map(({ name }) => name);
    assert.equal(
      [...EXCEPTIONS.keys()].filter((name) => !names.includes(name)),
      [],
    );
    assert.ok(EXCEPTIONS.size < cases.length * 0.15);
  });
}

test.run();
