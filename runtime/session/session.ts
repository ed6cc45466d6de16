import type { Environment, Sqlca } from "../../stdlib/environment.ts";
import { SqlError } from "../../stdlib/errors.ts";
import type { Settings } from "../../stdlib/settings.ts";
import type { Catalog, DatabaseCatalog } from "../catalog/catalog.ts";
import { resolveDatabase } from "../catalog/lookup.ts";
import { requireConnect, resolveRole } from "../catalog/privileges.ts";
import { routineLike, storeRoutine } from "../catalog/routines.ts";
import type { RoutineDefinition, StoredRoutine, Table } from "../catalog/schema.ts";
import { forgetCurrentValues } from "../catalog/sequences.ts";
import { TemporaryTables } from "../catalog/temporary.ts";
import type { Statement } from "../sql/tree/statement.ts";
import type { Store, Transaction } from "../storage/store.ts";
import { TableAccess } from "../table/access.ts";
import type { Firing, TriggerRows } from "../table/firing.ts";
import type { AdapterWriter } from "./adapter.ts";
import { CallStack } from "./calls.ts";
import { type Authority, type Context, Contexts } from "./contexts.ts";
import { Deadline } from "./deadline.ts";
import { DynamicStatement, type Result, StatementCache, type TypedValue } from "./dynamic.ts";
import * as errors from "./errors.ts";
import { type Files, type Host, readWhole, writeWhole } from "./host.ts";
import type { Implementation } from "./implementations.ts";
import { Instance } from "./instance.ts";
import type { RoutineBody } from "./linker.ts";
import { Locks } from "./locks.ts";
import type { Activation } from "./resumption.ts";
import { ScriptCursors } from "./script-cursors.ts";
import { StandIns } from "./stand-ins.ts";
import { Work } from "./work.ts";

export type { DynamicStatement, Result, TypedValue } from "./dynamic.ts";

export interface Setup {
  readonly user: string;
  readonly settings: Settings;
  readonly host: Host;
  /** Milliseconds since 1970. */
  readonly clock?: () => number;
  /** The size of an insert cursor's buffer. */
  readonly bufferBytes?: number;
}

const NO_STATEMENT: Sqlca = { sqlcode: 0, serial: 0, serial8: 0, bigserial: 0, rowCount: 0 };

let lastStamp = 0;

/** The same text gives other types once a table that LIKE names has changed. */
const sameSignature = (a: RoutineDefinition, b: RoutineDefinition): boolean =>
  JSON.stringify([a.parameters, a.returns, a.trigger]) === JSON.stringify([b.parameters, b.returns, b.trigger]);

/** One user's connection to an instance: the state that its statements and routines run in. */
export class Session implements Environment {
  readonly instance: Instance;
  readonly store: Store;
  readonly catalog: Catalog;
  readonly options: Setup;
  readonly settings: Settings;
  readonly host: Host;
  readonly sessionId: number;
  readonly work: Work;
  readonly transaction: Transaction;
  readonly locks: Locks;
  readonly contexts: Contexts;
  readonly calls = new CallStack();
  readonly deadline = new Deadline(() => this.replan());
  readonly temporary = new TemporaryTables();
  readonly cursors = new ScriptCursors(this);
  readonly globals = new Map<string, unknown>();
  readonly sqlca: Sqlca = { ...NO_STATEMENT };
  readonly firing: Firing[] = [];
  triggerRows: TriggerRows | undefined = undefined;
  /** Above zero inside a routine that a query or data change has called. */
  restricted = 0;
  role: string | null = null;
  debugFile: { readonly path: string } | undefined = undefined;
  explain: { readonly avoidExecute: boolean; write(plan: string): void } | undefined = undefined;
  explainFile: string | undefined = undefined;
  interruptibly: Environment["interruptibly"] = undefined;
  clock: () => number;
  context: Context;
  /** Unique to this session, context and state of the schema. */
  stamp = 0;
  /** Changes with the schema, temp tables included. */
  epoch = 0;
  /** Changes when every plan is out of date. */
  version = 0;
  private seen = { catalog: -1, generation: -1, temporary: -1 };
  private tables = new WeakMap<Table, TableAccess>();
  private standIns = new StandIns(this);
  private readonly statements = new StatementCache(this);
  /** The tables that the running DDL statement has locked. */
  private readonly altered: Table[] = [];
  private emptiedAt = 0;
  private firstRole: string | null = null;
  private outerDepth = 0;
  private frozenTime: number | undefined = undefined;
  private isClosed = false;

