import { addExact, toExact } from "../../stdlib/decimal/exact.ts";
import type { Exact } from "../../stdlib/types/value.ts";
import type { Session } from "../session/session.ts";
import type { SequenceOptions } from "../sql/tree/definition.ts";
import type { StorageId } from "../storage/store.ts";
import { claimName, holderOf, homeForNew, type Of, putEntry, targetOf } from "./ddl/scope.ts";
import { durabilityOf, freeStorage } from "./ddl/storage.ts";
import * as errors from "./errors.ts";
import { findRelation } from "./lookup.ts";
import { hasTablePrivilege } from "./privileges.ts";
import type { Sequence } from "./schema.ts";

const INT8_MAX = 2n ** 63n - 1n;

type Range = Pick<Sequence, "increment" | "min" | "max" | "cycle">;

/** A sequence's text, read once. */
interface Steps {
  readonly increment: Exact;
  readonly min: Exact;
  readonly max: Exact;
  /** Names the sequence across ALTER and RENAME. */
  readonly key: string;
}

const steps = new WeakMap<Sequence, Steps>();
const latestValues = new WeakMap<Session, Map<string, Exact>>();

function stepsOf(sequence: Sequence): Steps {
  let known = steps.get(sequence);
  if (!known) {
    const [increment, min, max] = [sequence.increment, sequence.min, sequence.max].map((text) => toExact(BigInt(text)));
    known = { increment, min, max, key: `${sequence.database} ${sequence.id} ${sequence.created}` };
    steps.set(sequence, known);
  }
  return known;
}

/** No rollback gives a value back. */
export function nextValue(session: Session, sequence: Sequence): Exact {
  const { increment, min, max, key } = stepsOf(sequence);
  const counter = session.store.counter(sequence.counter);
  let { value } = counter;
  if (value < min || value > max) {
    if (!sequence.cycle) throw errors.sequenceExhausted(sequence.name, increment > 0);
    value = increment > 0 ? min : max;
  }
  counter.set(addExact(value, increment));
  if (!latestValues.get(session)?.set(key, value)) latestValues.set(session, new Map([[key, value]]));
  return value;
}

export function currentValue(session: Session, sequence: Sequence): Exact {
  const value = latestValues.get(session)?.get(stepsOf(sequence).key);
  if (value === undefined) throw errors.noCurrentValue(sequence.name);
  return value;
}

export function createSequence(session: Session, { name, ifNotExists, options }: Of<"createSequence">): void {
  const database = homeForNew(session, name);
  const holder = holderOf(session, database, name.name);
  if (holder && ifNotExists) return;
  const identity = claimName(
    session,
    database,
    name,
    holder?.kind === "sequence" ? errors.sequenceExists : errors.tableExists,
  );
  const range = rangeFor(options, undefined);
  const start = wholeNumber(options.start ?? (BigInt(range.increment) > 0 ? range.min : range.max));
  if (!isWithin(start, range)) throw errors.sequenceStart(false);
  const first = String(start);
  putEntry(session, {
    kind: "sequence",
    ...identity,
    ...range,
    start: first,
    restart: first,
    counter: newCounter(session, start),
  });
}

export function alterSequence(session: Session, { name, options }: Of<"alterSequence">): void {
  const old = findRelation(session, name) && targetOf(session, name);
  if (old?.kind !== "sequence") throw errors.noSuchSequence(name.name).at(name);
  if (!hasTablePrivilege(session, old, "alter")) throw errors.noTablePrivilege("alter", old.name, session.user);
  const range = rangeFor(options, old);
  const restart = options.restart ?? options.start;

  let next = restart === undefined ? BigInt(session.store.counter(old.counter).value) : wholeNumber(restart);
  const isFresh = restart !== undefined || next === BigInt(old.restart);
  const present = isFresh ? next : next - BigInt(old.increment);
  if (!isWithin(present, range)) {
    throw restart === undefined
      ? errors.sequencePassed(present < BigInt(range.min) ? "MINVALUE" : "MAXVALUE")
      : errors.sequenceStart(true);
  }
  if (!isFresh) next = present + BigInt(range.increment);
  // A new counter lets a rollback bring back the old position.
  freeStorage(session, old);
  putEntry(session, {
    ...old,
    ...range,
    restart: isFresh ? String(next) : old.restart,
    counter: newCounter(session, next),
  });
}

function newCounter(session: Session, value: bigint): StorageId {
  return session.store.createCounter(session.transaction, toExact(value), durabilityOf(session)).id;
}

function rangeFor(options: SequenceOptions, old: Range | undefined): Range {
  const increment = wholeNumber(options.increment ?? old?.increment ?? "1");
  if (increment === 0n) throw errors.sequenceStandsStill();
  const bound = (given: string | null | undefined, kept: string | undefined, open: bigint): bigint => {
    const text = given === undefined ? kept : given;
    return typeof text === "string" ? wholeNumber(text) : open;
  };
  const min = bound(options.min, old?.min, increment > 0 ? 1n : -INT8_MAX);
  const max = bound(options.max, old?.max, increment > 0 ? INT8_MAX : -1n);
  if (max < min) throw errors.sequenceBounds();
  return {
    increment: String(increment),
    min: String(min),
    max: String(max),
    cycle: options.cycle ?? old?.cycle ?? false,
  };
}

const isWithin = (value: bigint, range: Range): boolean => value >= BigInt(range.min) && value <= BigInt(range.max);

function wholeNumber(text: string): bigint {
  const value = /^[-+]?\d+$/.test(text) ? BigInt(text) : undefined;
  if (value === undefined || value > INT8_MAX || value < -INT8_MAX) throw errors.sequenceNumber(text);
  return value;
}

/** After this, CURRVAL fails again until the session's next NEXTVAL. */
export function forgetCurrentValues(session: Session): void {
  latestValues.delete(session);
}
