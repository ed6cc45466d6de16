import { SqlError } from "../../../stdlib/errors.ts";
import type { Field, SqlType } from "../../../stdlib/types/type.ts";
import type { Value } from "../../../stdlib/types/value.ts";
import type { DynamicStatement as Parsed, TypedValue } from "../../session/dynamic.ts";
import { Prepared } from "../../session/prepared.ts";
import { isCursorStatement } from "../../session/script-cursors.ts";
import { placeholderCountsDiffer } from "../../sql/bind/query-errors.ts";
import type { Statement } from "../../sql/tree/statement.ts";
import type { Plan } from "../plans/plan.ts";
import { planStatement } from "../plans/statement.ts";
import type { Cursor } from "./cursor.ts";
import type { PostgresSession } from "./session.ts";

/** A NULL has a type of its own, so one statement can meet many lists of types. */
const PLANS_PER_STATEMENT = 32;

/** A statement that gives rows has a cursor, which its caller drains or closes, unless it asked for them whole. */
export interface Result {
  readonly columns: readonly Field[];
  readonly cursor?: Cursor;
  readonly rows?: Value[][];
  readonly count: number;
}

export interface RunOptions {
  readonly hold?: boolean;
  readonly whole?: boolean;
}

/** A statement from text, planned for each list of argument types that it is run with. */
export class DynamicStatement {
  readonly statement: Statement;
  readonly placeholderCount: number;
  private readonly session: PostgresSession;
  private readonly source: string;
  private readonly plans: { readonly types: readonly SqlType[]; readonly prepared: Prepared<Plan> }[] = [];

  constructor(session: PostgresSession, { statement, placeholderCount }: Parsed, source: string) {
    this.session = session;
    this.statement = statement;
    this.placeholderCount = placeholderCount;
    this.source = source;
  }

  async run(args: readonly TypedValue[], { hold = false, whole = false }: RunOptions = {}): Promise<Result> {
    const { session, statement } = this;
    try {
      if (isCursorStatement(statement)) return await session.scriptCursors.run(statement, this.source);
      const plan = this.preparedFor(args).current(session);
      const values = args.map(({ value }) => value);
      const { columns } = plan;
      if (columns.length > 0 && whole) return { columns, rows: await plan.all(values), count: 0 };
      if (columns.length > 0) return { columns, cursor: await plan.open(values, hold), count: 0 };
      await plan.run(
        values,
        "currentOf" in statement && statement.currentOf ? session.scriptCursors.open(statement.currentOf) : undefined,
      );
      return { columns, count: statement.kind === "execute" ? 0 : session.sqlca.rowCount };
    } catch (error) {
      throw error instanceof SqlError ? error.at(statement) : error;
    }
  }

  preparedFor(args: readonly Pick<TypedValue, "type">[]): Prepared<Plan> {
    if (args.length !== this.placeholderCount) throw placeholderCountsDiffer(this.placeholderCount, args.length);
    const known = this.plans.find(({ types }) => types.every((type, at) => type === args[at].type));
    if (known) return known.prepared;
    const placeholders = args.map(({ type }) => type);
    const prepared = new Prepared(() =>
      planStatement(this.session, this.statement, { placeholders, source: this.source }),
    );
    if (this.plans.push({ types: placeholders, prepared }) > PLANS_PER_STATEMENT) this.plans.shift();
    return prepared;
  }
}
