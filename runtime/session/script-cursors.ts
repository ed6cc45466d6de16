import { LVARCHAR } from "../../stdlib/types/type.ts";
import type { Value } from "../../stdlib/types/value.ts";
import { planExpressions } from "../query/plan.ts";
import { inStoredText } from "../sql/bind/scope.ts";
import type { Expression } from "../sql/tree/expression.ts";
import type { Identifier } from "../sql/tree/names.ts";
import type { CursorStatement, Statement } from "../sql/tree/statement.ts";
import { Cursor } from "./cursor.ts";
import { DynamicStatement, type Result, type TypedValue } from "./dynamic.ts";
import * as errors from "./errors.ts";
import { PutBuffer } from "./insert-cursor.ts";
import type { Session } from "./session.ts";

const KINDS: ReadonlySet<string> = new Set<CursorStatement["kind"]>([
  "executeImmediate",
  "prepare",
  "executePrepared",
  "declare",
  "open",
  "fetch",
  "put",
  "flush",
  "close",
  "free",
]);

export function isCursorStatement(statement: Statement): statement is CursorStatement {
  return KINDS.has(statement.kind);
}

interface Declared {
  readonly statement: DynamicStatement;
  readonly hold: boolean;
  open?: Cursor | PutBuffer;
}

const counted = (count: number): Result => ({ columns: [], count });

/** Prepared statements and named cursors at the top level of a script. A routine keeps its own. */
export class ScriptCursors {
  private readonly session: Session;
  private readonly statements = new Map<string, DynamicStatement>();
  private readonly cursors = new Map<string, Declared>();

  constructor(session: Session) {
    this.session = session;
  }

  run(statement: CursorStatement, source: string): Result {
    const { session } = this;
    switch (statement.kind) {
      case "executeImmediate": {
        const prepared = this.prepare(statement.text);
        return inStoredText(() => prepared.run([]));
      }
      case "prepare":
        this.statements.set(statement.id.name, this.prepare(statement.text));
        return counted(0);
      case "executePrepared": {
        const [prepared, args] = [found(this.statements, statement.id), this.evaluate(statement.using)];
        return inStoredText(() => prepared.run(args));
      }
      case "declare": {
        const { source: over, hold, cursor } = statement;
        this.cursors.get(cursor.name)?.open?.close();
        this.cursors.set(cursor.name, {
          statement:
            over.kind === "prepared" ? found(this.statements, over) : new DynamicStatement(session, over, source),
          hold,
        });
        return counted(0);
      }
      case "open":
        return this.openCursor(found(this.cursors, statement.cursor), this.evaluate(statement.using));
      case "fetch":
        if (statement.into) throw errors.intoOutsideRoutine().at(statement.into);
        return this.fetch(this.open(statement.cursor));
      case "put":
        return this.counting(
          this.buffer(statement.cursor, errors.putOnClosed).putTyped(this.evaluate(statement.values)),
        );
      case "flush":
        return this.counting(this.buffer(statement.cursor, errors.flushOnClosed).flush());
      case "close":
        return this.counting(close(found(this.cursors, statement.cursor)));
      case "free": {
        const { name } = statement.id;
        const written = this.statements.delete(name) ? 0 : close(found(this.cursors, statement.id));
        this.cursors.delete(name);
        return counted(written);
      }
    }
  }

  open(name: Identifier): Cursor {
    const { open } = found(this.cursors, name);
    if (!(open instanceof Cursor)) throw errors.cursorClosed();
    return open;
  }

  /** As the session ends, or is reset. */
  abandon(): void {
    for (const { open } of this.cursors.values()) if (open instanceof Cursor) open.close();
    // It runs after every request, and to clear even an empty Map allocates.
    if (this.cursors.size > 0) this.cursors.clear();
    if (this.statements.size > 0) this.statements.clear();
    for (const participant of this.session.work.participants) {
      if (participant instanceof PutBuffer) participant.abandon("the cursor was not flushed or closed");
    }
  }

  private counting(count: number): Result {
    this.session.report(count);
    return counted(count);
  }

  private evaluate(nodes: readonly Expression[]): TypedValue[] {
    if (nodes.length === 0) return [];
    const plan = planExpressions(this.session, nodes, {});
    return (plan.one([]) ?? []).map((value, at) => ({ type: plan.columns[at].type, value }));
  }

  private prepare(text: Expression): DynamicStatement {
    const [source] = planExpressions(this.session, [text], { into: [LVARCHAR(32739)] }).one([]) ?? [];
    return inStoredText(() => this.session.dynamic(String(source ?? "")));
  }

  private openCursor(declared: Declared, args: readonly TypedValue[]): Result {
    const { statement, hold } = declared;
    const written = close(declared);
    if (statement.statement.kind === "insert") {
      if (args.length > 0) throw errors.usingOnInsertCursor();
      declared.open = inStoredText(
        () => new PutBuffer(this.session, statement, hold, this.session.options.bufferBytes),
      );
    } else {
      if (statement.statement.kind !== "query" && statement.statement.kind !== "execute") throw errors.givesNoRows();
      declared.open = inStoredText(() => statement.run(args, { hold }).cursor);
    }
    return this.counting(written);
  }

  private buffer(name: Identifier, whenClosed: () => Error): PutBuffer {
    const { open, statement } = found(this.cursors, name);
    if (statement.statement.kind !== "insert") throw errors.notAnInsertCursor();
    if (!(open instanceof PutBuffer)) throw whenClosed();
    return open;
  }

  private fetch(from: Cursor): Result {
    const row = from.fetch();
    const rows = (function* (): Generator<Value[], void> {
      if (row) yield row;
    })();
    const { columns } = from;
    const cursor = new Cursor(this.session, rows, {
      columns,
      tables: [],
      execution: undefined,
      hold: true,
      counts: false,
      current: undefined,
    });
    return { columns, cursor, count: 0 };
  }
}

function found<T>(known: ReadonlyMap<string, T>, name: Identifier): T {
  const value = known.get(name.name);
  if (!value) throw errors.noSuchCursor(name.name).at(name);
  return value;
}

/** Gives the number of rows that closing wrote. */
function close(declared: Declared): number {
  const { open } = declared;
  declared.open = undefined;
  return open?.close() ?? 0;
}
