import { invariant } from "../../stdlib/errors.ts";
import { isLargeObject, underlying } from "../../stdlib/types/properties.ts";
import type { Value } from "../../stdlib/types/value.ts";
import type { Table } from "../catalog/schema.ts";
import type { RowCursor, RowTree, Store, Transaction } from "../storage/store.ts";
import { ByteWriter, readValue } from "./bytes.ts";

/** A table's TEXT, BYTE, BLOB and CLOB values lie in a tree of their own. A stored row holds their row ids. */
export class LargeObjects {
  readonly columns: readonly number[];
  private readonly tree: RowTree;
  private readonly cursor: RowCursor;

  static of(store: Store, table: Table): LargeObjects | undefined {
    const columns = table.columns.flatMap(({ type }, at) => (isLargeObject(underlying(type)) ? [at] : []));
    if (columns.length === 0) return undefined;
    invariant(table.largeObjects !== undefined, "a table with large objects has a tree for them");
    return new LargeObjects(store.rowTree(table.largeObjects), columns);
  }

  private constructor(tree: RowTree, columns: readonly number[]) {
    this.tree = tree;
    this.columns = columns;
    this.cursor = tree.cursor();
  }

  read(id: Value): Value {
    if (id === null) return null;
    invariant(this.cursor.find(Number(id)), "a row's large object exists");
    return readValue(this.cursor.bytes, this.cursor.offset);
  }

  /** The row with values in place of ids. */
  resolve(stored: readonly Value[]): Value[] {
    const row = stored.slice();
    for (const column of this.columns) row[column] = this.read(stored[column]);
    return row;
  }

  /** Stores the values, and gives the row with ids in their place. */
  put(transaction: Transaction, row: readonly Value[], columns = this.columns): Value[] {
    const stored = row.slice();
    for (const column of columns) {
      if (row[column] === null) continue;
      // A shared buffer would keep the size of the largest object for good.
      const record = new ByteWriter();
      record.value(row[column]);
      stored[column] = this.tree.insert(transaction, record.bytes, record.length);
    }
    return stored;
  }

  delete(transaction: Transaction, stored: readonly Value[], columns = this.columns): void {
    for (const column of columns) if (stored[column] !== null) this.tree.delete(transaction, Number(stored[column]));
  }
}
