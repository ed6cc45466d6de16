import { BOOLEAN } from "../../../stdlib/types/type.ts";
import type { Value } from "../../../stdlib/types/value.ts";
import type { Table, View } from "../../catalog/schema.ts";
import { Prepared } from "../../session/prepared.ts";
import type { Variable } from "../../sql/bind/context.ts";
import type { Watcher } from "../../sql/bind/relational.ts";
import type { CreateTrigger, TriggerAction } from "../../sql/tree/definition.ts";
import { triggersTooDeep } from "../../table/errors.ts";
import {
  columnOf,
  definitionOf,
  type Firing,
  MAX_TRIGGER_DEPTH,
  type TriggerEvent,
  type TriggerRows,
} from "../../table/triggers.ts";
import { planExpressions, planStatement } from "../plans/statement.ts";
import type { PostgresSession } from "../session/session.ts";

type Step = (rows: TriggerRows) => Promise<void>;

interface ActionList {
  readonly owner: string;
  readonly steps: readonly Step[];
}

/** The triggers that one statement fires. They run in Node, inside that statement's transaction. */
export class Triggers {
  private readonly session: PostgresSession;
  private readonly firing: Firing;
  private readonly lists: Record<"before" | "forEachRow" | "after", readonly ActionList[]>;

  static of(session: PostgresSession, relation: Table | View, event: TriggerEvent): Triggers | undefined {
    const watched = (name: string): boolean => event.columns?.some((at) => relation.columns[at].name === name) ?? true;
    const fired = relation.triggers
      .filter((trigger) => trigger.enabled && trigger.event === event.kind)
      .map((trigger) => ({ owner: trigger.owner, definition: definitionOf(trigger) }))
      .filter(({ definition: { columns } }) => columns.length === 0 || columns.some(({ name }) => watched(name)));
    return fired.length > 0 ? new Triggers(session, { relation, event }, fired) : undefined;
  }

  private constructor(
    session: PostgresSession,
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

  before(): Promise<void> {
    return this.run(this.lists.before, null, null);
  }

  after(): Promise<void> {
    return this.run(this.lists.after, null, null);
  }

  /** Gives the new row as the actions leave it, and does not touch the one passed. */
  async row(old: Value[] | null, row: Value[] | null): Promise<Value[]> {
    const amended = row?.slice() ?? null;
    await this.run(this.lists.forEachRow, old, amended);
    return amended ?? [];
  }

  private async run(lists: readonly ActionList[], old: Value[] | null, row: Value[] | null): Promise<void> {
    if (lists.length === 0) return;
    const { session, firing } = this;
    if (session.firing.length >= MAX_TRIGGER_DEPTH) throw triggersTooDeep(MAX_TRIGGER_DEPTH);
    const { context, restricted, triggerRows } = session;
    const sqlca = { ...session.sqlca };
    const rows: TriggerRows = { event: firing.event.kind, old, new: row };
    session.firing.push(firing);
    session.restricted = 0;
    try {
      for (const { owner, steps } of lists) {
        session.switchTo(session.contexts.within(context, firing.relation.database, owner, false));
        for (const step of steps) await step(rows);
      }
    } finally {
      session.firing.pop();
      session.switchTo(context);
      session.restricted = restricted;
      session.triggerRows = triggerRows;
      Object.assign(session.sqlca, sqlca);
    }
  }
}

/** Fires SELECT triggers as a query's rows pass, but not for the queries of other triggers' actions. */
export function waitingWatcher(session: PostgresSession, { table, columns }: Watcher): Watcher {
  const triggers = Triggers.of(session, table, { kind: "select", columns });
  const fire = (action: (of: Triggers) => Promise<unknown>): unknown =>
    triggers && session.firing.length === 0 && session.atomic(() => action(triggers));
  return {
    table,
    columns,
    before: async () => fire((of) => of.before()),
    row: async (row) => fire((of) => of.row(row, null)),
    after: async () => fire((of) => of.after()),
  };
}

function actionStep(
  session: PostgresSession,
  relation: Table | View,
  trigger: CreateTrigger,
  { when, statements }: TriggerAction,
): Step {
  const variables = [trigger.oldName, trigger.newName].flatMap((correlation) =>
    relation.columns.map(({ name, type }): Variable => ({ qualifier: correlation?.name ?? "", name, type })),
  );
  const nulls = relation.columns.map(() => null);
  const argumentsOf = (rows: TriggerRows): Value[] => [...(rows.old ?? nulls), ...(rows.new ?? nulls)];
  const condition = when && new Prepared(() => planExpressions(session, [when], { variables, into: [BOOLEAN] }));

  const steps = statements.map((statement): Step => {
    const call = statement.kind === "execute" ? statement : undefined;
    const targets = call?.into?.targets.map((target) => columnOf(relation, target));
    const into = targets?.map((column) => relation.columns[column].type);
    const prepared = new Prepared(() => planStatement(session, statement, { variables, into }));
    return async (rows) => {
      const plan = prepared.current(session);
      session.triggerRows = call?.withTriggerReferences ? rows : undefined;
      if (!targets) return void (await plan.run(argumentsOf(rows)));
      const results = await plan.one(argumentsOf(rows));
      for (const [at, column] of targets.entries()) if (rows.new) rows.new[column] = results ? results[at] : null;
    };
  });
  return async (rows) => {
    if (condition && (await condition.current(session).one(argumentsOf(rows)))?.[0] !== true) return;
    for (const step of steps) await step(rows);
  };
}
