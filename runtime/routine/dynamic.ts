import { converter } from "../../stdlib/signatures/evaluate.ts";
import type { SqlType } from "../../stdlib/types/type.ts";
import type { Value } from "../../stdlib/types/value.ts";
import type { Cursor } from "../session/cursor.ts";
import type { DynamicStatement, Session, TypedValue } from "../session/session.ts";
import type { Statement } from "../sql/tree/statement.ts";
import * as errors from "./errors.ts";

interface DeclaredCursor {
  readonly prepared: DynamicStatement;
  readonly hold: boolean;
  rows: Cursor | undefined;
  /** The casts of the latest FETCH, which the next one nearly always shares. */
  casts: { readonly types: readonly SqlType[]; readonly each: readonly ReturnType<typeof converter>[] } | undefined;
}

/** The statements that manage cursors, databases and files, which a routine cannot run as text either. */
const REFUSED = new Set<Statement["kind"]>([
  ...([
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
  ] as const),
  ...(["useDatabase", "closeDatabase", "createDatabase", "load", "unload"] as const),
]);

/** The prepared statements and cursors of one call of a routine. */
export class DynamicSql {
  private readonly session: Session;
  private readonly statements = new Map<string, DynamicStatement>();
  private readonly cursors = new Map<string, DeclaredCursor>();

  constructor(session: Session) {
    this.session = session;
  }

  executeImmediate(text: string | null): void {
    const prepared = this.parse(text);
    const { statement, placeholderCount } = prepared;
    if (statement.kind === "query" && !statement.intoTable) throw errors.immediateRows();
    if (placeholderCount > 0) throw errors.placeholderCount(placeholderCount, 0);
    const { cursor } = prepared.run([]);
    cursor?.close();
    if (cursor) throw errors.immediateRows();
  }

  prepare(id: string, text: string | null): void {
    this.requireUnused(id);
    this.statements.set(id, this.parse(text));
    this.succeed();
  }

  declare(name: string, id: string, hold = false): void {
    this.requireUnused(name);
    const prepared = this.statements.get(id);
    if (!prepared) throw errors.unknownId(id);
    const { statement } = prepared;
    if (statement.kind === "query" ? statement.intoTable : statement.kind !== "execute")
      throw errors.noRowsToDeclare(id);
    if (hold && statement.kind === "execute") throw errors.heldFunctionCursor(name);
    this.cursors.set(name, { prepared, hold, rows: undefined, casts: undefined });
    this.succeed();
  }

  open(name: string, using: readonly TypedValue[] = []): void {
    const cursor = this.declared(name);
    const { prepared, hold } = cursor;
    if (cursor.rows?.isOpen) throw errors.cursorOpen(name);
    if (using.length !== prepared.placeholderCount)
      throw errors.placeholderCount(prepared.placeholderCount, using.length);
    cursor.casts = undefined;
    cursor.rows = prepared.run(using, { hold }).cursor;
    if (!cursor.rows) throw errors.noRowsToDeclare(name);
    this.succeed();
  }

  /** Gives nothing past the last row. */
  fetch(name: string, types: readonly SqlType[]): Value[] | undefined {
    const cursor = this.declared(name);
    const rows = this.cursor(name);
    const { columns } = rows;
    if (columns.length !== types.length) throw errors.fetchCount(columns.length, types.length);
    const row = rows.fetch();
    this.session.sqlca.sqlcode = row ? 0 : 100;
    if (!row) return undefined;
    if (!cursor.casts?.types.every((type, at) => type === types[at])) {
      cursor.casts = { types, each: types.map((type, at) => converter(columns[at].type, type)) };
    }
    return cursor.casts.each.map((cast, at) => cast(row[at], this.session));
  }

  close(name: string): void {
    this.cursor(name).close();
    this.declared(name).rows = undefined;
    this.succeed();
  }

  free(id: string): void {
    if (this.cursors.get(id)?.rows?.isOpen) throw errors.freeingOpenCursor(id);
    if (!this.cursors.delete(id) && !this.statements.delete(id)) throw errors.unknownId(id);
    this.succeed();
  }

  /** The rows of a cursor that has been opened. */
  cursor(name: string): Cursor {
    const { rows } = this.declared(name);
    if (!rows) throw errors.cursorClosed(name);
    return rows;
  }

  release(): void {
    for (const { rows } of this.cursors.values()) rows?.close();
  }

  private parse(text: string | null): DynamicStatement {
    if (!text?.trim()) throw errors.nullStatement();
    const prepared = this.session.dynamic(text);
    if (REFUSED.has(prepared.statement.kind)) throw errors.notDynamic();
    return prepared;
  }

  private declared(name: string): DeclaredCursor {
    const cursor = this.cursors.get(name);
    if (!cursor) throw errors.unknownId(name);
    return cursor;
  }

  private requireUnused(id: string): void {
    if (this.statements.has(id) || this.cursors.has(id)) throw errors.idInUse(id);
  }

  private succeed(): void {
    this.session.sqlca.sqlcode = 0;
  }
}
