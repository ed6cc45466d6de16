import { createChunks } from "./chunks.ts";
import { Directory, ROOT_ID } from "./directory.ts";
import { closed } from "./errors.ts";
import { Health } from "./health.ts";
import { FreeMap } from "./pages/free-map.ts";
import { MemoryBacking } from "./pages/memory-backing.ts";
import { Space } from "./pages/space.ts";
import { ChunkedSpill } from "./spill.ts";
import type { Store } from "./store.ts";
import { StoreTransaction } from "./transactions/transaction.ts";

export function openStore(): Store {
  const health = new Health();
  const space = new Space("rootdbs", new MemoryBacking(8192), new FreeMap(), health);
  const directory = new Directory(health, undefined, () => space);
  directory.restore({ kind: "rows", id: ROOT_ID, durability: "unbuffered", space: space.name });
  return {
    root: directory.rowTree(ROOT_ID),
    begin: () => new StoreTransaction(directory),
    createRowTree: (transaction: StoreTransaction, { durability }) =>
      directory.rowTree(
        directory.create(transaction, { kind: "rows", id: directory.nextId, durability, space: space.name }),
      ),
    createKeyTree: (transaction: StoreTransaction, { durability }) =>
      directory.keyTree(
        directory.create(transaction, { kind: "keys", id: directory.nextId, durability, space: space.name }),
      ),
    createCounter: (transaction: StoreTransaction, value, durability) =>
      directory.counter(
        directory.create(transaction, { kind: "counter", id: directory.nextId, durability, value: String(value) }),
      ),
    rowTree: (id) => directory.rowTree(id),
    keyTree: (id) => directory.keyTree(id),
    counter: (id) => directory.counter(id),
    drop: (transaction: StoreTransaction, id) => directory.drop(transaction, id),
    createSpill: () => new ChunkedSpill(createChunks(undefined), directory.activity),
    grantMemory: () => ({ bytes: 256 << 20, release: () => {} }),
    close: () => health.halt(closed),
  };
}
