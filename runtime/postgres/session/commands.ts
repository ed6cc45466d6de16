import { InvariantError } from "../../../stdlib/errors.ts";
import type { Value } from "../../../stdlib/types/value.ts";
import { resolveRelation } from "../../catalog/lookup.ts";
import * as embedded from "../../session/commands.ts";
import { isCursorStatement } from "../../session/script-cursors.ts";
import type { Expression } from "../../sql/tree/expression.ts";
import type { ObjectName } from "../../sql/tree/names.ts";
import { transferContext } from "../../transfer/context.ts";
import { lockOutsideTransaction } from "../errors.ts";
import { changeSchema, define } from "../schema/define.ts";
import { step } from "../wire/connection.ts";
import { loadFile } from "../write/batch.ts";
import type { PostgresSession } from "./session.ts";

type Command = Parameters<typeof embedded.runCommand>[1];

/** Runs a statement that needs no plan. The mirror keeps the session's settings, and applies Informix's rules. */
export async function runCommand(
  session: PostgresSession,
  statement: Command,
  source: string,
  textOf: (node: Expression) => Promise<Value>,
): Promise<void> {
  if (isCursorStatement(statement)) throw new InvariantError("Broken invariant: cursor statements are run by name");
  const { control, link } = session;
  const onMirror = (text: Value = null): void => embedded.runCommand(session, statement, source, () => text);
  const onTable = async (name: ObjectName, text: (table: string) => string): Promise<void> => {
    const table = resolveRelation(session, name);
    if (table.kind === "table") await link.send(step(text(session.server.names.of(table))));
  };
  switch (statement.kind) {
    case "begin":
      return control.begin(onMirror);
    case "commit":
      return control.commit(onMirror);
    case "rollback":
      await control.rollback(onMirror);
      return session.report(0);
    case "savepoint":
    case "releaseSavepoint":
    case "rollbackToSavepoint":
      return control.savepoint(statement, onMirror);
    case "setConstraintTiming":
      return control.setTiming(statement, onMirror);
    case "lockTable":
      onMirror();
      if (link.state === "idle") throw lockOutsideTransaction();
      return onTable(
        statement.table,
        (table) => `LOCK TABLE ${table} IN ${statement.mode === "share" ? "SHARE" : "ACCESS EXCLUSIVE"} MODE`,
      );
    case "updateStatistics":
      onMirror();
      return statement.table && onTable(statement.table, (table) => `ANALYZE ${table}`);
    case "setLockWait":
      link.waitForLocks(statement.seconds);
      return onMirror();
    case "setExplain":
    case "setDebugFile":
      return onMirror(statement.file && (await textOf(statement.file)));
    case "setSessionUser":
      return onMirror(await textOf(statement.user));
    case "useDatabase":
    case "closeDatabase":
    case "setIsolation":
    case "unlockTable":
    case "setRole":
    case "setLog":
    case "tuning":
    case "unsupported":
      return onMirror();
    case "load": {
      session.requireMayChangeData();
      const { file, delimiter, table, columns } = statement;
      return session.report(
        await loadFile(session, transferContext(session, delimiter), {
          file,
          table,
          columns: columns?.map(({ name }) => name),
        }),
      );
    }
    case "createRoutine":
      return changeSchema(session, onMirror);
    default:
      await define(session, statement, source);
      session.report(0);
  }
}
