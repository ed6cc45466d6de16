import { SqlError } from "../errors.ts";

export const badLength = (type: string, sqlcode: number, limit: number): SqlError =>
  new SqlError(sqlcode, `${type} is not a valid type: its length must be from 1 to ${limit}.`, { subject: type });

export const badReserve = (type: string): SqlError =>
  new SqlError(-651, `${type} reserves more than its length.`, { subject: type });

export const badPrecision = (type: string): SqlError =>
  new SqlError(-366, `${type} is not a valid type.`, {
    subject: type,
    hint: "The precision runs from 1 to 32, and the scale from 0 to the precision.",
  });

export const badQualifier = (type: string, reason: string): SqlError =>
  new SqlError(-1268, `${type} is not a valid type: ${reason}.`, { subject: type });

export const badElementType = (type: string): SqlError =>
  new SqlError(-9982, `A collection cannot hold ${type} elements.`, { subject: type });

export const repeatedField = (name: string): SqlError =>
  new SqlError(-328, `The row type has two fields named ${name}.`, { subject: name });
