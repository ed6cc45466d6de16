import { SqlError, untrappable } from "../../../stdlib/errors.ts";

export const misplaced = (what: string, hint?: string): SqlError =>
  new SqlError(-201, `${what} cannot stand here.`, { hint });

export const tooMany = (what: string, limit: number): SqlError =>
  untrappable(new SqlError(-722, `There are more than ${limit} ${what}, which is the limit.`));

export const badSubscript = (): SqlError =>
  new SqlError(-307, "A subscript must be a whole-number constant.", {
    hint: "Use SUBSTR for positions that are computed.",
  });

export const wrongArgumentCount = (name: string): SqlError =>
  new SqlError(-674, `${name.toUpperCase()} does not take this number of arguments.`, { subject: name, isam: -111 });
