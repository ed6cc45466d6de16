// `splc build` on many routines, against what TypeScript takes only to strip the types from its output.
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { peakMegabytes, quietly, ROOT } from "./processes.js";
import { timed } from "./statistics.js";

const SCRATCH = join(ROOT, "out", "building");
const read = (...path) => readFileSync(join(ROOT, ...path), "utf8");

/** Copies of the project's own routines under new names, a file to each copy, with the schemas that they name. */
function writeSources(folder, lines) {
  const sample = ["2_stock.sql", "3_orders.sql", "4_invoices.sql", "5_reports.sql"].map((file) =>
    read("samples/store/sql", file),
  );
  const routines = [...sample, read("bench/spl/logic.sql"), read("bench/spl/data.sql")].map((text) =>
    text.match(/^CREATE (FUNCTION|PROCEDURE)[^]*?^END \1/gm).join(";\n\n"),
  );
  const names = new RegExp(
    `\\b(${routines.flatMap((text) => text.match(/(?<=^CREATE \w+ )\w+/gm)).join("|")})\\b(?= ?\\()`,
    "g",
  );
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "0_schema.sql"), read("samples/store/sql/1_schema.sql"));
  for (let copy = 0, written = 0; written < lines; copy++) {
    for (const [at, text] of routines.entries()) {
      writeFileSync(join(folder, `part${copy}_${at}.sql`), text.replace(names, `$1_${copy}`));
      written += text.split("\n").length;
    }
  }
}

/** `sources` is a folder to build in place of the generated one. */
export function measureBuild(lines, sources) {
  rmSync(SCRATCH, { recursive: true, force: true });
  if (!sources) writeSources((sources = join(SCRATCH, "sql")), lines);
  const build = (emit) => ["dist/cli.js", "build", sources, "-o", join(SCRATCH, emit), "--emit", emit];
  let megabytes;
  const ms = timed(() => (megabytes = peakMegabytes(...build("js"))));
  quietly(...build("ts"));
  const emitted = readdirSync(join(SCRATCH, "ts"), { recursive: true }).filter((file) => file.endsWith(".ts"));
  const texts = emitted.map((file) => readFileSync(join(SCRATCH, "ts", file), "utf8"));
  const compilerOptions = { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.ESNext };
  const transpileMs = timed(() => texts.forEach((text) => ts.transpileModule(text, { compilerOptions })));
  rmSync(SCRATCH, { recursive: true });
  return { ms, megabytes, transpileMs };
}
