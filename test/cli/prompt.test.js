import { test } from "uvu";
import * as assert from "uvu/assert";
import { isComplete } from "../../cli/run/complete.ts";

test("the prompt runs text that ends with a semicolon, mistaken or not", () => {
  const routine = "CREATE PROCEDURE p()\n DEFINE n INT;\n LET n = 1;\nEND PROCEDURE\nDOCUMENT 'a';\n";
  for (const text of ["SELECT 1 FROM t; -- done\n", "SELEKT;\n", "SELECT (1;\n", "-- a note\n", "\n", routine]) {
    assert.ok(isComplete(text, {}), text);
  }
});

test("the prompt waits for the rest of a statement, string, comment or routine", () => {
  const routine = "CREATE PROCEDURE p();\n DEFINE n INT;\n";
  const texts = ["SELECT 1 FROM t\n", "SELECT 1 -- ;\n", "SELECT 'a;\n", "{ a;\n", routine, `${routine} LET = ;\n`];
  for (const text of [...texts, `${routine}END PROCEDURE\n`]) assert.not.ok(isComplete(text, {}), text);
});

test.run();
