import * as errors from "./errors.ts";

export function rangeBound(value: number | null): number {
  if (value === null) throw errors.nullBound();
  return value;
}

export function checkStep(first: number, last: number, step: number): void {
  if (step === 0) throw errors.zeroStep();
  if ((last - first) * step < 0) throw errors.stepLeadsAway(first, last, step);
}

/** Checks its step at once, and counts only when it is read. */
export function range(first: number, last: number, step = last < first ? -1 : 1): Iterable<number> {
  checkStep(first, last, step);
  return count(first, last, step);
}

function* count(first: number, last: number, step: number): Generator<number, void> {
  for (let value = first; (last - value) * step >= 0; value += step) yield value;
}

export function* sequence<Held>(...parts: Iterable<Held>[]): Iterable<Held> {
  for (const part of parts) yield* part;
}
