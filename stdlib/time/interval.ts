import { absExact, mod, subtractExact } from "../decimal/exact.ts";
import type { Exact } from "../types/value.ts";
import { intervalOverflow } from "./errors.ts";

/** `bound` is the least magnitude that does not fit. Every bound is a double exactly. */
export function checkInterval(value: Exact, bound: number): Exact {
  if (absExact(value) < bound) return value;
  throw intervalOverflow();
}

/** Drops the fields finer than a unit. */
export function truncateInterval(value: Exact, unit: number): Exact {
  return subtractExact(value, mod(value, unit));
}
