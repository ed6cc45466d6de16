import type { Context } from "./contexts.ts";
import { severalResults } from "./errors.ts";
import type { Session } from "./session.ts";

/** What must be in force while a routine runs. */
export interface Activation {
  readonly id: number;
  /** Absent where it is the caller's. */
  readonly context: Context | undefined;
  readonly restricted: boolean;
}

/** A cursor function between its rows. It is on the call stack only while it makes one. */
export class Resumption implements IterableIterator<unknown> {
  private readonly session: Session;
  private readonly activation: Activation;
  private readonly start: () => Generator<unknown, void>;
  private readonly convert: (row: unknown) => unknown;
  private rows: Generator<unknown, void> | undefined;

  constructor(
    session: Session,
    activation: Activation,
    start: () => Generator<unknown, void>,
    convert: (row: unknown) => unknown,
  ) {
    this.session = session;
    this.activation = activation;
    this.start = start;
    this.convert = convert;
  }

  [Symbol.iterator](): this {
    return this;
  }

  next(): IteratorResult<unknown, void> {
    const { session, activation } = this;
    const { context } = session;
    session.calls.enter(activation.id);
    if (activation.restricted) session.restricted++;
    if (activation.context) session.switchTo(activation.context);
    let next: IteratorResult<unknown, void>;
    try {
      next = (this.rows ??= this.start()).next();
    } finally {
      if (activation.restricted) session.restricted--;
      if (activation.context) session.switchTo(context);
      session.calls.leave();
    }
    if (next.done) return next;
    try {
      return { done: false, value: this.convert(next.value) };
    } catch (error) {
      this.return();
      throw error;
    }
  }

  return(): IteratorResult<unknown, void> {
    this.rows?.return();
    return { done: true, value: undefined };
  }
}

/** A cursor function where one row is expected. Where its rows are ignored, it runs to its end. */
export function onlyResult(rows: Resumption, name: string, ignored: boolean): unknown {
  let count = 0;
  let only: unknown;
  for (only of rows) if (++count > 1 && !ignored) throw severalResults(name);
  return only;
}
