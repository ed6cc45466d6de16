import { SqlError } from "../errors.ts";

export const badJson = (text: string, offset: number): SqlError =>
  new SqlError(
    -9660,
    `The JSON text is not valid at ${JSON.stringify(text.slice(offset, offset + 20))} (offset ${offset}).`,
  );

export const badBson = (cause: unknown): SqlError => new SqlError(-9660, "The document is not valid BSON.", { cause });

export const badUpdate = (reason: string): SqlError => new SqlError(-9659, `BSON_UPDATE cannot do this: ${reason}.`);

export const badFlag = (name: string, value: number): SqlError =>
  new SqlError(-1428, `genBSON's ${name} must be 0 or 1, not ${value}.`, { subject: name });

export const notForDocuments = (type: string): SqlError =>
  new SqlError(-9634, `genBSON cannot convert ${type}.`, { subject: type });
