import type { Result, Session } from "../../runtime/session/session.ts";
import { unloadLayout } from "../../runtime/transfer/layout.ts";
import { rowPrinter } from "../../runtime/transfer/write.ts";
import { displayText } from "../../stdlib/text/external.ts";
import { isNumeric, underlying } from "../../stdlib/types/properties.ts";
import type { Field } from "../../stdlib/types/type.ts";
import type { Value } from "../../stdlib/types/value.ts";
import { stdout } from "../streams.ts";
import { jsonPieces } from "./json.ts";
import { tableLines } from "./table.ts";

export type RowFormat = "table" | "unl" | "json";

/** Prints a result's rows as they are fetched. Once nobody reads the output, the rest stay unfetched. */
export function printRows(session: Session, { columns, cursor }: Result, format: RowFormat): void {
  if (!cursor) return;
  for (const text of pieces(session, columns, cursor, format)) {
    if (!stdout.write(text)) break;
  }
  stdout.flush();
}

function pieces(
  session: Session,
  columns: readonly Field[],
  rows: Iterable<Value[]>,
  format: RowFormat,
): Iterable<string> {
  switch (format) {
    case "unl":
      return mapped(rows, rowPrinter(columns, unloadLayout(session.settings), session));
    case "json":
      return jsonPieces(columns, rows, session);
    case "table": {
      const printers = columns.map(({ type }) => displayText(type));
      const cells = (row: Value[]): string[] =>
        row.map((value, at) => (value === null ? "NULL" : printers[at](value, session)));
      const heads = columns.map(({ name, type }) => ({ title: name, numeric: isNumeric(underlying(type)) }));
      return tableLines(heads, mapped(rows, cells));
    }
  }
}

function* mapped<From, To>(items: Iterable<From>, convert: (item: From) => To): Generator<To> {
  for (const item of items) yield convert(item);
}
