import { fromHost, type FromHost, inferHost } from "../../../stdlib/host/convert.ts";
import type { SqlType } from "../../../stdlib/types/type.ts";
import type { Value } from "../../../stdlib/types/value.ts";
import { isSystemId } from "../../catalog/database.ts";
import { findPermanent, missingRelation } from "../../catalog/lookup.ts";
import { mayExecute, RANK } from "../../catalog/privileges.ts";
import type { RoutineDefinition } from "../../catalog/schema.ts";
import type { Cursor } from "../../session/cursor.ts";
import { DynamicStatement, type TypedValue } from "../../session/dynamic.ts";
import type { Session } from "../../session/session.ts";
import type { Argument, Command, Connection, Outcome, Relation, Rows } from "../backend.ts";
import { identifier } from "../query/tree.ts";
import type { RequestClock } from "./node-clock.ts";
import { describe } from "./relations.ts";
import { shapeOf } from "./shape.ts";

const CACHED_SHAPES = 500;
/** A shape with a longer key has a long list of values in it, and seldom comes again. */
const MAX_KEY_LENGTH = 20_000;
/** A result may be read across requests, with transactions between them. */
const HOLD = { hold: true };

const converters = new WeakMap<SqlType, FromHost>();

/** One user's session with one database. It serves request after request, and keeps its plans. */
export class EmbeddedConnection implements Connection {
  readonly session: Session;
  readonly clock: RequestClock;
  private readonly beforeDrop: (database: string) => void;
  private readonly shapes = new Map<string, DynamicStatement>();

  constructor(session: Session, clock: RequestClock, beforeDrop: (database: string) => void) {
    this.session = session;
    this.clock = clock;
    this.beforeDrop = beforeDrop;
    session.deadline.enable();
    session.interruptibly = clock.interruptibly;
  }

  async databases(): Promise<string[]> {
    const { catalog, user } = this.session;
    const admits = (database: string, name: string): boolean =>
      RANK[catalog.database(database)?.accounts.get(name)?.level ?? "none"] >= RANK.connect;
    return catalog
      .databaseNames()
      .filter((name) => user === "informix" || admits(name, user) || admits(name, "public"));
  }

  async relations(): Promise<Relation[]> {
    return this.session.database.entries
      .items()
      .flatMap((entry) =>
        (entry.kind === "table" || entry.kind === "view") && !isSystemId(entry.id) ? describe(entry) : [],
      );
  }

  async relation(name: string): Promise<Relation> {
    const { session } = this;
    const found = findPermanent(session, { name }) ?? findPermanent(session, { name: name.toLowerCase() });
    if (!found || found.kind === "sequence") throw missingRelation(session, identifier(name));
    return describe(found);
  }

  async revision(relation: Relation): Promise<number | undefined> {
    const found = findPermanent(this.session, relation);
    return found?.kind === "table" ? this.session.store.rowTree(found.rows).revision : undefined;
  }

  async routines(name?: string): Promise<RoutineDefinition[]> {
    const { session } = this;
    const routines = name === undefined ? session.database.storedRoutines.items() : session.database.routines(name);
    return routines.filter((routine) => mayExecute(session, routine));
  }

  async run(command: Command): Promise<Outcome> {
    const { statement, args = [] } = command;
    if (statement.kind === "drop" && statement.object === "database") this.beforeDrop(statement.name.name);
    const { columns, count, cursor } = this.timed(() => this.prepared(command).run(this.typed(args), HOLD));
    return { columns, count, rows: cursor && this.rowsOf(cursor) };
  }

  async explain({ statement, args = [] }: Command): Promise<string> {
    const { session } = this;
    let plan = "";
    session.explain = { avoidExecute: true, write: (text) => void (plan += text) };
    try {
      this.timed(() => new DynamicStatement(session, statement, "").run(this.typed(args)).cursor?.close());
    } finally {
      session.explain = undefined;
    }
    return plan.slice(plan.indexOf("Estimated"));
  }

  // One statement around them all, which unlike BEGIN WORK also serves a database with no log.
  async atomically<T>(work: () => Promise<T>): Promise<T> {
    const { work: transaction } = this.session;
    const mark = transaction.enter();
    let result: T;
    try {
      result = await work();
    } catch (error) {
      throw transaction.abandon(mark, 0, error);
    }
    transaction.leave();
    return result;
  }

  private timed<T>(work: () => T): T {
    const { session, clock } = this;
    return session.deadline.within(clock.remaining(), () => session.outer(work));
  }

  private prepared({ statement, source }: Command): DynamicStatement {
    const { session, shapes } = this;
    // Values are placeholders, so requests of one shape have equal trees.
    const key = source === undefined ? shapeOf(statement) : undefined;
    if (key === undefined || key.length > MAX_KEY_LENGTH) return new DynamicStatement(session, statement, source ?? "");
    let prepared = shapes.get(key);
    if (!prepared) {
      if (shapes.size >= CACHED_SHAPES) shapes.clear();
      shapes.set(key, (prepared = new DynamicStatement(session, statement, "")));
    }
    return prepared;
  }

  protected typed(args: readonly Argument[]): TypedValue[] {
    return args.map(({ value, type }) => {
      if (!type) return inferHost(value, this.session);
      const convert = converters.get(type) ?? fromHost(type);
      converters.set(type, convert);
      return { type, value: convert(value, this.session) };
    });
  }

  private rowsOf(cursor: Cursor): Rows {
    const take = (count: number): Value[][] => {
      const rows: Value[][] = [];
      for (let row; rows.length < count && (row = cursor.fetch());) rows.push(row);
      return rows;
    };
    return { read: async (count) => this.timed(() => take(count)), close: async () => cursor.close() };
  }
}
