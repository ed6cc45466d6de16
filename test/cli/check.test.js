import { test } from "uvu";
import * as assert from "uvu/assert";
import { scratch } from "../transfer/scratch.js";
import { splc } from "./command.js";

const GOOD = "CREATE FUNCTION one() RETURNING INT;\n  RETURN 1;\nEND FUNCTION;\n";
const BAD = "CREATE FUNCTION two() RETURNING INT;\n  LET nowhere = 2;\n  RETURN 2;\nEND FUNCTION;\n";

test("a mistake is shown in place, and fails the check", () => {
  const { status, stdout, stderr, errors } = splc(["check", "."], { cwd: scratch({ "a.sql": GOOD, "b.sql": BAD }) });
  assert.equal([status, errors], [1, ["b.sql:2:7 -667"]]);
  assert.match(stderr, "    2 |   LET nowhere = 2;\n      |       ^^^^^^^\n");
  assert.is(stdout, "Checked 2 routines (1 with errors) in 2 files: 1 error, 0 warnings.\n");
});

test("JSON lists every finding, and a binary file does not stop the others", () => {
  const cwd = scratch({ "a.sql": GOOD, "b.sql": BAD, "c.sql": Buffer.from([1, 0, 0, 0, 2, 3]) });
  const { status, stdout, stderr } = splc(["check", "--format", "json", "."], { cwd });
  const { diagnostics, ...counts } = JSON.parse(stdout);
  assert.equal([status, stderr, counts], [1, "", { files: 3, routines: 2, accepted: 1 }]);
  assert.equal(
    diagnostics.map(({ file, line, code }) => [file, line, code]),
    [
      ["c.sql", 1, "unreadable"],
      ["b.sql", 2, -667],
    ],
  );
  assert.equal(Object.keys(diagnostics[1]), ["file", "line", "column", "severity", "code", "message"]);
});

test("warnings fail only a strict check", () => {
  const cwd = scratch({ "a.sql": GOOD, "again.sql": GOOD });
  assert.is(splc(["check", "."], { cwd }).status, 0);
  assert.is(splc(["check", "--strict", "."], { cwd }).status, 1);
});

test("a wrong call exits with 2 and no stack", () => {
  const calls = [
    [[]],
    [["chek"]],
    [["check", "absent.sql"]],
    [["run", "--format", "xml"]],
    [["check", "-"], { DBDATE: "soon" }],
  ];
  for (const [args, env] of calls) {
    const { status, stdout, stderr } = splc(args, { cwd: scratch(), env });
    assert.equal([status, stdout], [2, ""]);
    assert.match(stderr, /error|Usage/);
    assert.not.match(stderr, /^\s+at /m);
  }
});

test.run();
