import type { Environment } from "../../stdlib/environment.ts";
import { fromHost, type FromHost, inferHost, toHost, type ToHost } from "../../stdlib/host/convert.ts";
import { NULL_TYPE } from "../../stdlib/types/type.ts";
import type { Value } from "../../stdlib/types/value.ts";
import type { RoutineDefinition, RoutineParameter } from "../catalog/schema.ts";
import { type Database, sessionOf } from "../session/database.ts";
import type { RoutineBody } from "../session/linker.ts";
import type { Session } from "../session/session.ts";
import { call, type CallSite } from "../session/sites.ts";
import { chooseOverload } from "../sql/bind/overloads.ts";
import * as errors from "./errors.ts";
import type { Cell } from "./held.ts";

export type Argument = Value | Cell<Value>;
type Linked = (session: Session, ...args: Argument[]) => unknown;

/** The parameters that a caller in JavaScript passes. The values of OUT parameters come back with the results. */
export const inputsOf = ({ parameters }: RoutineDefinition): RoutineParameter[] =>
  parameters.filter(({ mode }) => mode !== "out");

/** A routine of a built module, and the way into it from JavaScript. */
export class BuiltRoutine {
  readonly definition: RoutineDefinition;
  /** Absent for an external routine. */
  readonly body: RoutineBody | undefined;
  private entry: Entry | undefined;

  constructor(definition: RoutineDefinition, body: RoutineBody | undefined) {
    this.definition = definition;
    this.body = body;
  }

  /** Calls whichever routine has this one's name and parameter types in the database now. */
  call<Result>(db: Database, args: readonly unknown[]): Result {
    // The generated function that calls this one declares the result type that goes with the definition.
    return (this.entry ??= new Entry(this.definition)).call(sessionOf(db), args) as Result;
  }
}

export const builtRoutine = (definition: RoutineDefinition, body?: RoutineBody): BuiltRoutine =>
  new BuiltRoutine(definition, body);

/** Chooses among routines of one name by the SQL types of the arguments. */
export function callOverload<Result>(
  db: Database,
  args: readonly unknown[],
  routines: readonly BuiltRoutine[],
): Result {
  const session = sessionOf(db);
  const [built, given] = session.outer(() => overloadFor(session, args, routines));
  return built.call(db, given);
}

/** Gives the routine, and the arguments up to the last that is given. */
export function overloadFor<Built extends Pick<BuiltRoutine, "definition">>(
  env: Environment,
  args: readonly unknown[],
  routines: readonly Built[],
): [Built, unknown[]] {
  const given = args.slice(0, args.findLastIndex((arg) => arg !== undefined) + 1);
  const types = given.map((arg) => ({ type: arg === undefined ? NULL_TYPE : inferHost(arg, env).type }));
  const candidates = routines.map((built) => ({ ...built.definition, parameters: inputsOf(built.definition), built }));
  return [chooseOverload(candidates[0].name, candidates, types).routine.built, given];
}

/** Converts a routine's arguments from JavaScript's values, and its results to them. */
export class Entry {
  private readonly definition: RoutineDefinition;
  private readonly inputs: readonly FromHost[];
  /** The results, then the OUT and INOUT parameters. */
  private readonly outputs: readonly ToHost[];
  private readonly hasCells: boolean;
  private readonly whole: CallSite<Linked>;
  /** For calls that leave arguments out, by the positions of those that they give. */
  private readonly partial = new Map<string, CallSite<Linked>>();

  constructor(definition: RoutineDefinition) {
    const { parameters, returns } = definition;
    const cells = parameters.filter(({ mode }) => mode);
    this.definition = definition;
    this.inputs = inputsOf(definition).map(({ type }) => fromHost(type));
    this.outputs = [...returns, ...cells].map(({ type }) => toHost(type));
    this.hasCells = cells.length > 0;
    this.whole = this.site(parameters.map((_, position) => position));
  }

  call(session: Session, given: readonly unknown[]): unknown {
    return session.outer(() => {
      const args: Argument[] = [];
      const result = this.start(session, given, args);
      // A site with `rows` gives an iterator.
      return this.definition.cursor
        ? this.rows(session, result as Iterator<unknown>, args)
        : this.output(session, result, args);
    });
  }

  /** Fills `args`, and calls the routine with them. */
  start(session: Session, given: readonly unknown[], args: Argument[]): unknown {
    const { parameters } = this.definition;
    let missing: number[] | undefined;
    for (let position = 0, input = 0; position < parameters.length; position++) {
      const { mode } = parameters[position];
      if (mode === "out") {
        args.push({ value: null });
        continue;
      }
      const convert = this.inputs[input];
      const value = given[input++];
      if (mode) args.push({ value: convert(value, session) });
      else if (value !== undefined) args.push(convert(value, session));
      else (missing ??= []).push(position);
    }
    return this.link(session, missing)(session, ...args);
  }

  private link(session: Session, missing: readonly number[] | undefined): Linked {
    const { name, parameters } = this.definition;
    let site = missing ? this.partial.get(missing.join()) : this.whole;
    if (!site) {
      site = this.site([...parameters.keys()].filter((position) => !missing?.includes(position)));
      this.partial.set(String(missing), site);
    }
    try {
      return site.link(session);
    } catch (error) {
      throw session.database.routines(name).length === 0 ? errors.notInstalled(name) : error;
    }
  }

  private site(positions: readonly number[]): CallSite<Linked> {
    const { name, parameters, returns, cursor } = this.definition;
    const hasGap = positions.some((position, at) => position !== at);
    const args = positions.map((position) => {
      const { type, mode, name } = parameters[position];
      return { type, name: hasGap ? name : undefined, cell: mode && (true as const) };
    });
    const kind = returns.length > 0 ? "function" : "procedure";
    return call<Linked>({ name, args, returns: returns.map(({ type }) => type), rows: cursor, kind });
  }

  private *rows(session: Session, rows: Iterator<unknown>, args: readonly Argument[]): Generator<unknown, void> {
    const next = (): IteratorResult<unknown> => rows.next();
    try {
      for (let row = session.outer(next); !row.done; row = session.outer(next))
        yield this.output(session, row.value, args);
    } finally {
      rows.return?.();
    }
  }

  output(session: Session, result: unknown, args: readonly Argument[]): unknown {
    const { outputs } = this;
    const count = this.definition.returns.length;
    // A site gives one value bare, and several as an array.
    if (count === 1 && !this.hasCells) return outputs[0](result as Value, session);
    const results = count === 0 ? [] : count === 1 ? [result as Value] : (result as Value[]);
    const values = this.hasCells ? [...results, ...args.filter(isCell).map(({ value }) => value)] : results;
    const converted = values.map((value, at) => outputs[at](value, session));
    return converted.length > 1 ? converted : converted[0];
  }
}

function isCell(arg: Argument): arg is Cell<Value> {
  return typeof arg === "object" && arg !== null && "value" in arg;
}
