import { declarableType } from "../../stdlib/types/properties.ts";
import { LVARCHAR } from "../../stdlib/types/type.ts";
import type { Value } from "../../stdlib/types/value.ts";
import { unnamedColumn } from "../catalog/errors.ts";
import { createExternalTableFor, createTableFor } from "../catalog/tables.ts";
import { runCommand } from "../session/commands.ts";
import type { Session } from "../session/session.ts";
import { bindChange } from "../sql/bind/changes.ts";
import { BindContext, type BindOptions } from "../sql/bind/context.ts";
import { bindQuery } from "../sql/bind/query.ts";
import { type Expr, type Node, type Output, ONE_ROW, project, read, register } from "../sql/bind/relational.ts";
import { Scope, type Source } from "../sql/bind/scope.ts";
import { onlyScan } from "../sql/bind/targets.ts";
import { bindListItem, bindValues, castOutputs } from "../sql/bind/values.ts";
import type { Expression } from "../sql/tree/expression.ts";
import type { Delete, Insert, Merge, SelectStatement, Statement, Update } from "../sql/tree/statement.ts";
import { writeExternal } from "../transfer/external.ts";
import { unload } from "../transfer/unload.ts";
import { fill } from "./fill.ts";
import { ActionPlan } from "./plans/action.ts";
import type { Plan } from "./plans/base.ts";
import { planCall } from "./plans/call.ts";
import { ChangePlan, CollectionPlan } from "./plans/change.ts";
import { type QueryOptions, QueryPlan } from "./plans/query.ts";

/** Binds a statement against the schema as it is now. */
export function planStatement(session: Session, statement: Statement, options: BindOptions): Plan {
  const context = new BindContext(session, options);
  const text = options.source?.slice(statement.start, statement.end);
  switch (statement.kind) {
    case "query":
      return planSelect(context, statement, text);
    case "insert":
    case "update":
    case "delete":
    case "merge":
      return planChange(context, statement, text);
    case "execute":
      return planCall(context, statement);
    case "unload": {
      const query = planSelect(context, { ...statement, kind: "query" }, text);
      const { file, delimiter } = statement;
      return new ActionPlan(context, (args) =>
        session.report(unload(session, file, delimiter, { columns: query.columns, cursor: query.open(args, true) })),
      );
    }
    default:
      return new ActionPlan(context, (args) => {
        const textOf = (node: Expression): Value =>
          planExpressions(session, [node], { ...options, into: [LVARCHAR(32739)] }).one(args)?.[0] ?? null;
        runCommand(session, statement, options.source ?? "", textOf);
      });
  }
}

function planSelect(
  context: BindContext,
  { query, intoTable, forUpdate }: SelectStatement,
  text: string | undefined,
): Plan {
  const scope = new Scope(context);
  const bound = castOutputs(scope, bindQuery(scope, query, true), -720);
  context.requireSelectPrivileges();
  if (!intoTable) {
    const current = context.options.updatable || forUpdate ? currentRowOf(scope.sources, bound.node) : undefined;
    return new QueryPlan(context, bound, { text, counts: true, current });
  }
  if (bound.outputs.some(({ named }) => !named)) throw unnamedColumn();
  const outputs = bound.outputs.map((output) => ({
    ...output,
    value: scope.cast(output.value, declarableType(output.value.type)),
  }));
  const rows = new QueryPlan(context, { ...bound, outputs }, { text, counts: false });
  const { session } = context;
  const store = (args: readonly Value[]): number => {
    if (intoTable.kind === "external") {
      return writeExternal(
        session,
        createExternalTableFor(session, intoTable.name, rows.columns, intoTable.options),
        rows.open(args, true),
      );
    }
    return fill(
      session,
      createTableFor(session, intoTable.name, rows.columns, { ...intoTable, temporary: intoTable.kind === "temp" }),
      rows,
      args,
    );
  };
  return new ActionPlan(context, (args) => session.report(session.changeSchema(() => store(args))));
}

/** Only a plain query on one table or collection has a current row. */
function currentRowOf(sources: readonly Source[], node: Node): QueryOptions["current"] {
  if (node.kind === "sort" || node.kind === "limit") return currentRowOf(sources, node.input);
  const scan = onlyScan(node);
  if (scan) return { table: scan.table, rowid: read(scan.rowid) };
  const [source] = sources;
  return node.kind === "join" && sources.length === 1 && source.element && source.rowid
    ? { rowid: source.rowid.value }
    : undefined;
}

function planChange(context: BindContext, statement: Insert | Update | Delete | Merge, text: string | undefined): Plan {
  const change = bindChange(new Scope(context), statement);
  const { target } = change;
  if (target.kind === "collection") return new CollectionPlan(context, change, target);
  if (target.kind !== "external") return new ChangePlan(context, change, text);
  const { session } = context;
  const rows = new QueryPlan(
    context,
    { node: change.node, outputs: change.values.map(unnamed) },
    { text, counts: false },
  );
  return new ActionPlan(context, (args) => session.report(writeExternal(session, target.table, rows.open(args, true))));
}

const unnamed = (value: Expr): Output => ({ name: "(expression)", named: false, value });

/** Expressions that a routine could not type, as a query of one row. */
export function planExpressions(session: Session, nodes: readonly Expression[], options: BindOptions): Plan {
  const scope = expressionScope(session, options);
  const once = scope.allowOnce();
  const outputs = bindValues(scope, nodes).map(unnamed);
  scope.context.requireSelectPrivileges();
  return new QueryPlan(scope.context, castOutputs(scope, { node: project(ONE_ROW, once), outputs }, -661), {
    counts: false,
  });
}

/** The items of `FOR x IN (...)`, as a query of one column. */
export function planList(session: Session, nodes: readonly Expression[], options: BindOptions): Plan {
  const scope = expressionScope(session, options);
  const items = nodes.map((node) => castOutputs(scope, bindListItem(scope, node), -661));
  scope.context.requireSelectPrivileges();
  const column = register("", items[0].outputs[0].value.type, true);
  const branches = items.map(({ node, outputs }) => ({ node, values: [outputs[0].value] }));
  return new QueryPlan(
    scope.context,
    { node: { kind: "union", columns: [column], branches }, outputs: [unnamed(read(column))] },
    { counts: false },
  );
}

function expressionScope(session: Session, options: BindOptions): Scope {
  const context = new BindContext(session, options);
  context.restrictsRoutines = false;
  return new Scope(context);
}
