import { spawn, spawnSync } from "node:child_process";
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { suite } from "uvu";
import * as assert from "uvu/assert";
import { COMMAND, environment, ROOT, splc } from "./command.js";

const test = suite("splc build");
const answer = (value) => `CREATE FUNCTION answer() RETURNING INT; RETURN ${value}; END FUNCTION;\n`;

test.before.each((context) => {
  context.cwd = mkdtempSync(join(tmpdir(), "splc-build-"));
  context.write = (path, text) => writeFileSync(join(context.cwd, path), text);
  context.read = (path) => readFileSync(join(context.cwd, path), "utf8");
  context.build = (...flags) => splc(["build", "sql", "-o", "out", ...flags], { cwd: context.cwd });
  mkdirSync(join(context.cwd, "sql"));
});

test.after.each(({ cwd }) => rmSync(cwd, { recursive: true }));

test("the output runs in Node, and says what was left out", ({ cwd, write, read, build }) => {
  write("sql/a.sql", `${answer(42)}EXECUTE FUNCTION answer();`);
  const { status, stdout } = build();
  assert.is(status, 0);
  assert.match(stdout, /a\.sql:2: .*splc run.*1 EXECUTE/);
  assert.equal(JSON.parse(read("out/a.js.map")).sources, ["../sql/a.sql"]);
  mkdirSync(join(cwd, "node_modules"));
  symlinkSync(ROOT, join(cwd, "node_modules/splc"), "junction");
  write(
    "main.mjs",
    `import { open } from "splc/runtime"; import { answer, install } from "./out/index.js"; const db = open(); install(db); console.log(String(answer(db)));`,
  );
  const run = spawnSync(process.execPath, ["main.mjs"], { cwd, env: environment(), encoding: "utf8" });
  assert.equal([run.stdout, run.stderr], ["42\n", ""]);
});

test("an error, or a warning under --strict, writes nothing", ({ cwd, write, build }) => {
  write("sql/a.sql", answer("1, 2"));
  assert.equal(build().errors, ["sql/a.sql:1:41 -655"]);
  write("sql/a.sql", answer("absent()"));
  assert.equal([build("--strict").status, build("--target", "oracle").status], [1, 2]);
  assert.not(existsSync(join(cwd, "out")));
});

test("only files that an earlier build wrote are replaced or removed", ({ cwd, write, read, build }) => {
  write("sql/a.sql", answer(1));
  build();
  write("out/mine.js", "mine");
  write("out/index.ts", "mine");
  assert.match(build("--emit", "ts").stderr, "was not written by splc");
  assert.equal([read("out/index.ts"), existsSync(join(cwd, "out/a.js"))], ["mine", true]);
  rmSync(join(cwd, "out/index.ts"));
  build("--emit", "ts");
  assert.equal(readdirSync(join(cwd, "out")).sort(), [".splc-build.json", "a.ts", "index.ts", "mine.js"]);
});

test("--watch builds again after a change, and outlives an error", async ({ cwd, write, read }) => {
  write("sql/a.sql", answer(1));
  const child = spawn(process.execPath, [COMMAND, "build", "sql", "-o", "out", "--watch"], {
    cwd,
    env: environment(),
    timeout: 60_000,
  });
  const edits = [answer("1, 2"), answer(12345)];
  try {
    for await (const chunk of child.stdout) {
      if (!String(chunk).includes("Watching")) continue;
      if (edits.length === 0) break;
      write("sql/a.sql", edits.shift());
    }
  } finally {
    child.kill();
  }
  assert.match(read("out/a.js"), "return 12345;");
});

test.run();
