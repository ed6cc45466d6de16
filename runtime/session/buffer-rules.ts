// What an insert cursor's buffer is like on every back end.
import { byteWidth, isLargeObject, withoutSerial } from "../../stdlib/types/properties.ts";
import { LVARCHAR, type SqlType } from "../../stdlib/types/type.ts";
import { insertedColumnsOf } from "./batch.ts";
import type { DynamicStatement } from "./dynamic.ts";
import * as errors from "./errors.ts";
import type { Session } from "./session.ts";

const DEFAULT_BUFFER_BYTES = 4096;

interface BufferLayout {
  readonly types: readonly SqlType[] | undefined;
  /** In rows. With none, each PUT writes at once. */
  readonly capacity: number;
}

/** It refuses a cursor that may not be opened. */
export function bufferLayout(
  session: Session,
  { statement: insert, placeholderCount }: Pick<DynamicStatement, "statement" | "placeholderCount">,
  hold: boolean,
  bufferBytes = DEFAULT_BUFFER_BYTES,
): BufferLayout {
  if (insert.kind !== "insert" || insert.source.kind !== "values") throw errors.notInsertValues();
  if (!hold && !session.inTransaction && session.database.logging !== "none")
    throw errors.insertCursorNeedsTransaction();
  const columns = insertedColumnsOf(session, insert).map(({ type }) => withoutSerial(type));
  const types = insert.source.values.flatMap((value, at) =>
    value.kind === "placeholder" ? [columns[at] ?? LVARCHAR()] : [],
  );
  const rowBytes = columns.reduce((bytes, type) => bytes + byteWidth(type), 0);
  return {
    types: types.length === placeholderCount ? types : undefined,
    capacity: columns.some(isLargeObject) ? 0 : Math.max(1, Math.floor(bufferBytes / rowBytes)),
  };
}

export function warnOfLostRows(session: Session, count: number, reason: string): void {
  if (count === 0) return;
  const rows = count === 1 ? "row that PUT had buffered was" : "rows that PUT had buffered were";
  session.warn(`${count} ${rows} never written: ${reason}.`);
}
