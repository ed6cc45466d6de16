import { SqlError } from "../errors.ts";

export const nullElement = (): SqlError => new SqlError(-9978, "A collection cannot hold NULL.");

export const nullCollection = (): SqlError =>
  new SqlError(-9976, "The collection is NULL.", { hint: "Give it a value first, such as LIST{}." });

export const badPosition = (position: number): SqlError =>
  new SqlError(-9980, `INSERT AT takes a position from 1 in a LIST, and was given ${position}.`);

export const badLiteral = (text: string, type: string): SqlError =>
  new SqlError(-9634, `${JSON.stringify(text)} is not a literal of ${type}.`, { subject: text });
