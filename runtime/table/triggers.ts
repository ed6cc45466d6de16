import { invariant } from "../../stdlib/errors.ts";
import { BOOLEAN } from "../../stdlib/types/type.ts";
import type { Value } from "../../stdlib/types/value.ts";
import { STORED } from "../catalog/ddl/text.ts";
import type { Table, Trigger, View } from "../catalog/schema.ts";
import { planExpressions, planStatement } from "../query/plan.ts";
import { Prepared } from "../session/prepared.ts";
import type { Session } from "../session/session.ts";
import type { Variable } from "../sql/bind/context.ts";
import { parseStatement } from "../sql/parse/parse.ts";
import type { CreateTrigger, TriggerAction } from "../sql/tree/definition.ts";
import type { Target } from "../sql/tree/query.ts";
import { forEachExpression } from "../sql/tree/walk.ts";
import * as errors from "./errors.ts";

export const MAX_TRIGGER_DEPTH = 61;

export interface TriggerEvent {
  readonly kind: Trigger["event"];
  /** The columns that are updated or selected. */
  readonly columns?: readonly number[];
}

/** A trigger whose actions are running. */
export interface Firing {
  readonly relation: Table | View;
  readonly event: TriggerEvent;
}

export interface TriggerRows {
  readonly event: Trigger["event"];
  readonly old: Value[] | null;
  readonly new: Value[] | null;
}

type Step = (rows: TriggerRows) => void;

interface ActionList {
  readonly owner: string;
  readonly steps: readonly Step[];
}

/** The triggers that one statement fires. */
export class Triggers {
  private readonly session: Session;
  private readonly firing: Firing;
  private readonly lists: Record<"before" | "forEachRow" | "after", readonly ActionList[]>;

  static of(session: Session, relation: Table | View, event: TriggerEvent): Triggers | undefined {
    const watched = (name: string): boolean =>
      event.columns?.some((column) => relation.columns[column].name === name) ?? true;
    const fired = relation.triggers
      .filter((trigger) => trigger.enabled && trigger.event === event.kind)
      .map((trigger) => ({ owner: trigger.owner, definition: definitionOf(trigger) }))
      .filter(
        ({ definition }) => definition.columns.length === 0 || definition.columns.some(({ name }) => watched(name)),
      );
    return fired.length > 0 ? new Triggers(session, { relation, event }, fired) : undefined;
  }

  private constructor(
    session: Session,
    firing: Firing,
    fired: readonly { owner: string; definition: CreateTrigger }[],
  ) {
    const lists = (when: keyof Triggers["lists"]): ActionList[] =>
      fired.flatMap(({ owner, definition }) => {
        const steps = definition[when].map((action) => actionStep(session, firing.relation, definition, action));
        return steps.length > 0 ? [{ owner, steps }] : [];
      });
    this.session = session;
    this.firing = firing;
    this.lists = { before: lists("before"), forEachRow: lists("forEachRow"), after: lists("after") };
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

  private run(lists: readonly ActionList[], old: Value[] | null, row: Value[] | null): void {
    if (lists.length === 0) return;
    const { session, firing } = this;
    if (session.firing.length >= MAX_TRIGGER_DEPTH) throw errors.triggersTooDeep(MAX_TRIGGER_DEPTH);
    const { context, restricted, triggerRows } = session;
    const { sqlcode, serial, serial8, bigserial, rowCount } = session.sqlca;
    const rows: TriggerRows = { event: firing.event.kind, old, new: row };
    session.firing.push(firing);
    session.restricted = 0;
    try {
      for (const { owner, steps } of lists) {
        session.switchTo(session.contexts.within(context, firing.relation.database, owner, false));
        for (const step of steps) step(rows);
      }
    } finally {
      session.firing.pop();
      session.switchTo(context);
      session.restricted = restricted;
      session.triggerRows = triggerRows;
      const { sqlca } = session;
      [sqlca.serial, sqlca.serial8, sqlca.bigserial] = [serial, serial8, bigserial];
      session.report(rowCount, sqlcode);
    }
  }
}

const definitions = new WeakMap<Trigger, CreateTrigger>();

export function definitionOf(trigger: Trigger): CreateTrigger {
  const definition = definitions.get(trigger) ?? parseStatement(trigger.text, STORED);
  invariant(definition.kind === "createTrigger", "a trigger's text is its CREATE statement");
  definitions.set(trigger, definition);
  return definition;
}

function actionStep(session: Session, relation: Table | View, trigger: CreateTrigger, action: TriggerAction): Step {
  const variables = [trigger.oldName, trigger.newName].flatMap((correlation) =>
    relation.columns.map(({ name, type }): Variable => ({ qualifier: correlation?.name ?? "", name, type })),
  );
  const nulls: Value[] = relation.columns.map(() => null);
  const argumentsOf = (rows: TriggerRows): Value[] => (rows.old ?? nulls).concat(rows.new ?? nulls);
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

export function columnOf(relation: Table | View, target: Target): number {
  const name = target.kind === "name" ? target.parts[target.parts.length - 1] : "";
  const column = relation.columns.findIndex((candidate) => candidate.name === name);
  if (column < 0) throw errors.triggerColumnUnknown(name).at(target);
  return column;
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
