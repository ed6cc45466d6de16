import { SqlError } from "../../../stdlib/errors.ts";
import { LVARCHAR } from "../../../stdlib/types/type.ts";
import type { TypedValue } from "../../session/dynamic.ts";
import * as errors from "../../session/errors.ts";
import { inStoredText } from "../../sql/bind/scope.ts";
import type { Expression } from "../../sql/tree/expression.ts";
import type { Identifier } from "../../sql/tree/names.ts";
import type { CursorStatement } from "../../sql/tree/statement.ts";
import { planExpressions } from "../plans/statement.ts";
import { Cursor } from "./cursor.ts";
import type { DynamicStatement, Result } from "./dynamic.ts";
import { PutBuffer } from "./put-buffer.ts";
import type { PostgresSession } from "./session.ts";

interface Declared {
  readonly statement: DynamicStatement;
  readonly hold: boolean;
  open?: Cursor | PutBuffer;
}

const counted = (count: number): Result => ({ columns: [], count });

/** The offsets of an error lie in the prepared text, and not in the statement that ran it. */
function unplaced(error: unknown): never {
  if (error instanceof SqlError) error.span = undefined;
  throw error;
}

/** Prepared statements and named cursors at the top level of a script. A routine keeps its own. */
export class ScriptCursors {
  private readonly session: PostgresSession;
  private readonly statements = new Map<string, DynamicStatement>();
  private readonly cursors = new Map<string, Declared>();

  constructor(session: PostgresSession) {
    this.session = session;
  }

  async run(statement: CursorStatement, source: string): Promise<Result> {
    switch (statement.kind) {
      case "executeImmediate":
        return (await this.prepare(statement.text)).run([]).catch(unplaced);
      case "prepare":
        this.statements.set(statement.id.name, await this.prepare(statement.text));
        return counted(0);
      case "executePrepared":
        return found(this.statements, statement.id)
          .run(await this.evaluate(statement.using))
          .catch(unplaced);
      case "declare": {
        const { source: over, hold, cursor } = statement;
        await this.cursors.get(cursor.name)?.open?.close();
        const declared = over.kind === "prepared" ? found(this.statements, over) : this.session.parsed(over, source);
        this.cursors.set(cursor.name, { statement: declared, hold });
        return counted(0);
      }
      case "open":
        return this.counting(
          await this.openCursor(found(this.cursors, statement.cursor), await this.evaluate(statement.using)).catch(
            unplaced,
          ),
        );
      case "fetch":
        if (statement.into) throw errors.intoOutsideRoutine().at(statement.into);
        return this.fetch(this.open(statement.cursor));
      case "put":
        return this.counting(
          await this.buffer(statement.cursor, errors.putOnClosed).putTyped(await this.evaluate(statement.values)),
        );
      case "flush":
        return this.counting(await this.buffer(statement.cursor, errors.flushOnClosed).flush());
      case "close":
        return this.counting(await close(found(this.cursors, statement.cursor)));
      case "free": {
        const { name } = statement.id;
        const written = this.statements.delete(name) ? 0 : await close(found(this.cursors, statement.id));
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

  /** As the session ends, which closes the server's cursors. */
  forget(): void {
    if (this.cursors.size > 0) this.cursors.clear();
    if (this.statements.size > 0) this.statements.clear();
  }

  private counting(count: number): Result {
    this.session.report(count);
    return counted(count);
  }

  private async evaluate(nodes: readonly Expression[]): Promise<TypedValue[]> {
    if (nodes.length === 0) return [];
    const plan = planExpressions(this.session, nodes, {});
    return ((await plan.one([])) ?? []).map((value, at) => ({ type: plan.columns[at].type, value }));
  }

  private async prepare(text: Expression): Promise<DynamicStatement> {
    const [source] = (await planExpressions(this.session, [text], { into: [LVARCHAR(32739)] }).one([])) ?? [];
    return inStoredText(() => this.session.prepare(String(source ?? "")));
  }

  private async openCursor(declared: Declared, args: readonly TypedValue[]): Promise<number> {
    const { session } = this;
    const { statement, hold } = declared;
    const { kind } = statement.statement;
    const written = await close(declared);
    if (kind === "insert" && args.length > 0) throw errors.usingOnInsertCursor();
    if (kind !== "insert" && kind !== "query" && kind !== "execute") throw errors.givesNoRows();
    declared.open =
      kind === "insert"
        ? new PutBuffer(session, statement, hold, session.options.bufferBytes)
        : (await statement.run(args, { hold })).cursor;
    return written;
  }

  private buffer(name: Identifier, whenClosed: () => Error): PutBuffer {
    const { open, statement } = found(this.cursors, name);
    if (statement.statement.kind !== "insert") throw errors.notAnInsertCursor();
    if (!(open instanceof PutBuffer)) throw whenClosed();
    return open;
  }

  private async fetch(from: Cursor): Promise<Result> {
    const { columns } = from;
    const rows = [await from.fetch()];
    const options = { columns, tables: [], hold: true, counts: false, current: undefined };
    return {
      columns,
      cursor: new Cursor(this.session, { next: () => rows.pop(), close: async () => {} }, options),
      count: 0,
    };
  }
}

function found<T>(known: ReadonlyMap<string, T>, name: Identifier): T {
  const value = known.get(name.name);
  if (!value) throw errors.noSuchCursor(name.name).at(name);
  return value;
}

/** Gives the number of rows that closing wrote. */
async function close(declared: Declared): Promise<number> {
  const { open } = declared;
  declared.open = undefined;
  return (await open?.close()) ?? 0;
}
