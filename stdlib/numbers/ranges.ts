// The checks that storing a number makes. Informix's ranges are symmetric: the lowest bit pattern means NULL.
import { tooManyDigits } from "../decimal/errors.ts";
import { absExact, bigPower, POWERS, toExact } from "../decimal/exact.ts";
import { fixedText } from "../decimal/text.ts";
import type { Exact } from "../types/value.ts";
import { beyondBigint, beyondFloat, beyondInteger, beyondSmallfloat, beyondSmallint } from "./errors.ts";

export function checkSmallint(value: Exact): number {
  if (typeof value === "number" && value <= 32767 && value >= -32767) return value | 0;
  throw beyondSmallint(value);
}

export function checkInteger(value: Exact): number {
  if (typeof value === "number" && value <= 2147483647 && value >= -2147483647) return value | 0;
  throw beyondInteger(value);
}

export function checkBigint(value: Exact): Exact {
  if (typeof value === "number" || absExact(value) <= 9223372036854775807n) return value;
  throw beyondBigint(value);
}

export function checkWhole(value: Exact, limit: number): Exact {
  if (absExact(value) <= limit) return value;
  throw beyondInteger(value);
}

/** For a precision of at most 15 digits. */
export function checkDecimal(value: Exact, precision: number, scale: number): number {
  if (typeof value === "number" && Math.abs(value) < POWERS[precision]) return value;
  throw overflow(value, precision, scale);
}

/** For a precision of 16 digits or more, which every safe integer fits. */
export function checkWideDecimal(value: Exact, precision: number, scale: number): Exact {
  return typeof value === "number" ? value : checkBigDecimal(value, precision, scale);
}

function checkBigDecimal(value: bigint, precision: number, scale: number): bigint {
  if (absExact(value) < bigPower(precision)) return value;
  throw overflow(value, precision, scale);
}

function overflow(value: Exact, precision: number, scale: number): Error {
  return tooManyDigits(fixedText(value, scale), precision, scale);
}

export function checkFloat(value: number): number {
  if (Number.isFinite(value)) return value + 0;
  throw beyondFloat();
}

export function checkSmallfloat(value: number): number {
  const narrowed = Math.fround(value);
  if (Number.isFinite(narrowed)) return narrowed + 0;
  throw beyondSmallfloat(value);
}

export function truncateFloat(value: number): Exact {
  return Math.abs(value) <= 9007199254740991 ? Math.trunc(value) + 0 : toExact(BigInt(value));
}