  constructor(instance: Instance, options: Setup) {
    this.instance = instance;
    this.store = instance.store;
    this.catalog = instance.catalog;
    this.options = options;
    this.settings = options.settings;
    this.host = options.host;
    this.clock = options.clock ?? Date.now;
    this.work = new Work(this);
    this.transaction = this.work.logged;
    this.locks = new Locks(this, instance.locks);
    this.contexts = new Contexts(this.catalog);
    this.context = this.contexts.of("", { user: options.user, dba: false });
    this.sessionId = instance.attach(this);
    this.refresh();
  }

  /** A session whose routines are async writes its own adapters. */
  waitingAdapter?(writer: AdapterWriter, implementation: Implementation, activation: Activation): RoutineBody;

  get user(): string {
    return this.context.authority.user;
  }

  get authority(): Authority {
    return this.context.authority;
  }

  get serverName(): string {
    return this.instance.serverName;
  }

  get databaseName(): string {
    return this.context.database;
  }

  get database(): DatabaseCatalog {
    const database = this.catalog.database(this.context.database);
    if (!database) throw errors.noDatabase();
    return database;
  }

  get inTransaction(): boolean {
    return this.work.inTransaction;
  }

  get isShared(): boolean {
    return this.instance.sessions.size !== 1;
  }

  get files(): Files {
    if (!this.host.files) throw errors.filesNotAllowed();
    return this.host.files;
  }

  now(): number {
    return (this.frozenTime ??= this.clock());
  }

  /** Takes effect at once, even inside a statement. */
  setClock(clock: () => number): void {
    this.clock = clock;
    this.frozenTime = undefined;
  }

  readFile(path: string): Uint8Array {
    return readWhole(this.files, path);
  }

  writeFile(path: string, bytes: Uint8Array): void {
    writeWhole(this.files, path, bytes);
  }

  warn(message: string): void {
    this.host.onWarning?.(message);
  }

  /** Records the outcome of a statement. */
  report(rowCount: number, sqlcode = 0): void {
    this.sqlca.rowCount = rowCount;
    this.sqlca.sqlcode = sqlcode;
  }

  /** Records the failure of a routine's statement, and gives the error back. */
  failedAt(line: number, error: unknown): unknown {
    if (error instanceof SqlError) {
      error.line = line;
      error.span = undefined;
      this.sqlca.sqlcode = error.sqlcode;
      this.sqlca.serial = error.isamcode;
    }
    return error;
  }

  /** Selects a database, and the user's default role in it. */
  useDatabase(name: string | undefined, user = this.user): void {
    const { context } = this;
    try {
      this.switchTo(this.contexts.of(name ?? "", { user, dba: false }));
      if (name !== undefined) requireConnect(this, resolveDatabase(this, { database: name }));
    } catch (error) {
      this.switchTo(context);
      throw error;
    }
    this.role = this.firstRole = name === undefined ? null : resolveRole(this, "default");
    this.replan();
  }

  switchTo(context: Context): void {
    if (context.epoch !== this.epoch) Object.assign(context, { epoch: this.epoch, stamp: ++lastStamp });
    this.context = context;
    this.stamp = context.stamp;
  }

  /** Takes note of any change to the schema, by this session or another. */
  refresh(): void {
    const { seen, catalog, instance, temporary } = this;
    if (seen.catalog !== catalog.version || seen.generation !== instance.generation) this.replan();
    else if (seen.temporary !== temporary.version) this.nextEpoch();
  }

  replan(): void {
    this.version++;
    this.tables = new WeakMap();
    this.standIns = new StandIns(this);
    this.nextEpoch();
  }

  private nextEpoch(): void {
    this.seen = {
      catalog: this.catalog.version,
      generation: this.instance.generation,
      temporary: this.temporary.version,
    };
    this.epoch++;
    this.switchTo(this.context);
  }

  access(table: Table): TableAccess {
    const access = this.tables.get(table) ?? new TableAccess(this, table);
    this.tables.set(table, access);
    return access;
  }

  /** The table that statements bind to in this one's place. */
  standIn(table: Table): Table {
    return table.temporary ? this.standIns.for(table) : table;
  }

  temporaryCalled(name: string): Table | undefined {
    const table = this.temporary.get(name);
    return table && this.standIn(table);
  }

  requireOpen(): void {
    if (this.isClosed) throw errors.closed();
  }

  requireMayChangeData(): void {
    if (this.restricted > 0) throw errors.restricted();
    if (this.work.readOnly) throw errors.readOnly();
  }

