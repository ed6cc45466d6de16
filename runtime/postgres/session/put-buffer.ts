import { byteWidth, isLargeObject, withoutSerial } from "../../../stdlib/types/properties.ts";
import { LVARCHAR, type SqlType } from "../../../stdlib/types/type.ts";
import type { Row } from "../../query/operators/execution.ts";
import { insertedColumnsOf } from "../../session/batch.ts";
import type { TypedValue } from "../../session/dynamic.ts";
import * as errors from "../../session/errors.ts";
import { DEFAULT_BUFFER_BYTES } from "../../session/insert-cursor.ts";
import type { Prepared } from "../../session/prepared.ts";
import { placeholderCountsDiffer } from "../../sql/bind/query-errors.ts";
import type { Plan } from "../plans/plan.ts";
import { insertEach } from "../write/batch.ts";
import type { DynamicStatement } from "./dynamic.ts";
import type { PostgresSession } from "./session.ts";

/** The buffer behind PUT and FLUSH. Each method gives the number of rows that it wrote. */
export class PutBuffer {
  /** The column type of each placeholder, where each one is a whole value. Then one plan serves every row. */
  readonly types: readonly SqlType[] | undefined;
  /** The rows that the latest write stored, also when it then failed. */
  written = 0;
  private readonly session: PostgresSession;
  private readonly statement: DynamicStatement;
  private readonly hold: boolean;
  private readonly capacity: number;
  private readonly common: Prepared<Plan> | undefined;
  private rows: (readonly [Prepared<Plan>, Row])[] = [];
  private isOpen = true;

  constructor(
    session: PostgresSession,
    statement: DynamicStatement,
    hold: boolean,
    bufferBytes = DEFAULT_BUFFER_BYTES,
  ) {
    const insert = statement.statement;
    if (insert.kind !== "insert" || insert.source.kind !== "values") throw errors.notInsertValues();
    if (!hold && !session.inTransaction && session.database.logging !== "none")
      throw errors.insertCursorNeedsTransaction();
    const columns = insertedColumnsOf(session, insert).map(({ type }) => withoutSerial(type));
    const types = insert.source.values.flatMap((value, at) =>
      value.kind === "placeholder" ? [columns[at] ?? LVARCHAR()] : [],
    );
    this.session = session;
    this.statement = statement;
    this.hold = hold;
    this.types = types.length === statement.placeholderCount ? types : undefined;
    this.common = this.types && statement.preparedFor(this.types.map((type) => ({ type })));
    this.common?.current(session);
    const rowBytes = columns.reduce((bytes, type) => bytes + byteWidth(type), 0);
    this.capacity = columns.some(isLargeObject) ? 0 : Math.max(1, Math.floor(bufferBytes / rowBytes));
    session.control.buffers.add(this);
  }

  /** Whether the next PUT will write. */
  get isFull(): boolean {
    return this.rows.length >= this.capacity;
  }

  /** Takes values of `types`. */
  async put(row: Row, prepared = this.common): Promise<number> {
    if (!this.isOpen || !prepared) throw errors.putOnClosed();
    const { placeholderCount } = this.statement;
    if (row.length !== placeholderCount) throw placeholderCountsDiffer(placeholderCount, row.length);
    const written = this.capacity > 0 && this.isFull ? await this.flush() : 0;
    this.rows.push([prepared, row]);
    return this.capacity === 0 ? this.flush() : written;
  }

  putTyped(args: readonly TypedValue[]): Promise<number> {
    return this.put(
      args.map(({ value }) => value),
      this.statement.preparedFor(args),
    );
  }

  /** The rows before one that fails stay written, and those after it are dropped. */
  async flush(): Promise<number> {
    if (!this.isOpen) throw errors.flushOnClosed();
    const { session, rows } = this;
    this.rows = [];
    this.written = 0;
    try {
      while (rows.length > 0) {
        const [[prepared]] = rows;
        const end = rows.findIndex(([other]) => other !== prepared);
        const lists = rows.splice(0, end < 0 ? rows.length : end).map(([, row]) => row);
        const { written, error } = await insertEach(prepared.current(session), lists);
        this.written += written;
        if (error) throw error;
      }
    } finally {
      session.report(this.written);
    }
    return this.written;
  }

  async close(): Promise<number> {
    try {
      return this.isOpen ? await this.flush() : 0;
    } finally {
      this.abandon("");
    }
  }

  /** Closes without writing, and says so if that loses rows. */
  abandon(reason: string): void {
    this.discard(reason);
    this.isOpen = false;
    this.session.control.buffers.delete(this);
  }

  private discard(reason: string): void {
    const { length } = this.rows.splice(0);
    if (length > 0)
      this.session.warn(
        `${length} ${length === 1 ? "row that PUT had buffered was" : "rows that PUT had buffered were"} never written: ${reason}.`,
      );
  }

  afterEnd(): void {
    this[this.hold ? "discard" : "abandon"]("the transaction was rolled back");
  }
}
