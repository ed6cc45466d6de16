import { Budget, type Execution, type Row, SpilledRows } from "./execution.ts";
import { ENTRY_BYTES, hashOf, type Key, KeyTable } from "./key-table.ts";

const PARTITIONS = 16;

/**
 * The groups of a GROUP BY, in the order of their first rows. Once memory is full, the groups that exist go on taking
 * rows, and the rows of all others are set aside in partitions, each of which is then grouped in a round of its own.
 */
export class Groups<Group> {
  table = new KeyTable<Group>();
  list: Group[] = [];
  full = false;
  private readonly execution: Execution;
  private readonly budget: Budget;
  private readonly waiting: SpilledRows[] = [];
  private partitions = new Map<number, SpilledRows>();
  private round = 0;

  constructor(execution: Execution) {
    this.execution = execution;
    this.budget = new Budget(execution);
  }

  add(group: Group, first: Key, second?: Key): void {
    this.list.push(group);
    this.full = !this.table.add(group, first, second) || !this.budget.admit(group, ENTRY_BYTES);
  }

  setAside(row: Row, first: Key, second?: Key): void {
    const number = hashOf(this.round, first, second) % PARTITIONS;
    const partition = this.partitions.get(number) ?? new SpilledRows(this.execution);
    this.partitions.set(number, partition);
    partition.add(row);
  }

  /** Forgets the finished groups, and gives the rows of the next round, if any are left. */
  nextRound(): Iterable<Row> | undefined {
    this.budget.free();
    this.waiting.push(...this.partitions.values());
    const next = this.waiting.pop();
    if (!next) return undefined;
    this.partitions = new Map();
    this.table = new KeyTable();
    this.list = [];
    this.full = false;
    this.round++;
    return next.drain();
  }
}
