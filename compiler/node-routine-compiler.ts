import type { RoutineDefinition } from "../runtime/catalog/schema.ts";
import * as runtime from "../runtime/internal.ts";
import type { RoutineCompiler } from "../runtime/session/compiler.ts";
import type { RoutineBody } from "../runtime/session/linker.ts";
import type { Session } from "../runtime/session/session.ts";
import { invariant, SqlError, untrappable } from "../stdlib/errors.ts";
import { encodeText } from "../stdlib/strings/functions.ts";
import { Context, type Source } from "./check/context.ts";
import { analyzeFlow } from "./check/flow.ts";
import { checkHeader } from "./check/header.ts";
import { distinct, type Finding } from "./check/problems.ts";
import { checkBody } from "./check/routine.ts";
import { Schema } from "./check/schema.ts";
import type { CheckedRoutine } from "./check/tree.ts";
import { withinLimits } from "./depth.ts";
import { print } from "./emit/print.ts";
import { Lines } from "./lines.ts";
import { Module } from "./lower/module.ts";
import { camelCase, RUNTIME } from "./lower/names.ts";
import * as js from "./lower/nodes.ts";
import { lowerRoutine, nameVariables } from "./lower/routine.ts";
import * as statements from "./lower/statement-nodes.ts";
import { loadTypeScript } from "./node-typescript.ts";
import { parseScript } from "./parse/script.ts";
import type { Routine } from "./parse/tree.ts";

/** Lets a database run CREATE FUNCTION, and the routines that it has stored as text. */
export const routineCompiler: RoutineCompiler = {
  define(session, text, origin) {
    const source = { file: origin?.file, text, lines: new Lines(text, origin?.line) };
    const schema = new Schema(session, (name) => session.database.routines(name));
    const { routine, checked, findings } = check(source, schema);
    const { orReplace, ifNotExists, listing } = routine;
    const files = listing === undefined ? undefined : session.files;
    session.atomically(() => {
      session.createRoutine(checked.definition, { orReplace, ifNotExists });
      if (files && listing !== undefined) writeListing(files.write(listing), source, findings);
    });
  },

  compile(session, stored, routines) {
    const source = { file: stored.file, text: stored.source, lines: new Lines(stored.source, stored.line) };
    try {
      const { routine, checked } = check(source, new Schema(session, routines), stored);
      const findings: Finding[] = [];
      const body = withinLimits(findings, routine.name, () => load(checked));
      if (!body) throw errorFor(findings[0]);
      return body;
    } catch (error) {
      if (!(error instanceof SqlError)) throw error;
      // The span lies in the stored text, and not in the statement that made the call.
      error.splStack.push({ routine: stored.name, file: stored.file, line: source.lines.line(error.span?.start ?? 0) });
      error.span = undefined;
      throw untrappable(error);
    }
  },
};

interface Checked {
  readonly routine: Routine;
  readonly checked: CheckedRoutine;
  readonly findings: readonly Finding[];
}

/** Throws the first error. A stored routine keeps the header that it was created with. */
function check(source: Source, schema: Schema, stored?: RoutineDefinition): Checked {
  const { items, problems } = parseScript(source.text, schema.session.settings);
  refuse(problems);
  const [routine, second] = items;
  invariant(routine?.kind === "routine", "the text is a CREATE FUNCTION or CREATE PROCEDURE");
  if (second) throw new SqlError(-201, "Only one statement can be run at a time.").at(second);
  const context = new Context(source, schema);
  const header = stored ?? checkHeader(context, routine);
  const checked = withinLimits(context.findings, routine.name, () => checkBody(context, routine, header));
  refuse(context.findings);
  invariant(checked, "a routine with no error has been checked");
  return { routine, checked, findings: distinct([...problems, ...context.findings]) };
}

function refuse(findings: readonly Finding[]): void {
  const [first] = findings.filter(({ severity }) => severity !== "warning").sort((a, b) => a.start - b.start);
  if (first) throw errorFor(first);
}

function errorFor(finding: Finding): SqlError {
  return new SqlError(finding.code, finding.message, { hint: finding.hint }).at(finding);
}

function writeListing(
  file: ReturnType<Session["files"]["write"]>,
  { lines }: Source,
  warnings: readonly Finding[],
): void {
  try {
    for (const { start, code, message } of warnings)
      file.write(encodeText(`line ${lines.line(start)}: warning ${code}: ${message}\n`));
  } finally {
    file.close();
  }
}

function load(routine: CheckedRoutine): RoutineBody {
  loadTypeScript();
  analyzeFlow(routine);
  const module = new Module({ typed: false, mapped: false });
  nameVariables(module, [routine]);
  const name = module.names.claim(camelCase([routine.definition.name, "body"]));
  const lowered = lowerRoutine(module, routine, name);
  const { text } = print([...module.constants, ...lowered, statements.returns(js.id(name))]);
  // A small frozen object lets the optimiser inline what is called through it, as it does through a module.
  const imports = Object.freeze(Object.fromEntries([...module.imports].map((key) => [key, Reflect.get(runtime, key)])));
  return new Function(`"use strict"; const ${RUNTIME} = arguments[0];\n${text}`)(imports);
}
