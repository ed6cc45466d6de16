import { isSystemId, type DatabaseCatalog } from "../../runtime/catalog/database.ts";
import type { Logging } from "../../runtime/catalog/schema.ts";
import type { Session } from "../../runtime/session/session.ts";
import { CommandError, UsageError } from "../errors.ts";

const LOG_CLAUSES: Record<Logging, string> = {
  unbuffered: "WITH LOG",
  buffered: "WITH BUFFERED LOG",
  ansi: "WITH LOG MODE ANSI",
  none: "",
};

/** Gives the name as the catalog has it. It is then safe in SQL text and as a file name. */
export function checkDatabaseName(name: string): string {
  if (/^[\p{L}_][\p{L}\d_$]{0,127}$/u.test(name)) return name.toLowerCase();
  throw new UsageError(
    `${name} cannot be the name of a database.`,
    "Name one of letters, digits and _ with --database.",
  );
}

export function isEmpty({ entries, storedRoutines, types, aggregates, casts }: DatabaseCatalog): boolean {
  const others = [storedRoutines, types, aggregates, casts];
  return entries.items().every(({ id }) => isSystemId(id)) && others.every((shelf) => shelf.items().length === 0);
}

/** The database that an import makes and selects. It replaces no other but an unused `main`. */
export class NewDatabase {
  readonly #session: Session;
  readonly #name: string;
  readonly #replacedMain: boolean;

  constructor(session: Session, name: string, logging: Logging) {
    this.#session = session;
    this.#name = name;
    const existing = session.catalog.database(name);
    if (existing && !(name === "main" && isEmpty(existing))) {
      const hint = `Import under another name with --database, or first run: DROP DATABASE ${name};`;
      throw new CommandError(`The database ${name} exists already.`, hint);
    }
    this.#replacedMain = existing !== undefined;
    if (existing) this.#drop();
    session.execute(`CREATE DATABASE ${name} ${LOG_CLAUSES[logging]}`);
  }

  discard(): void {
    if (this.#session.inTransaction) this.#session.execute("ROLLBACK WORK");
    this.#drop();
    if (this.#replacedMain) this.#session.execute("CREATE DATABASE main WITH LOG");
  }

  #drop(): void {
    this.#session.useDatabase(undefined);
    this.#session.execute(`DROP DATABASE ${this.#name}`);
  }
}