  lockForWriting(table: Table): void {
    this.locks.acquire(this.locks.of(table));
    this.altered.push(table);
  }

  /** Starts one statement of the host's. The clock stands still until the matching `leaveOuter`. */
  enterOuter(): void {
    this.requireOpen();
    if (this.outerDepth === 0) {
      this.locks.requireSettledCatalog();
      this.frozenTime = undefined;
      this.calls.forgetProbes();
      this.refresh();
    }
    this.outerDepth++;
  }

  leaveOuter(): void {
    // A sequence may have advanced outside any change.
    if (--this.outerDepth === 0 && !this.isClosed && !this.work.inTransaction && !this.work.isInStatement)
      this.transaction.commit();
  }

  /** Gives an error that is about to reach the host the JavaScript stack that it was made without. */
  surfaced(error: unknown): unknown {
    if (error instanceof SqlError && this.outerDepth === 1) error.captureStack();
    return error;
  }

  outer<T>(work: () => T): T {
    this.enterOuter();
    try {
      return work();
    } catch (error) {
      throw this.surfaced(error);
    } finally {
      this.leaveOuter();
    }
  }

  atomically<T>(work: () => T): T {
    return this.work.atomically(work);
  }

  /** Runs DDL as an atomic statement. Only temp tables are exempt from the catalog's lock and the limits on changes. */
  changeSchema<T>(work: () => T, keepsIndexes = true): T {
    return this.atomically(() => {
      const { version } = this.catalog;
      this.altered.length = 0;
      const result = work();
      if (this.catalog.version !== version) {
        this.requireMayChangeData();
        this.locks.acquireCatalog();
      }
      for (const table of this.altered.splice(0)) if (!keepsIndexes && !table.logged) this.work.tie(table);
      this.refresh();
      return result;
    });
  }

  dynamic(text: string): DynamicStatement {
    return this.statements.get(text);
  }

  execute(text: string, args: readonly TypedValue[] = []): Result {
    return this.outer(() => this.dynamic(text).run(args));
  }

  run(statement: Statement, source: string, args: readonly TypedValue[] = []): Result {
    return this.outer(() => new DynamicStatement(this, statement, source).run(args));
  }

  createRoutine(
    definition: RoutineDefinition,
    options: { body?: RoutineBody; orReplace?: boolean; ifNotExists?: boolean },
  ): void {
    this.changeSchema(() => {
      // To install the same text again is only to give it its body.
      const installed = options.body && routineLike(this.database, definition);
      const isUnchanged = installed?.source === definition.source && sameSignature(installed, definition);
      const routine = isUnchanged ? installed : storeRoutine(this, definition, options);
      if (routine) this.instance.implementations.register(this, routine, options.body);
    });
  }

  isRunning(routine: StoredRoutine): boolean {
    return this.calls.includes(this.instance.implementations.of(routine).id);
  }

  /** A session with a new instance that starts out as a copy of this one. What is the session's own is not copied. */
  clone(): Session {
    this.requireOpen();
    const { store, options, implementations } = this.instance;
    const instance = new Instance(store.clone(), options, implementations.copy());
    const clone = new Session(instance, { ...this.options, clock: this.clock });
    clone.useDatabase(this.databaseName || undefined, this.user);
    return clone;
  }

  /** Puts the session back as it began, in the given database. It keeps its plans if they still hold. */
  reset(database = this.databaseName): void {
    const { work, options } = this;
    this.cursors.abandon();
    if (work.inTransaction) work.rollback();
    if (this.temporary.version !== this.emptiedAt) this.changeSchema(() => this.temporary.dropAll(this));
    this.emptiedAt = this.temporary.version;
    this.locks.release(true);
    if (this.globals.size > 0) this.globals.clear();
    forgetCurrentValues(this);
    work.isolation = "committed read";
    Object.assign(this.sqlca, NO_STATEMENT);
    const hasMoved =
      this.user !== options.user || this.databaseName !== database || this.role !== this.firstRole || this.explain;
    this.debugFile = this.explainFile = this.explain = undefined;
    if (hasMoved) this.useDatabase(database || undefined, options.user);
  }

  close(): void {
    if (this.isClosed) return;
    try {
      this.cursors.abandon();
      if (this.work.inTransaction) this.work.rollback();
      if (this.isShared) this.atomically(() => this.temporary.dropAll(this));
    } finally {
      this.isClosed = true;
      this.locks.release(true);
      this.replan();
      this.instance.detach(this);
    }
  }
}
