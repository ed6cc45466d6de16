import { SqlError } from "../errors.ts";
import { isLargeObject, isNumeric, isString, typeText } from "../types/properties.ts";
import type { SqlType } from "../types/type.ts";

const isTemporal = ({ kind }: SqlType): boolean => kind === "date" || kind === "datetime" || kind === "interval";
const isClassic = (type: SqlType): boolean => isNumeric(type) || isString(type) || isTemporal(type);
const listed = (types: readonly SqlType[]): string => types.map(typeText).join(" and ");

export function noCast(from: SqlType, to: SqlType): SqlError {
  const hint =
    from.kind === "interval" && isNumeric(to)
      ? "Cast the interval to a CHAR first."
      : from.kind === "distinct" || to.kind === "distinct"
        ? "A distinct type needs an explicit cast, to or from its source type."
        : undefined;
  const sqlcode = isClassic(from) && isClassic(to) ? -1260 : -9634;
  return new SqlError(sqlcode, `There is no cast from ${typeText(from)} to ${typeText(to)}.`, { hint });
}

export function noOperator(operator: string, types: readonly SqlType[]): SqlError {
  const isTime = types.every(isClassic) && types.some(isTemporal);
  const sqlcode = types.some(isLargeObject) ? -615 : isTime ? -1266 : -674;
  return new SqlError(sqlcode, `${operator} cannot be applied to ${listed(types)}.`, { subject: operator });
}

export const intervalTooFine = (time: SqlType, interval: SqlType): SqlError =>
  new SqlError(-1266, `${typeText(time)} lacks fields that ${typeText(interval)} has.`, {
    hint: "Widen the value with EXTEND first.",
  });

export const noCommonType = (types: readonly SqlType[]): SqlError =>
  new SqlError(-800, `${listed(types)} cannot be results of one expression.`, {
    hint: "Cast one to the other's type.",
  });

export const notAString = (type: SqlType): SqlError =>
  new SqlError(-219, `LIKE and MATCHES take strings, not ${typeText(type)}.`);

export const notSubscriptable = (type: SqlType): SqlError =>
  new SqlError(-305, `Only a string takes a subscript, and this is ${typeText(type)}.`);

export const badSubscript = (from: number, to: number, type: SqlType): SqlError =>
  new SqlError(from < 1 || from > to ? -307 : -306, `[${from},${to}] is not a range within ${typeText(type)}.`);

export const noSuchField = (name: string, type: SqlType): SqlError =>
  new SqlError(-217, `${typeText(type)} has no field named ${name}.`, { subject: name });

export const unknownOption = (option: string): SqlError =>
  new SqlError(-728, `DBINFO has no option ${JSON.stringify(option)} with these arguments.`, { subject: option });
