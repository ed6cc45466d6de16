import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { ROOT, splc } from "../cli/command.js";
import { output, project } from "./projects.js";

const SPL = `CREATE FUNCTION halve(n INT) RETURNING INT;
  DEFINE half INT;
  LET half = n / 2;
  IF half = 0 THEN
    RAISE EXCEPTION -746, 0, 'Too small';
  END IF
  RETURN half;
END FUNCTION;
CREATE FUNCTION quarter(n INT) RETURNING INT;
  RETURN halve(halve(n));
END FUNCTION;`;

/** Does as an editor does: it reads each script's source map, breaks at an SPL line, and steps from there. */
const DEBUGGER = `import { readFileSync } from "node:fs";
import inspector from "node:inspector";
import { generatedPositionFor, LEAST_UPPER_BOUND, originalPositionFor, TraceMap } from "${pathToFileURL(join(ROOT, "node_modules/@jridgewell/trace-mapping/dist/trace-mapping.mjs"))}";
const session = new inspector.Session();
const maps = new Map();
const stops = [];
session.connect();
session.on("Debugger.scriptParsed", ({ params: { scriptId, url, sourceMapURL } }) => {
  if (!sourceMapURL || url.includes("node_modules")) return;
  const isInline = sourceMapURL.startsWith("data:");
  const text = isInline ? Buffer.from(sourceMapURL.split(",")[1], "base64") : readFileSync(new URL(sourceMapURL, url));
  const map = new TraceMap(String(text), url);
  const source = map.resolvedSources.find((name) => name === new URL("a.sql", import.meta.url).href);
  const { line, column } = source ? generatedPositionFor(map, { source, line: 3, column: 0, bias: LEAST_UPPER_BOUND }) : {};
  if (!line) return;
  maps.set(scriptId, map);
  session.post("Debugger.setBreakpoint", { location: { scriptId, lineNumber: line - 1, columnNumber: column } });
});
session.on("Debugger.paused", ({ params: { callFrames: [{ location }] } }) => {
  const map = maps.get(location.scriptId);
  const { line } = map ? originalPositionFor(map, { line: location.lineNumber + 1, column: location.columnNumber }) : {};
  if (line && stops.at(-1) !== line) stops.push(line);
  session.post(line && line < 7 ? "Debugger.stepOver" : "Debugger.resume");
});
session.post("Debugger.enable");
process.on("exit", () => console.log("stops", stops.join(" ")));`;

const app = (module) => `const { install, halve } = await import("${module}");
const db = (await import("${module.startsWith("./out") ? "splc/runtime" : module}")).open();
install(db);
halve(db, 8);`;

let cwd;
test.before(() => {
  cwd = project({
    "a.sql": SPL,
    "call.sql": "EXECUTE FUNCTION halve(8);",
    "debugger.js": DEBUGGER,
    "built.js": app("./out/index.js"),
    "bundled.js": app("./bundle.js"),
  });
  splc(["build", "a.sql", "-o", "out"], { cwd });
  splc(["bundle", "a.sql", "-o", "bundle.js"], { cwd });
});

test("a debugger stops at an SPL line and steps by them, in a build, a bundle and a script", async () => {
  const script = ["--inspect=127.0.0.1:0", "node_modules/.bin/splc", "run", "a.sql", "call.sql"];
  const printed = await Promise.all(
    [["built.js"], ["bundled.js"], script].map((args) => output(cwd, "node", "--import", "./debugger.js", ...args)),
  );
  assert.equal(
    printed.map((text) => /stops (.*)/.exec(text)[1]),
    ["3 4 7", "3 4 7", "3 4 7"],
  );
});

test("a bundle's map has debuggers pass over everything but the SPL", () => {
  const { sources, ignoreList } = JSON.parse(readFileSync(join(cwd, "bundle.js.map"), "utf8"));
  assert.equal(
    sources.filter((_, at) => !ignoreList.includes(at)),
    ["a.sql"],
  );
});

test("a stack trace opens with the SPL lines", async () => {
  const { open, install, quarter } = await import(pathToFileURL(join(cwd, "bundle.js")).href);
  const db = open();
  install(db);
  assert.throws(
    () => quarter(db, 2),
    ({ stack }) => /^SqlError: Too small\n {4}at halve \(a\.sql:5\)\n {4}at quarter \(a\.sql:10\)\n {4}at /.test(stack),
  );
});

test.run();
