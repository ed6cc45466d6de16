import { Triggers } from "../../table/triggers.ts";
import { registersIn } from "./analysis.ts";
import { type Node, type Output, registerOf } from "./relational.ts";
import type { Scope } from "./scope.ts";

/** A SELECT trigger fires when a statement's own select list names one of the columns that it watches. */
export function watched(scope: Scope, node: Node, outputs: readonly Output[]): Node {
  for (const { relation, columns } of scope.sources) {
    if (relation?.kind !== "table" || !relation.triggers.some(({ event }) => event === "select")) continue;
    const selected = registersIn(outputs.map(({ value }) => value));
    const positions = columns.flatMap(({ value }, at) =>
      [...selected].some((column) => column === registerOf(value)) ? [at] : [],
    );
    const triggers =
      positions.length > 0 && Triggers.of(scope.context.session, relation, { kind: "select", columns: positions });
    if (!triggers) continue;
    const { session } = scope.context;
    // A trigger's actions are not fired by the queries of other triggers' actions.
    const fire = (action: () => unknown): void => void (session.firing.length === 0 && session.atomically(action));
    node = {
      kind: "watch",
      input: node,
      row: columns.map(({ value }) => value),
      watcher: {
        table: relation,
        columns: positions,
        before: () => fire(() => triggers.before()),
        row: (row) => fire(() => triggers.row(row, null)),
        after: () => fire(() => triggers.after()),
      },
    };
  }
  return node;
}
