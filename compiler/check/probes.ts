import { constant } from "../../runtime/sql/bind/bound.ts";
import type { Span } from "../../runtime/sql/tree/names.ts";
import { INTEGER } from "../../stdlib/types/type.ts";
import type { Context } from "./context.ts";
import { service, SESSION } from "./leaves.ts";
import { action, type Expr, type Statement } from "./tree.ts";

/** What a host may have added to a routine that compiles at run time. With neither, the code is as a build's. */
export interface Probes {
  /** Every pass of a loop, and every label, polls the session's deadline. */
  readonly polls?: boolean;
  /** Receives a point for each counter, in the order of their numbers. */
  readonly points?: CoveragePoint[];
}

/** The span indexes the routine's `source`, and the line is that of its file. */
export interface CoveragePoint extends Span {
  /** A branch is an arm of IF or CASE, written or not, the body of a loop, or a handler. */
  readonly kind: "routine" | "statement" | "branch";
  readonly line: number;
  /** For a branch, the statement that it is one of the ways through. */
  readonly decision?: Span;
}

export function countAt(context: Context, kind: CoveragePoint["kind"], span: Span, decision = span): Statement[] {
  const { points } = context.probes;
  if (!points) return [];
  const { start, end } = span;
  points.push({ kind, start, end, line: context.source.lines.line(start), ...(kind === "branch" && { decision }) });
  return [
    probe(context, span, service("runtime", "countPoint", [constant(INTEGER, points.length - 1)], { fails: false })),
  ];
}

/** No handler can trap the error of a deadline, so to the flow analysis this cannot fail. */
export function pollAt(context: Context, span: Span): Statement[] {
  return context.probes.polls
    ? [probe(context, span, service("runtime", "pollDeadline", [SESSION], { fails: false }))]
    : [];
}

function probe(context: Context, span: Span, call: Expr): Statement {
  return context.statement(span, { kind: "actions", actions: [action([], call)] });
}
