import { sameType, withoutSerial } from "../../stdlib/types/properties.ts";
import { findRelation } from "../catalog/lookup.ts";
import type { StoredRoutine } from "../catalog/schema.ts";
import * as errors from "./errors.ts";
import { hostBody, type HostFunction } from "./host-routines.ts";
import type { RoutineBody } from "./linker.ts";
import type { Session } from "./session.ts";

let lastId = 0;

/** The code of one routine. Callers read `body` at each call, so that it can be compiled late, and again. */
export class Implementation {
  readonly id = ++lastId;
  body: RoutineBody;
  private readonly routine: StoredRoutine;
  private readonly isInstalled: boolean;
  /** Each tells whether something that the compiler looked up is still as it was. */
  private assumptions: ((session: Session) => boolean)[] = [];

  constructor(routine: StoredRoutine, body?: RoutineBody) {
    this.routine = routine;
    this.isInstalled = body !== undefined;
    this.body = body ?? this.compileAndRun;
  }

  /** Called whenever a call is linked to it, which is after any change to the catalog. */
  revalidate(session: Session): void {
    const { trigger, name, database } = this.routine;
    if (!this.isInstalled) {
      if (!this.assumptions.every((holds) => holds(session))) this.body = this.compileAndRun;
    } else if (trigger) {
      const table = findRelation(session, { name: trigger.table, database });
      const columns = table && "columns" in table ? table.columns : [];
      const { fields } = trigger.row;
      const isAsBuilt =
        fields.length === columns.length &&
        fields.every(
          (field, at) => field.name === columns[at].name && sameType(field.type, withoutSerial(columns[at].type)),
        );
      if (!isAsBuilt) throw errors.outdated(trigger.table, `has had its columns changed, for ${name},`);
    }
  }

  private readonly compileAndRun: RoutineBody = (session, ...args) => {
    const { routine } = this;
    const { compiler } = session.instance.options;
    if (routine.external) throw errors.notImplemented(routine.name, routine.external.language);
    if (!compiler) throw errors.needsCompiler(`The stored routine ${routine.name}`);
    const assumptions: Implementation["assumptions"] = [];
    const watch = <T>(look: (session: Session) => T): T => {
      const seen = look(session);
      assumptions.push((later) => look(later) === seen);
      return seen;
    };
    const { trigger, database } = routine;
    if (trigger) watch((now) => findRelation(now, { name: trigger.table, database }));
    this.body = compiler.compile(
      session,
      routine,
      (name) => watch((now) => now.catalog.database(database)?.routines(name)) ?? [],
    );
    this.assumptions = assumptions;
    return this.body(session, ...args);
  };
}

/** An instance's code for its routines. A database stores only their text, which is also what finds the code. */
export class Implementations {
  private readonly bySource = new Map<string, Map<string, Implementation>>();
  private readonly standIns = new Map<
    string,
    { readonly fn: HostFunction; readonly made: WeakMap<StoredRoutine, Implementation> }
  >();

  of(routine: StoredRoutine): Implementation {
    const standIn = this.standIns.get(`${routine.database}:${routine.name}`);
    if (standIn) {
      const made =
        standIn.made.get(routine) ??
        new Implementation({ ...routine, trigger: undefined }, hostBody(routine, standIn.fn));
      standIn.made.set(routine, made);
      return made;
    }
    const known = this.in(routine.database);
    const implementation = known.get(routine.source) ?? new Implementation(routine);
    known.set(routine.source, implementation);
    return implementation;
  }

  register(session: Session, routine: StoredRoutine, body: RoutineBody | undefined): void {
    const known = this.in(routine.database);
    const old = known.get(routine.source);
    known.set(routine.source, new Implementation(routine, body));
    session.transaction.onRollback(() => (old ? known.set(routine.source, old) : known.delete(routine.source)));
    session.instance.generation++;
  }

  /** Puts a function of the host's in the place of every routine of that name. Gives the way back. */
  replace(session: Session, name: string, fn: HostFunction): () => void {
    const key = `${session.databaseName}:${name}`;
    const old = this.standIns.get(key);
    this.standIns.set(key, { fn, made: new WeakMap() });
    session.instance.generation++;
    return () => {
      if (old) this.standIns.set(key, old);
      else this.standIns.delete(key);
      session.instance.generation++;
    };
  }

  private in(database: string): Map<string, Implementation> {
    const known = this.bySource.get(database) ?? new Map<string, Implementation>();
    this.bySource.set(database, known);
    return known;
  }
}
