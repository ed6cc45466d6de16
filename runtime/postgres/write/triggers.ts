import { BOOLEAN } from "../../../stdlib/types/type.ts";
import type { Value } from "../../../stdlib/types/value.ts";
import type { Table, View } from "../../catalog/schema.ts";
import { Prepared } from "../../session/prepared.ts";
import type { Watcher } from "../../sql/bind/relational.ts";
import type { CreateTrigger, TriggerAction } from "../../sql/tree/definition.ts";
import {
  type ActionList,
  type ActionLists,
  actionListsFor,
  columnOf,
  correlationsOf,
  type Firing,
  startFiring,
  type TriggerEvent,
  type TriggerRows,
} from "../../table/firing.ts";
import { planExpressions, planStatement } from "../plans/statement.ts";
import type { PostgresSession } from "../session/session.ts";

type Step = (rows: TriggerRows) => Promise<void>;

/** The triggers that one statement fires. They run in Node, inside that statement's transaction. */
export class Triggers {
  private readonly session: PostgresSession;
  private readonly firing: Firing;
  private readonly lists: ActionLists<Step>;

  static of(session: PostgresSession, relation: Table | View, event: TriggerEvent): Triggers | undefined {
    const firing = { relation, event };
    const lists = actionListsFor(firing, (trigger, action) => actionStep(session, relation, trigger, action));
    return lists && new Triggers(session, firing, lists);
  }

  private constructor(session: PostgresSession, firing: Firing, lists: ActionLists<Step>) {
    this.session = session;
    this.firing = firing;
    this.lists = lists;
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

  private async run(lists: readonly ActionList<Step>[], old: Value[] | null, row: Value[] | null): Promise<void> {
    if (lists.length === 0) return;
    const { session, firing } = this;
    const { context } = session;
    const rows: TriggerRows = { event: firing.event.kind, old, new: row };
    const endFiring = startFiring(session, firing);
    try {
      for (const { owner, steps } of lists) {
        session.switchTo(session.contexts.within(context, firing.relation.database, owner, false));
        for (const step of steps) await step(rows);
      }
    } finally {
      endFiring();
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
  const { variables, argumentsOf } = correlationsOf(relation, trigger);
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
