import { findRelation, missingRelation } from "../../runtime/catalog/lookup.ts";
import { bindChange } from "../../runtime/sql/bind/changes.ts";
import { BindContext } from "../../runtime/sql/bind/context.ts";
import { bindQuery } from "../../runtime/sql/bind/query.ts";
import { Scope } from "../../runtime/sql/bind/scope.ts";
import type { ObjectName } from "../../runtime/sql/tree/names.ts";
import { forEachTableName } from "../../runtime/sql/tree/walk.ts";
import { SqlError } from "../../stdlib/errors.ts";
import type { Context, WrittenSite } from "./context.ts";
import { visitValues } from "./values.ts";

/** No such column, and a column that two tables have. */
const ABOUT_COLUMNS = new Set([-217, -324]);

/** Warns of tables and columns that the schema lacks. `transient` names the tables that routines make as they run. */
export function checkTables(context: Context, transient: ReadonlySet<string>): void {
  const { session } = context.schema;
  for (const written of context.sites) {
    const tables: ObjectName[] = [];
    for (const node of written.nodes) forEachTableName(node, (name) => tables.push(name));
    const checkable = tables.filter(
      ({ name, database, server }) => !transient.has(name) && (database ?? server) === undefined,
    );
    try {
      const missing = checkable.filter((name) => !findRelation(session, name));
      for (const name of missing) context.reportError("warning", missingRelation(session, name), name);
      if (missing.length === 0 && tables.length > 0 && checkable.length === tables.length) bind(context, written);
    } catch (error) {
      if (!(error instanceof SqlError)) throw error;
      if (ABOUT_COLUMNS.has(error.sqlcode)) context.reportError("warning", error, written.span);
    }
  }
}

function bind(context: Context, { site: { spec }, nodes }: WrittenSite): void {
  const variables = spec.variables?.map(([name, type]) => ({ name, type }));
  const scope = (): Scope =>
    new Scope(new BindContext(context.schema.session, { variables, procedures: spec.procedures }));
  for (const node of nodes) {
    if (node.kind === "query") bindQuery(scope(), node.query, true);
    else if (node.kind === "insert" || node.kind === "update" || node.kind === "delete" || node.kind === "merge") {
      bindChange(scope(), node);
    } else {
      visitValues(context, node, (part, inQuery) => {
        if (!inQuery && "query" in part) bindQuery(scope(), part.query);
      });
    }
  }
}
