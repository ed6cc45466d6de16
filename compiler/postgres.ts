// What a program uses that cannot run on PostgreSQL. Each is an error, with its place and a way round it.
import { remoteName, windowedAggregate } from "../runtime/postgres/errors.ts";
import { obstacleIn } from "../runtime/postgres/obstacles.ts";
import { Names } from "../runtime/postgres/print/names.ts";
import { checkCondition } from "../runtime/postgres/schema/tables.ts";
import { isRemote } from "../runtime/catalog/lookup.ts";
import { openInstance } from "../runtime/session/node-open.ts";
import type { Session } from "../runtime/session/session.ts";
import type { Expression } from "../runtime/sql/tree/expression.ts";
import type { Span } from "../runtime/sql/tree/names.ts";
import type { Statement } from "../runtime/sql/tree/statement.ts";
import { forEachExpression, forEachTableName } from "../runtime/sql/tree/walk.ts";
import { SqlError } from "../stdlib/errors.ts";
import type { SettingNames } from "../stdlib/settings.ts";
import { fromError } from "./check/problems.ts";
import type { SourceFile } from "./diagnostic.ts";
import { type CheckResult, type Inspector, type Program, withProgram } from "./program.ts";

export function checkForPostgres(
  files: readonly SourceFile[],
  settings: SettingNames,
  inspectors: readonly Inspector[],
): CheckResult {
  return withProgram(files, settings, false, (program) => {
    inspectSchema(program, settings);
    for (const input of program.inputs) program.check(input, [inspectRoutine, ...inspectors]);
    return program.result();
  });
}

export const inspectRoutine: Inspector = ({ context }) => {
  for (const node of context.sites.flatMap(({ nodes }) => nodes)) {
    for (const error of obstaclesIn(context.schema.session, node)) context.reportError("error", error, node);
  }
};

function obstaclesIn(session: Session, root: Statement | Expression): SqlError[] {
  // An expression is of no kind that `obstacleIn` knows.
  const found = [obstacleIn(root as Statement) ?? []].flat();
  forEachTableName(root, (name) => void (isRemote(session, name) && found.push(remoteName(name.server).at(name))));
  forEachExpression(root, (node) => {
    if (node.kind !== "call") return;
    if (isRemote(session, node.name)) found.push(remoteName(node.name.server).at(node));
    if (node.over && session.catalog.database(session.databaseName)?.aggregate(node.name.name))
      found.push(windowedAggregate().at(node));
  });
  return found;
}

/** The statements outside routines. A check constraint must be printable, which takes its table's types to tell. */
export function inspectSchema(program: Program, settings: SettingNames): void {
  const session = openInstance(undefined, { ...settings, onWarning() {} });
  const server = { names: new Names("public"), mapsCase: true };
  const report = (findings: Program["inputs"][number]["findings"], error: SqlError, { start, end }: Span): void =>
    void findings.push({ ...fromError("error", error), ...(error.span ?? { start, end }) });
  try {
    for (const { items, findings } of program.inputs) {
      for (const item of items)
        if (item.kind !== "routine") for (const error of obstaclesIn(session, item)) report(findings, error, item);
    }
    const seen = new Set<string>();
    for (const { statement, input } of program.schemaEntries) {
      if (attempt(() => session.run(statement, input.text))) continue;
      const table =
        statement.kind === "createTable" || statement.kind === "alterTable"
          ? session.database.byName.first(statement.name.name)
          : undefined;
      for (const constraint of table?.kind === "table" ? table.constraints : []) {
        if (constraint.kind !== "check" || table?.kind !== "table" || seen.size === seen.add(constraint.name).size)
          continue;
        const error = attempt(() => checkCondition(session, server, table, constraint));
        if (error) report(input.findings, error, statement);
      }
    }
  } finally {
    session.close();
  }
}

function attempt(work: () => unknown): SqlError | undefined {
  try {
    work();
    return undefined;
  } catch (error) {
    if (error instanceof SqlError) return error;
    throw error;
  }
}
