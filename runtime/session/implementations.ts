import { typeText, withoutSerial } from "../../stdlib/types/properties.ts";
import type { Field } from "../../stdlib/types/type.ts";
import { findRelation } from "../catalog/lookup.ts";
import type { StoredRoutine } from "../catalog/schema.ts";
import * as errors from "./errors.ts";
import { hostBody, type HostFunction } from "./host-routines.ts";
import type { RoutineBody } from "./linker.ts";
import type { Session } from "./session.ts";

let lastId = 0;

/** A body compiled from stored text, with tests that what the compiler looked up is still as it was. */
interface Compiled {
  readonly body: RoutineBody;
  readonly assumptions: readonly ((session: Session) => boolean)[];
}

const holds = (compiled: Compiled | undefined, session: Session): compiled is Compiled =>
  compiled !== undefined && compiled.assumptions.every((test) => test(session));

/** The code of one routine. Callers read `body` at each call, so that it can be compiled late, and again. */
export class Implementation {
  readonly id = ++lastId;
  body: RoutineBody;
  private readonly routine: StoredRoutine;
  private readonly installed: RoutineBody | undefined;
  private compiled: Compiled | undefined;
  /** The latest compilation in this instance or any of its clones, which can mostly use each other's. */
  private readonly shared: { latest?: Compiled };

  constructor(routine: StoredRoutine, installed?: RoutineBody, shared = {}) {
    this.routine = routine;
    this.installed = installed;
    this.shared = shared;
    this.body = installed ?? this.compileAndRun;
  }

  copy(): Implementation {
    return new Implementation(this.routine, this.installed, this.shared);
  }

  /** Called whenever a call is linked to it, which is after any change to the catalog. */
  revalidate(session: Session): void {
    const { trigger, name } = this.routine;
    if (!this.installed) {
      if (!holds(this.compiled, session)) this.body = this.compileAndRun;
    } else if (trigger && this.triggerColumns(session) !== columnsText(trigger.row.fields)) {
      throw errors.outdated(name, `is for other columns than ${trigger.table} has now, which has changed`);
    }
  }

  private triggerColumns(session: Session): string {
    const { trigger, database } = this.routine;
    const table = trigger && findRelation(session, { name: trigger.table, database });
    return columnsText(table && "columns" in table ? table.columns : []);
  }

  private readonly compileAndRun: RoutineBody = (session, ...args) => {
    const { latest } = this.shared;
    this.compiled = this.shared.latest = holds(latest, session) ? latest : this.compile(session);
    this.body = this.compiled.body;
    return this.body(session, ...args);
  };

  private compile(session: Session): Compiled {
    const { routine } = this;
    const { compiler } = session.instance.options;
    if (routine.external) throw errors.notImplemented(routine.name, routine.external.language);
    if (!compiler) throw errors.needsCompiler(`The stored routine ${routine.name}`);
    const [polls, columns] = [session.deadline.enabled, this.triggerColumns(session)];
    const assumptions = [
      (later: Session) => (polls || !later.deadline.enabled) && this.triggerColumns(later) === columns,
    ];
    const body = compiler.compile(session, routine, (name) => {
      const callees = (now: Session): readonly StoredRoutine[] =>
        now.catalog.database(routine.database)?.routines(name) ?? [];
      const seen = signaturesText(callees(session));
      assumptions.push((later) => signaturesText(callees(later)) === seen);
      return callees(session);
    });
    return { body, assumptions };
  }
}

const columnsText = (columns: readonly Field[]): string =>
  JSON.stringify(columns.map(({ name, type }) => [name, typeText(withoutSerial(type))]));

const signaturesText = (routines: readonly StoredRoutine[]): string =>
  JSON.stringify(routines.map(({ kind, parameters, returns, cursor }) => [kind, parameters, returns, cursor]));

/** An instance's code for its routines. A database stores only their text, which is also what finds the code. */
export class Implementations {
  private readonly bySource = new Map<string, Map<string, Implementation>>();
  private readonly standIns = new Map<
    string,
    { readonly fn: HostFunction; readonly made: WeakMap<StoredRoutine, Implementation> }
  >();

  copy(): Implementations {
    const copy = new Implementations();
    for (const [database, known] of this.bySource) {
      copy.bySource.set(
        database,
        new Map(Array.from(known, ([source, implementation]) => [source, implementation.copy()])),
      );
    }
    for (const [key, standIn] of this.standIns) copy.standIns.set(key, standIn);
    return copy;
  }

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
    const use = (standIn: typeof old): void => {
      if (standIn) this.standIns.set(key, standIn);
      else this.standIns.delete(key);
      session.instance.generation++;
      // It holds at once, so that a spy can step aside and call the routine.
      session.refresh();
    };
    use({ fn, made: new WeakMap() });
    return () => use(old);
  }

  private in(database: string): Map<string, Implementation> {
    const known = this.bySource.get(database) ?? new Map<string, Implementation>();
    this.bySource.set(database, known);
    return known;
  }
}
