// genBSON.
import type { FloatingDecimal } from "../decimal/floating.ts";
import { nearestDouble } from "../decimal/parts.ts";
import { floatingToFloat } from "../decimal/rounding.ts";
import { millisecondsOf } from "../time/datetime.ts";
import { startOfDay } from "../time/ticks.ts";
import { intervalText } from "../time/time-text.ts";
import { isCollection, isLargeObject, typeText, underlying } from "../types/properties.ts";
import type { RowType, SqlType } from "../types/type.ts";
import type { Exact, Value } from "../types/value.ts";
import { bson, decode, type Document, double, encode, integer, type Node } from "./document.ts";
import { badFlag, notForDocuments } from "./errors.ts";
import { parseBson } from "./text.ts";

export function checkDocumentType(declared: SqlType): void {
  const type = underlying(declared);
  if (isLargeObject(type) || type.kind === "opaque") throw notForDocuments(typeText(type));
  if (isCollection(type)) checkDocumentType(type.element);
  if (type.kind === "row") for (const field of type.fields) checkDocumentType(field.type);
}

// A value has no tag, so each cast rests on the type.
function nodeOf(value: Value, type: SqlType, keepNulls: boolean): Node {
  if (value === null) return null;
  switch (type.kind) {
    case "smallint":
    case "integer":
    case "whole":
      return integer(BigInt(value as Exact));
    case "bigint":
    case "int8":
      return BigInt(value as Exact);
    case "decimal":
    case "money":
      return double(nearestDouble(value as Exact, -type.scale));
    case "floatingDecimal":
      return double(floatingToFloat(value as FloatingDecimal));
    case "float":
    case "smallfloat":
      return double((value as number) + 0);
    case "date":
      return new Date(millisecondsOf(startOfDay(value as number)));
    case "datetime":
      return new Date(millisecondsOf(value as Exact));
    case "interval":
      return intervalText(value as Exact, type);
    case "bson":
      return decode(value as Uint8Array);
    case "json":
      return decode(parseBson(value as string));
    case "row":
      return fieldsOf(value as readonly Value[], type, keepNulls);
    case "set":
    case "multiset":
    case "list":
      return (value as readonly Value[]).map((element) => nodeOf(element, type.element, keepNulls));
    case "distinct":
      return nodeOf(value, type.source, keepNulls);
    default:
      return value as string | boolean;
  }
}

function fieldsOf(row: readonly Value[], { fields }: RowType, keepNulls: boolean): Document {
  const document: Document = new Map();
  fields.forEach(({ name, type }, index) => {
    if (keepNulls || row[index] !== null) document.set(name, nodeOf(row[index], type, keepNulls));
  });
  return document;
}

function flag(name: string, value: number): boolean {
  if (value !== 0 && value !== 1) throw badFlag(name, value);
  return value === 1;
}

export function genBson(row: readonly Value[], type: RowType, keepNulls: number, skipId: number): Uint8Array {
  const fields = fieldsOf(row, type, flag("keep_nulls", keepNulls));
  return encode(flag("skip_id", skipId) ? fields : new Map([["_id", new (bson().ObjectId)()], ...fields]));
}
