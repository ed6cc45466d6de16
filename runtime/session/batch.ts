import { withoutSerial } from "../../stdlib/types/properties.ts";
import type { SqlType } from "../../stdlib/types/type.ts";
import type { Value } from "../../stdlib/types/value.ts";
import type { Column, Constraint } from "../catalog/schema.ts";
import type { Row } from "../query/operators/execution.ts";
import { planStatement } from "../query/plan.ts";
import { ChangePlan } from "../query/plans/change.ts";
import { BindContext } from "../sql/bind/context.ts";
import { Scope } from "../sql/bind/scope.ts";
import { bindTarget, namedColumns, storedPosition } from "../sql/bind/targets.ts";
import type { Expression } from "../sql/tree/expression.ts";
import type { ObjectName } from "../sql/tree/names.ts";
import type { Insert } from "../sql/tree/statement.ts";
import { notInsertValues } from "./errors.ts";
import type { Session } from "./session.ts";

/** Many runs of one INSERT inside one atomic statement. Each row is judged by the constraints as it comes. */
export class Batch {
  private readonly plan: ChangePlan;
  private readonly wait: ((constraint: Constraint) => boolean) | undefined;
  private readonly isPlain: boolean;
  private count = 0;

  /** With `forwardReferences`, a row may refer to a later row of its own table. */
  constructor(plan: ChangePlan, forwardReferences: boolean) {
    const { table } = plan;
    this.plan = plan;
    this.wait = forwardReferences
      ? (constraint) => constraint.kind === "foreignKey" && constraint.parent === table?.id
      : undefined;
    // To triggers, each row is a statement.
    this.isPlain = table?.triggers.length === 0;
    if (table?.temporary !== true) plan.session.requireMayChangeData();
    if (this.isPlain) plan.writer.begin();
  }

  insert(args: Row): void {
    const { plan } = this;
    const { work } = plan.session;
    const pending = work.pendingCount;
    if (!this.isPlain) plan.writer.begin();
    const written = plan.write(args);
    if (!this.isPlain) plan.writer.end();
    work.checkPending(pending, this.wait);
    this.count += written;
  }

  finish(): number {
    if (this.isPlain) this.plan.writer.end();
    return this.count;
  }
}

/** The columns that an INSERT gives values to. */
export function insertedColumnsOf(session: Session, { target, columns }: Pick<Insert, "target" | "columns">): Column[] {
  const bound = bindTarget(new Scope(new BindContext(session)), target, "insert");
  return namedColumns(bound, columns).map((column) => bound.columns[storedPosition(bound, column)]);
}

/** An INSERT with a placeholder of its own type for each of the columns. */
export function insertOfPlaceholders(
  session: Session,
  table: ObjectName,
  names?: readonly string[],
): { statement: Insert; columns: Column[]; placeholders: SqlType[] } {
  const span = { start: table.start, end: table.end };
  const into = {
    target: { ...span, kind: "table", name: table },
    columns: names?.map((name) => ({ ...span, name })),
  } as const;
  const columns = insertedColumnsOf(session, into);
  const values = columns.map((_, index): Expression => ({ ...span, kind: "placeholder", index }));
  const statement: Insert = { ...span, ...into, kind: "insert", with: [], source: { kind: "values", values } };
  return { statement, columns, placeholders: columns.map(({ type }) => withoutSerial(type)) };
}

export interface BatchInserter {
  readonly columns: readonly Column[];
  insert(row: Value[]): void;
  finish(): number;
}

/** For LOAD. Rows hold values of the columns' own types. Call it inside `session.atomically`. */
export function batchInserter(session: Session, table: ObjectName, names?: readonly string[]): BatchInserter {
  const { statement, columns, placeholders } = insertOfPlaceholders(session, table, names);
  const plan = planStatement(session, statement, { placeholders });
  if (!(plan instanceof ChangePlan)) throw notInsertValues();
  const batch = new Batch(plan, true);
  return { columns, insert: (row) => batch.insert(row), finish: () => batch.finish() };
}
