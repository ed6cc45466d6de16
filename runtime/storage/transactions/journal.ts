import type { StoredCounter } from "../counter.ts";
import type { Description } from "../directory.ts";
import type { BTree } from "../trees/btree.ts";
import type { RowStore } from "../trees/row-tree.ts";
import type { StoreTransaction } from "./transaction.ts";

/**
 * What a store on disk is told of changes to all but temporary trees. It hears of each change just before the change
 * is made, while every tree is whole, so it may take a checkpoint, roll a transaction back, or refuse by throwing.
 */
export interface Journal {
  /** For ROW_INSERT, KEY_INSERT and KEY_DELETE, which carry all that is needed to redo and to undo them. */
  entry(
    transaction: StoreTransaction,
    kind: number,
    tree: BTree,
    rowid: number,
    bytes: Uint8Array,
    length: number,
  ): void;
  /** For ROW_UPDATE and ROW_DELETE, which also need the row as it was. */
  rewrite(
    transaction: StoreTransaction,
    kind: number,
    tree: RowStore,
    rowid: number,
    bytes: Uint8Array,
    length: number,
  ): void;
  create(transaction: StoreTransaction, description: Description): void;
  drop(transaction: StoreTransaction, target: BTree | StoredCounter): void;
  /** The counter has changed since it was last logged. */
  counterChanged(counter: StoredCounter): void;
  /** One logged change has been taken back. */
  undone(transaction: StoreTransaction): void;
  endUndo(transaction: StoreTransaction): void;
  commit(transaction: StoreTransaction): void;
  /** The commit is complete, and what it dropped is free. */
  committed(): void;
}
