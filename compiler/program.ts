import { openInstance } from "../runtime/session/node-open.ts";
import type { Session } from "../runtime/session/session.ts";
import type { Statement } from "../runtime/sql/tree/statement.ts";
import { SqlError } from "../stdlib/errors.ts";
import type { SettingNames } from "../stdlib/settings.ts";
import { Context } from "./check/context.ts";
import { type Declared, Definitions } from "./check/duplicates.ts";
import { checkHeader, statementsIn } from "./check/header.ts";
import { type Input, readInput } from "./check/input.ts";
import { diagnose, distinct } from "./check/problems.ts";
import { checkBody } from "./check/routine.ts";
import { Schema } from "./check/schema.ts";
import { createdTable, type SchemaEntry, ScratchSchema } from "./check/scratch.ts";
import { checkTables } from "./check/tables.ts";
import type { CheckedRoutine } from "./check/tree.ts";
import { withinLimits } from "./depth.ts";
import type { Diagnostic, SourceFile } from "./diagnostic.ts";
import { relativePaths } from "./emit/paths.ts";

export interface CheckResult {
  readonly files: number;
  readonly routines: number;
  /** The routines with no error. */
  readonly accepted: number;
  readonly diagnostics: Diagnostic[];
}

export function checkProgram(files: readonly SourceFile[], settings: SettingNames = {}): CheckResult {
  return withProgram(files, settings, false, (program) => {
    for (const input of program.inputs) program.check(input);
    return program.result();
  });
}

export function withProgram<Result>(
  files: readonly SourceFile[],
  settings: SettingNames,
  building: boolean,
  use: (program: Program) => Result,
): Result {
  const session = openInstance(undefined, settings);
  try {
    return use(new Program(session, files, building));
  } finally {
    session.close();
  }
}

/** Files that are checked as one. Their schema and all headers come first, so the order of the files does not matter. */
export class Program {
  readonly inputs: readonly Input[];
  readonly schemaEntries: readonly SchemaEntry[];
  private readonly building: boolean;
  private readonly definitions: Definitions;
  private readonly scratch: ScratchSchema;
  private readonly declared = new Map<Input, Declared[]>();
  /** Absent where no schema is given, since every table would then be unknown. */
  private readonly transientTables: ReadonlySet<string> | undefined;
  private accepted = 0;
  private refused = false;

  constructor(session: Session, files: readonly SourceFile[], building: boolean) {
    const names = relativePaths(files.map(({ path }) => path));
    this.building = building;
    this.inputs = files.map((file, at) => readInput(file, names[at], session.settings.delimident));
    this.scratch = new ScratchSchema(session, this.inputs);
    this.scratch.run();

    const schema = new Schema(
      session,
      (name) => this.definitions.named(name).map(({ header }) => header),
      this.databaseNames(),
    );
    this.definitions = new Definitions(schema);
    for (const input of this.inputs) this.declare(input, schema);
    const hasTables = this.scratch.entries.some(({ statement }) => statement.kind === "createTable");
    if (!this.scratch.isEmpty) this.register(session);
    this.scratch.run();
    this.scratch.reportFailures();
    this.schemaEntries = this.scratch.entries;
    this.transientTables = hasTables ? this.findTransientTables() : undefined;
  }

  /** The names of the routines that stand, in the order of the input. */
  routineNames(): Set<string> {
    return new Set([...this.declared.values()].flat().map(({ header }) => header.name));
  }

  /** Checks the bodies in one file, once. Gives the routines that stand. */
  check(input: Input): CheckedRoutine[] {
    const standing: CheckedRoutine[] = [];
    for (const declared of this.declared.get(input) ?? []) {
      const { routine, header } = declared;
      const context = new Context(input, declared.context.schema);
      const checked = withinLimits(context.findings, routine.name, () => checkBody(context, routine, header));
      if (this.transientTables) checkTables(context, this.transientTables);
      const findings = distinct([...declared.context.findings, ...context.findings]);
      input.findings.push(...findings);
      const syntax = input.syntaxProblems.filter((problem) => problem.routine?.start === routine.start);
      if (![...syntax, ...findings].some(({ severity }) => severity === "error")) this.accepted++;
      if (checked && this.definitions.stands(declared)) standing.push(checked);
    }
    return standing;
  }

  /** Whether anything found so far rules out a build. */
  isRefused(input: Input): boolean {
    return (this.refused ||= input.findings.some(({ severity }) => severity !== "warning"));
  }

  /** The statements that are no part of a build. */
  leftovers(input: Input): Statement[] {
    const kept = new Set(this.schemaEntries.filter((entry) => entry.input === input).map(({ statement }) => statement));
    return input.items
      .filter((item) => item.kind !== "routine")
      .filter((item) => !kept.has(item) && !this.scratch.absorbed.has(item) && !this.definitions.absorbed.has(item));
  }

  result(): CheckResult {
    const diagnostics = this.inputs.flatMap(({ findings, path, lines }) =>
      findings.toSorted((a, b) => a.start - b.start).map((finding) => diagnose(finding, path, lines, this.building)),
    );
    const routines = this.inputs.reduce(
      (sum, { items }) => sum + items.filter(({ kind }) => kind === "routine").length,
      0,
    );
    return { files: this.inputs.length, routines, accepted: this.accepted, diagnostics };
  }

  private declare(input: Input, schema: Schema): void {
    const all: Declared[] = [];
    this.declared.set(input, all);
    for (const item of input.items) {
      if (item.kind === "dropRoutine") this.definitions.drop(item);
      if (item.kind !== "routine" || item.incomplete) continue;
      const context = new Context(input, schema);
      const declared = { input, routine: item, context, header: checkHeader(context, item) };
      this.definitions.create(declared);
      all.push(declared);
    }
  }

  /** Puts the routines in the scratch database, where its indexes, views and the routines' own SQL can find them. */
  private register(session: Session): void {
    for (const declared of [...this.declared.values()].flat()) {
      if (!this.definitions.stands(declared) || declared.context.findings.length > 0) continue;
      try {
        session.createRoutine(declared.header, {});
      } catch (error) {
        if (!(error instanceof SqlError)) throw error;
        declared.context.reportError("error", error, declared.routine.name);
      }
    }
  }

  private databaseNames(): Set<string> {
    const items = this.inputs.flatMap(({ items }) => items);
    return new Set(
      items.flatMap((item) => (item.kind === "createDatabase" || item.kind === "useDatabase" ? item.name.name : [])),
    );
  }

  private findTransientTables(): Set<string> {
    const made = this.inputs
      .flatMap(({ items }) => items)
      .flatMap((item) =>
        item.kind === "routine"
          ? statementsIn(item.body).map((part) => (part.kind === "sql" ? createdTable(part.statement) : undefined))
          : createdTable(item, item.kind !== "query"),
      );
    return new Set(made.filter((name) => name !== undefined));
  }
}
