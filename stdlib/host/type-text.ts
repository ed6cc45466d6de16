import type { SqlType } from "../types/type.ts";

/** The TypeScript type of a value that is not NULL, as an argument ("in") or as a result ("out"). */
export function hostTypeText(type: SqlType, direction: "in" | "out"): string {
  const either = (out: string, others: string): string => (direction === "in" ? `${out} | ${others}` : out);
  switch (type.kind) {
    case "smallint":
    case "integer":
    case "smallfloat":
    case "float":
      return "number";
    case "whole":
      return type.limit <= Number.MAX_SAFE_INTEGER ? "number" : "number | bigint";
    case "bigint":
    case "int8":
      return either("bigint", "number");
    case "decimal":
    case "money":
    case "floatingDecimal":
      return either("Decimal", "number | bigint | string");
    case "char":
    case "varchar":
    case "lvarchar":
    case "text":
    case "clob":
      return "string";
    case "json":
      return either("string", "object");
    case "bson":
      return either("Uint8Array", "string | object");
    case "byte":
    case "blob":
    case "opaque":
      return "Uint8Array";
    case "date":
      return either("SqlDate", "Date | string");
    case "datetime":
      return either("DateTime", "SqlDate | Date | string");
    case "interval":
      return either("Interval", "string");
    case "set":
    case "multiset":
    case "list":
      return `${direction === "in" ? "ReadonlyArray" : "Array"}<${hostTypeText(type.element, direction)}>`;
    case "row": {
      const key = (name: string): string => (/^[a-z_]\w*$/i.test(name) ? name : JSON.stringify(name));
      return `{ ${type.fields.map((field) => `${key(field.name)}: ${hostTypeText(field.type, direction)} | null`).join("; ")} }`;
    }
    case "distinct":
      return hostTypeText(type.source, direction);
    case "boolean":
    case "null":
      return type.kind;
  }
}
