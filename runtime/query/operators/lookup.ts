import type { Value } from "../../../stdlib/types/value.ts";
import type { KeyTree, RowTree, Transaction } from "../../storage/store.ts";
import { ByteWriter, readValue } from "../../table/bytes.ts";
import { Budget, type Execution, type Row } from "./execution.ts";
import { ENTRY_BYTES, hashOf, type Key, KeyTable } from "./key-table.ts";

const NO_ROWS: readonly Row[] = [];

/** The built side of a hash join. Past its memory it moves to pages, and is searched there. */
export class Lookup {
  private readonly execution: Execution;
  private readonly budget: Budget;
  private table = new KeyTable<Row[]>();
  private paged: PagedLookup | undefined;

  constructor(execution: Execution) {
    this.execution = execution;
    this.budget = new Budget(execution);
  }

  add(row: Row, first: Key, second?: Key): void {
    if (this.paged) return this.paged.add(row, first, second);
    const rows = this.table.get(first, second);
    const hasRoom = rows ? rows.push(row) > 0 : this.table.add([row], first, second);
    if (!hasRoom || !this.budget.admit(row, ENTRY_BYTES * 2)) this.spill();
  }

  find(first: Key, second?: Key): readonly Row[] {
    return this.paged ? this.paged.find(first, second) : (this.table.get(first, second) ?? NO_ROWS);
  }

  private spill(): void {
    const paged = (this.paged = new PagedLookup(this.execution));
    this.table.forEach((rows, first, second) => rows.forEach((row) => paged.add(row, first, second)));
    this.table = new KeyTable();
    this.budget.free();
  }
}

/** Rows in one temporary tree, found through another by the hash of their keys. */
class PagedLookup {
  private readonly transaction: Transaction;
  private readonly rows: RowTree;
  private readonly hashes: KeyTree;
  private readonly record = new ByteWriter();
  private readonly hash = new Uint8Array([0, 0, 0, 0, 0xff]);

  constructor(execution: Execution) {
    const { store } = execution;
    const transaction = (this.transaction = store.begin());
    this.rows = store.createRowTree(transaction, { durability: "temporary" });
    this.hashes = store.createKeyTree(transaction, { durability: "temporary" });
    execution.onRelease(() => {
      for (const tree of [this.rows, this.hashes]) store.drop(transaction, tree.id);
      transaction.commit();
    });
  }

  add(row: Row, first: Key, second?: Key): void {
    const { transaction, record } = this;
    record.length = 0;
    record.value([first, second ?? null, row]);
    const rowid = this.rows.insert(transaction, record.bytes, record.length);
    this.hashes.insert(transaction, this.hashed(first, second), 4, rowid);
    // Nothing here is ever undone, so no undo need pile up.
    transaction.commit();
  }

  find(first: Key, second?: Key): Row[] {
    const [entries, rows, hash] = [this.hashes.cursor(), this.rows.cursor(), this.hashed(first, second)];
    const found: Row[] = [];
    for (entries.range(hash, 4, hash, 5); entries.next() && rows.find(entries.rowid);) {
      // As `add` wrote it.
      const [itsFirst, itsSecond, row] = readValue(rows.bytes, rows.offset) as [Value, Value, Row];
      if (itsFirst === first && itsSecond === (second ?? null)) found.push(row);
    }
    return found;
  }

  private hashed(first: Key, second?: Key): Uint8Array {
    const hash = hashOf(0, first, second);
    for (let at = 0; at < 4; at++) this.hash[at] = hash >>> (at * 8);
    return this.hash;
  }
}
