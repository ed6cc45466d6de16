import { sameType, typeText } from "../../stdlib/types/properties.ts";
import type { SqlType } from "../../stdlib/types/type.ts";
import type { Value } from "../../stdlib/types/value.ts";
import type { Session } from "../session/session.ts";
import * as errors from "./errors.ts";
import type { Cell } from "./held.ts";

export function defined<Held>(value: Held, name: string): Held {
  if (value === undefined) throw errors.undefinedVariable(name);
  return value;
}

interface Global extends Cell<Value> {
  readonly type: SqlType;
}

/** The first declaration to run gives a global its type and its value, for the rest of the session. */
export function globalVariable<Held extends Value>(
  session: Session,
  name: string,
  [type]: readonly SqlType[],
  initial: Held,
): Cell<Held> {
  // Only this function writes to the session's globals.
  const databases = session.globals as Map<string, Map<string, Global>>;
  let globals = databases.get(session.databaseName);
  if (!globals) databases.set(session.databaseName, (globals = new Map()));
  let global = globals.get(name);
  if (!global) globals.set(name, (global = { type, value: initial }));
  if (!sameType(global.type, type)) throw errors.globalRetyped(name, typeText(global.type), typeText(type));
  // Its SQL type has just been checked.
  return global as Cell<Value> as Cell<Held>;
}

export function isTriggeredBy(session: Session, event: string): boolean {
  return session.triggerRows?.event === event;
}

/** The row that an event lacks, such as OLD for an INSERT, is all NULL. */
export function triggerRow(session: Session, age: "old" | "new", width: number): Value[] {
  return session.triggerRows?.[age] ?? new Array<Value>(width).fill(null);
}
