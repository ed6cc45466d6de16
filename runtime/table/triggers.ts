import { BOOLEAN } from "../../stdlib/types/type.ts";
import type { Value } from "../../stdlib/types/value.ts";
import type { Table, Trigger, View } from "../catalog/schema.ts";
import { planExpressions, planStatement } from "../query/plan.ts";
import { Prepared } from "../session/prepared.ts";
import type { Session } from "../session/session.ts";
import type { CreateTrigger, TriggerAction } from "../sql/tree/definition.ts";
import { forEachExpression } from "../sql/tree/walk.ts";
import * as errors from "./errors.ts";
import {
  type ActionList,
  type ActionLists,
  actionListsFor,
  columnOf,
  correlationsOf,
  definitionOf,
  type Firing,
  startFiring,
  type TriggerEvent,
  type TriggerRows,
} from "./firing.ts";

type Step = (rows: TriggerRows) => void;

/** The triggers that one statement fires. */
export class Triggers {
  private readonly session: Session;
  private readonly firing: Firing;
  private readonly lists: ActionLists<Step>;

  static of(session: Session, relation: Table | View, event: TriggerEvent): Triggers | undefined {
    const firing = { relation, event };
    const lists = actionListsFor(firing, (trigger, action) => actionStep(session, relation, trigger, action));
    return lists && new Triggers(session, firing, lists);
  }

  private constructor(session: Session, firing: Firing, lists: ActionLists<Step>) {
    this.session = session;
    this.firing = firing;
    this.lists = lists;
  }

  before(): void {
    this.run(this.lists.before, null, null);
  }

  after(): void {
    this.run(this.lists.after, null, null);
  }

  /** Gives the new row as the actions leave it, and does not touch the one passed. */
  row(old: Value[] | null, row: Value[] | null): Value[] {
    const amended = row?.slice() ?? null;
    this.run(this.lists.forEachRow, old, amended);
    return amended ?? [];
  }

  private run(lists: readonly ActionList<Step>[], old: Value[] | null, row: Value[] | null): void {
    if (lists.length === 0) return;
    const { session, firing } = this;
    const { context } = session;
    const rows: TriggerRows = { event: firing.event.kind, old, new: row };
    const endFiring = startFiring(session, firing);
    try {
      for (const { owner, steps } of lists) {
        session.switchTo(session.contexts.within(context, firing.relation.database, owner, false));
        for (const step of steps) step(rows);
      }
    } finally {
      endFiring();
    }
  }
}

function actionStep(session: Session, relation: Table | View, trigger: CreateTrigger, action: TriggerAction): Step {
  const { variables, argumentsOf } = correlationsOf(relation, trigger);
  const { when } = action;
  const condition = when && new Prepared(() => planExpressions(session, [when], { variables, into: [BOOLEAN] }));

  const steps = action.statements.map((statement): Step => {
    const targets =
      statement.kind === "execute" ? statement.into?.targets.map((target) => columnOf(relation, target)) : undefined;
    const into = targets?.map((column) => relation.columns[column].type);
    const prepared = new Prepared(() => planStatement(session, statement, { variables, into }));
    const passesRows = statement.kind === "execute" && statement.withTriggerReferences;
    return (rows) => {
      const plan = prepared.current(session);
      session.triggerRows = passesRows ? rows : undefined;
      if (!targets) return void plan.perform(argumentsOf(rows));
      const results = plan.one(argumentsOf(rows));
      for (const [at, column] of targets.entries()) if (rows.new) rows.new[column] = results ? results[at] : null;
    };
  });
  return (rows) => {
    if (condition && condition.current(session).one(argumentsOf(rows))?.[0] !== true) return;
    for (const step of steps) step(rows);
  };
}

/** What can be judged at CREATE TRIGGER. The tables and routines that the actions name bind when they run. */
export function validateTrigger(_: Session, relation: Table | View, trigger: Trigger): void {
  const definition = definitionOf(trigger);
  const { event, oldName, newName } = definition;
  if (oldName && event === "insert") throw errors.misusedCorrelation(oldName.name);
  if (newName && (event === "delete" || event === "select")) throw errors.misusedCorrelation(newName.name);
  for (const list of ["before", "forEachRow", "after"] as const) {
    for (const part of definition[list].flatMap(({ when, statements }) => [...(when ? [when] : []), ...statements])) {
      forEachExpression(part, (node) => {
        if (node.kind !== "name" || node.parts.length < 2) return;
        const [qualifier, column] = node.parts;
        if (qualifier !== oldName?.name && qualifier !== newName?.name) return;
        if (list !== "forEachRow") throw errors.misusedCorrelation(qualifier);
        if (!relation.columns.some(({ name }) => name === column)) throw errors.triggerColumnUnknown(column);
      });
    }
  }
}

/** An update's triggers may touch their table only to update other columns, and an insert's may not insert there. */
export function requireUntouchedByTriggers(session: Session, table: Table, event: TriggerEvent): void {
  for (const { relation, event: cause } of session.firing) {
    if (relation.kind !== "table" || relation.rows !== table.rows) continue;
    const overlaps = event.columns?.some((column) => cause.columns?.includes(column)) ?? true;
    if (cause.kind === "update" ? overlaps : cause.kind === "insert" && event.kind === "insert") {
      throw errors.triggerTouchesItsTable(table.name);
    }
  }
}
