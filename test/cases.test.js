import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { routineCompiler } from "../compiler/node-routine-compiler.ts";
import { openInstance } from "../runtime/session/node-open.ts";
import { verifyIndexes } from "../runtime/table/verify.ts";
import { compared, readCases, transcript } from "./case-files.js";

for (const { file, name, script, expected } of readCases()) {
  test(`${file}: ${name}`, () => {
    const [home, scratch] = [process.cwd(), mkdtempSync(join(tmpdir(), "splc-case-"))];
    const session = openInstance(undefined, { compiler: routineCompiler, allowFiles: true, onWarning() {} });
    try {
      process.chdir(scratch);
      assert.fixture(compared(transcript(session, script), expected), expected.join("\n"));
      assert.equal([...verifyIndexes(session), ...session.store.verify()], []);
    } finally {
      session.close();
      process.chdir(home);
      rmSync(scratch, { recursive: true });
    }
  });
}

test.run();
