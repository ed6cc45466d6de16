import { readdirSync, readFileSync } from "node:fs";
import { routineCompiler } from "../compiler/node-routine-compiler.ts";
import { scriptItems } from "../compiler/parse/script.ts";
import { unloadLayout } from "../runtime/transfer/layout.ts";
import { rowPrinter } from "../runtime/transfer/write.ts";
import { SqlError } from "../stdlib/errors.ts";

// A case file holds scripts. `-- case: NAME` starts one, which runs in a fresh database. `--> ROW` is a row that the
// statement before it gives, as UNLOAD writes it, and `--! CODE` its error. Expected values are model-labelled.

const FOLDER = new URL("cases/", import.meta.url);

export function readCases() {
  return readdirSync(FOLDER)
    .filter((file) => file.endsWith(".sql") && file.includes(process.env.CASES ?? ""))
    .flatMap((file) =>
      readFileSync(new URL(file, FOLDER), "utf8")
        .split(/^(?=-- case: )/m)
        .filter((text) => text.startsWith("-- case: "))
        .map((script) => ({
          file,
          name: script.slice("-- case: ".length, script.indexOf("\n")),
          script,
          expected: script.match(/^--[>!] .*$/gm) ?? [],
        })),
    );
}

/** Runs a script, and gives its rows and errors as a case would state them, each error with its message. */
export function transcript(session, script) {
  const lines = [];
  for (const { item, problems } of scriptItems(script, session.settings)) {
    const mistake = problems.find(({ severity }) => severity === "error");
    try {
      if (mistake) throw new SqlError(mistake.code, mistake.message);
      if (item?.kind === "routine") routineCompiler.define(session, script.slice(item.start, item.end));
      else if (item) {
        const { columns, cursor } = session.run(item, script);
        const print = rowPrinter(columns, unloadLayout(session.settings), session);
        for (const row of cursor ?? [])
          lines.push(
            ...print(row)
              .trimEnd()
              .split("\n")
              .map((text) => ({ text: `--> ${text}` })),
          );
      }
    } catch (error) {
      if (!(error instanceof SqlError)) throw error;
      lines.push({ text: `--! ${error.sqlcode}`, message: error.message });
    }
  }
  return lines;
}

/** The transcript as text that equals the expected lines where it agrees with them. */
export function compared(lines, expected) {
  const agrees = ({ text, message }, at) =>
    text === expected[at] || (expected[at] === "--! any" && message !== undefined);
  return lines
    .map((line, at) => (agrees(line, at) ? expected[at] : `${line.text}  ${line.message ?? ""}`.trimEnd()))
    .join("\n");
}
