import type { Session } from "../session/session.ts";
import { namesOf } from "./database.ts";
import { freeStorage } from "./ddl/storage.ts";
import type { Table } from "./schema.ts";
import { memoryLedger, Shelf } from "./shelf.ts";

/** The temp tables of one session. */
export class TemporaryTables {
  /** When the session began. */
  readonly since = Date.now();
  #version = 0;
  #lastId = 0;
  readonly tables = new Shelf<number, Table>(
    memoryLedger(() => this.#version++),
    (table) => table.id,
  );
  readonly byIndex = this.tables.lookup((table) => namesOf(table.indexes));
  readonly #byName = this.tables.lookup((table) => [table.name]);

  get version(): number {
    return this.#version;
  }

  get(name: string): Table | undefined {
    return this.#byName.first(name);
  }

  byId(id: number): Table | undefined {
    return this.tables.get(id);
  }

  /** Positive and never given twice. A table takes its negation, so that no tabid can be mistaken for it. */
  nextId(): number {
    return ++this.#lastId;
  }

  dropAll(session: Session): void {
    for (const table of this.tables.items()) freeStorage(session, table);
    this.tables.clear(session.transaction);
  }
}
