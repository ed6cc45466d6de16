import type { TableAccess } from "../../table/access.ts";

/** Keeps an open cursor from meeting a row again after an update has moved its key further along the index. */
export class Visits {
  private readonly table: TableAccess;
  private readonly keyChanges: number;
  /** A list is cheaper, and is enough until some key changes. */
  private readonly list: number[] = [];
  private set: Set<number> | undefined;

  constructor(table: TableAccess) {
    this.table = table;
    this.keyChanges = table.keyChanges;
  }

  isFirst(rowid: number): boolean {
    if (this.table.keyChanges === this.keyChanges) return this.list.push(rowid) > 0;
    const set = (this.set ??= new Set(this.list));
    return set.size < set.add(rowid).size;
  }
}
