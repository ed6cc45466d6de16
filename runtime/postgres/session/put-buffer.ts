import type { SqlType } from "../../../stdlib/types/type.ts";
import type { Row } from "../../query/operators/execution.ts";
import { bufferLayout, warnOfLostRows } from "../../session/buffer-rules.ts";
import type { TypedValue } from "../../session/dynamic.ts";
import * as errors from "../../session/errors.ts";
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

  constructor(session: PostgresSession, statement: DynamicStatement, hold: boolean, bufferBytes?: number) {
    const { types, capacity } = bufferLayout(session, statement, hold, bufferBytes);
    this.session = session;
    this.statement = statement;
    this.hold = hold;
    this.types = types;
    this.capacity = capacity;
    this.common = this.types && statement.preparedFor(this.types.map((type) => ({ type })));
    this.common?.current(session);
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
    warnOfLostRows(this.session, this.rows.splice(0).length, reason);
  }

  afterEnd(): void {
    this[this.hold ? "discard" : "abandon"]("the transaction was rolled back");
  }
}
