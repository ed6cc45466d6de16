import type { SourceFile } from "../../compiler/diagnostic.ts";
import { routineCompiler } from "../../compiler/node-routine-compiler.ts";
import { scriptItems, type ScriptEntry } from "../../compiler/parse/script.ts";
import type { Routine } from "../../compiler/parse/tree.ts";
import type { Result, Session } from "../../runtime/session/session.ts";
import type { Span } from "../../runtime/sql/tree/names.ts";
import type { Statement } from "../../runtime/sql/tree/statement.ts";
import { SqlError } from "../../stdlib/errors.ts";
import { faultOf, linesOf, reportAt } from "../report.ts";

export interface ScriptOptions {
  readonly keepGoing?: boolean;
  /** Takes the result of each statement, and drains or closes its cursor. */
  onResult(result: Result, statement: Statement): void;
}

/** Runs a script's statements in order, and counts those that failed. Each of them is reported once. */
export function runScript(session: Session, source: SourceFile, options: ScriptOptions): number {
  let failures = 0;
  for (const entry of scriptItems(source.text, session.settings)) {
    if (runEntry(session, source, entry, options)) continue;
    failures++;
    if (!options.keepGoing) break;
  }
  return failures;
}

/** Tells whether the statement or routine succeeded. */
export function runEntry(
  session: Session,
  source: SourceFile,
  { item, problems }: ScriptEntry,
  options: ScriptOptions,
): boolean {
  const mistake = problems.find(({ severity }) => severity === "error");
  for (const problem of mistake ? [mistake] : problems) reportAt(source, problem, problem);
  if (mistake || !item) return false;
  try {
    if (item.kind === "routine") define(session, source, item);
    else options.onResult(session.run(item, source.text), item);
    return true;
  } catch (error) {
    if (!(error instanceof SqlError)) throw error;
    reportAt(source, placeOf(error, item), faultOf(error));
    return false;
  }
}

function define(session: Session, { path, text }: SourceFile, { start, end }: Routine): void {
  routineCompiler.define(session, text.slice(start, end), { file: path, line: linesOf(text).line(start) });
}

/** An error from inside a routine or view has a span into other text, and is marked at the whole statement. */
function placeOf({ span, splStack }: SqlError, item: Statement | Routine): Span {
  if (!span || splStack.length > 0) return item;
  const base = item.kind === "routine" ? item.start : 0;
  const place = { start: base + span.start, end: base + span.end };
  return item.start <= place.start && place.end <= item.end ? place : item;
}
