// Which triggers fire, and what their actions see. Each back end adds the running of the actions.
import { invariant } from "../../stdlib/errors.ts";
import type { Value } from "../../stdlib/types/value.ts";
import { STORED } from "../catalog/ddl/text.ts";
import type { Table, Trigger, View } from "../catalog/schema.ts";
import type { Session } from "../session/session.ts";
import type { Variable } from "../sql/bind/context.ts";
import { parseStatement } from "../sql/parse/parse.ts";
import type { CreateTrigger, TriggerAction } from "../sql/tree/definition.ts";
import type { Target } from "../sql/tree/query.ts";
import * as errors from "./errors.ts";

const MAX_TRIGGER_DEPTH = 61;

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

export interface ActionList<Step> {
  readonly owner: string;
  readonly steps: readonly Step[];
}

export type ActionLists<Step> = Record<"before" | "forEachRow" | "after", readonly ActionList<Step>[]>;

/** Undefined where the event fires no trigger. */
export function actionListsFor<Step>(
  { relation, event }: Firing,
  stepFor: (trigger: CreateTrigger, action: TriggerAction) => Step,
): ActionLists<Step> | undefined {
  const watched = (name: string): boolean => event.columns?.some((at) => relation.columns[at].name === name) ?? true;
  const fired = relation.triggers
    .filter((trigger) => trigger.enabled && trigger.event === event.kind)
    .map((trigger) => ({ owner: trigger.owner, definition: definitionOf(trigger) }))
    .filter(({ definition: { columns } }) => columns.length === 0 || columns.some(({ name }) => watched(name)));
  if (fired.length === 0) return undefined;
  const lists = (when: keyof ActionLists<Step>): ActionList<Step>[] =>
    fired.flatMap(({ owner, definition }) => {
      const steps = definition[when].map((action) => stepFor(definition, action));
      return steps.length > 0 ? [{ owner, steps }] : [];
    });
  return { before: lists("before"), forEachRow: lists("forEachRow"), after: lists("after") };
}

/** Gives the function that puts the session back as the triggering statement had it. */
export function startFiring(session: Session, firing: Firing): () => void {
  if (session.firing.length >= MAX_TRIGGER_DEPTH) throw errors.triggersTooDeep(MAX_TRIGGER_DEPTH);
  const { context, restricted, triggerRows, sqlca } = session;
  const { sqlcode, serial, serial8, bigserial, rowCount } = sqlca;
  session.firing.push(firing);
  session.restricted = 0;
  return () => {
    session.firing.pop();
    session.switchTo(context);
    session.restricted = restricted;
    session.triggerRows = triggerRows;
    [sqlca.serial, sqlca.serial8, sqlca.bigserial] = [serial, serial8, bigserial];
    session.report(rowCount, sqlcode);
  };
}

/** The old and new columns as the variables of an action, and their values for one row. */
export function correlationsOf(
  relation: Table | View,
  trigger: CreateTrigger,
): { variables: Variable[]; argumentsOf: (rows: TriggerRows) => Value[] } {
  const variables = [trigger.oldName, trigger.newName].flatMap((correlation) =>
    relation.columns.map(({ name, type }): Variable => ({ qualifier: correlation?.name ?? "", name, type })),
  );
  const nulls: Value[] = relation.columns.map(() => null);
  return { variables, argumentsOf: (rows) => (rows.old ?? nulls).concat(rows.new ?? nulls) };
}

const definitions = new WeakMap<Trigger, CreateTrigger>();

export function definitionOf(trigger: Trigger): CreateTrigger {
  const definition = definitions.get(trigger) ?? parseStatement(trigger.text, STORED);
  invariant(definition.kind === "createTrigger", "a trigger's text is its CREATE statement");
  definitions.set(trigger, definition);
  return definition;
}

export function columnOf(relation: Table | View, target: Target): number {
  const name = target.kind === "name" ? target.parts[target.parts.length - 1] : "";
  const column = relation.columns.findIndex((candidate) => candidate.name === name);
  if (column < 0) throw errors.triggerColumnUnknown(name).at(target);
  return column;
}
