import { someNode } from "../../runtime/sql/bind/bound.ts";
import type { Span } from "../../runtime/sql/tree/names.ts";
import { blocksIn } from "../check/header.ts";
import { targetsOf } from "../check/parts.ts";
import type { Computation, Statement, Variable } from "../check/tree.ts";
import type { Block, SplStatement } from "../parse/tree.ts";
import { contains, readsOf, type Subject } from "./subject.ts";

/**
 * A local starts with no value, which is not NULL, and to read it then is error -696. The flow analysis knows where that
 * may be so, but takes every way through the routine to be possible. Reads are passed over where that is mostly untrue.
 */
export function lintUnassigned(subject: Subject): void {
  const { statements, trail, warn } = subject;
  const reported = new Set<Variable>();
  for (const statement of statements) {
    const checked = trail.statements.get(statement);
    const computations = checked?.reachable ? computationsOf(checked) : [];
    for (const { node, variable } of computations.length > 0 ? readsOf(subject, statement) : []) {
      if (variable.storage.kind !== "local" || reported.has(variable)) continue;
      if (!computations.some((computation) => mayFindUnset(computation, variable))) continue;
      const earlier = writesTo(subject, variable).filter((write) => mayPrecede(subject, write, statement));
      if (earlier.length > 0 && isLikelySet(subject, node, earlier)) continue;
      reported.add(variable);
      const message =
        earlier.length === 0
          ? `${variable.name} has no value yet, so this fails with error -696.`
          : `${variable.name} has no value on some way here, and this then fails with error -696.`;
      warn("unassigned-read", node, message, "A variable does not start as NULL. Give it a value with LET.");
    }
  }
}

function mayFindUnset({ requires, refined }: Computation, variable: Variable): boolean {
  return (
    requires.includes(variable) ||
    someNode(refined, (node) => node.kind === "leaf" && node.leaf.kind === "checked" && node.leaf.variable === variable)
  );
}

function computationsOf(statement: Statement): readonly Computation[] {
  switch (statement.kind) {
    case "actions":
      return statement.actions.map(({ value }) => value);
    case "if":
      return [...statement.setup.map(({ value }) => value), ...statement.branches.map(({ test }) => test)];
    case "while":
      return [statement.test];
    case "for":
      return statement.sources.flatMap((source) =>
        source.kind === "range" ? [source.from, source.to, ...(source.step ? [source.step] : [])] : source.value,
      );
    case "foreach":
      return [statement.rows.value];
    case "return":
      return statement.values;
    case "raise":
      return [statement.error];
    default:
      return [];
  }
}

function writesTo({ statements, trail }: Subject, variable: Variable): SplStatement[] {
  return statements.filter((statement) => {
    const checked = trail.statements.get(statement);
    if (checked?.kind === "for" && checked.variable === variable) return true;
    if (checked && computationsOf(checked).some(({ writes }) => writes.includes(variable))) return true;
    const targets = statement.kind === "onException" ? statement.set : targetsOf(statement);
    return targets.some((target) => trail.variableAt(target) === variable);
  });
}

function mayPrecede({ statements }: Subject, write: SplStatement, read: SplStatement): boolean {
  const around = (inner: Span): SplStatement[] => statements.filter((outer) => contains(outer, inner));
  const handler = around(write).findLast((outer) => outer.kind === "onException");
  const last = handler?.body.at(-1);
  const isFinal = last?.kind === "raise" || (last?.kind === "return" && !last.resume);
  if (handler && isFinal && !contains(handler, read)) return false;
  if (write.start < read.start || statements.some(({ kind }) => kind === "goto")) return true;
  // A later write comes first in a handler's block, or on an earlier pass of a loop that did not make the read.
  const enclosing = around(read).filter((outer) => outer !== read);
  const loop = enclosing.findIndex((outer) => LOOPS.has(outer.kind) && contains(outer, write));
  return enclosing.some((outer, at) => outer.kind === "onException" || (loop >= 0 && at > loop && "branches" in outer));
}

const LOOPS = new Set<SplStatement["kind"]>(["for", "while", "loop", "foreach"]);

function isLikelySet({ statements }: Subject, read: Span, writes: readonly SplStatement[]): boolean {
  // The author knows that the query has a row.
  if (writes.some((write) => write.kind === "foreach" || (write.kind === "sql" && write.statement.kind === "fetch")))
    return true;
  // Conditions in several statements tend to cover all cases between them, and a loop to have a pass.
  const owners = writes.map((write) =>
    statements.find(
      (outer) => outer !== write && outer.kind !== "block" && contains(outer, write) && !contains(outer, read),
    ),
  );
  if (owners.some((owner) => owner !== owners[0] || (owner && LOOPS.has(owner.kind)))) return true;
  // A condition that guards the read, and none of the writes, tends to agree with theirs.
  const holds = (block: Block, span: Span): boolean => block.some((statement) => contains(statement, span));
  const guards = statements.flatMap((one) => (one.kind === "onException" || "branches" in one ? blocksIn(one) : []));
  return guards.some(
    (guard) => holds(guard, read) && !writes.some((write) => write.start < read.start && holds(guard, write)),
  );
}
