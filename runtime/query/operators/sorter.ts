import { Budget, type Execution, type Row, SpilledRows } from "./execution.ts";
import { type RowOrder, sortRows } from "./ranked-sort.ts";

/** Runs merged at once. Each costs a read buffer. */
const MERGE_WIDTH = 64;

interface Run<R extends Row> {
  readonly rows: SpilledRows<R>;
  /** How many merges made it. */
  readonly level: number;
}

/** A stable sort that turns into an external merge sort past its memory. With no order, it only keeps rows. */
export class Sorter<R extends Row = Row> {
  private readonly execution: Execution;
  private readonly order: RowOrder<R> | undefined;
  private readonly budget: Budget;
  /** Only this many of the first rows will be read. */
  private readonly keep: number;
  private readonly runs: Run<R>[] = [];
  private rows: R[] = [];
  /** No row that sorts after this one can be among those kept. */
  private cutoff: R | undefined;

  constructor(execution: Execution, order?: RowOrder<R>, keep = Infinity) {
    this.execution = execution;
    this.order = order;
    this.budget = new Budget(execution);
    this.keep = keep;
  }

  add(row: R): void {
    if (this.cutoff && this.order && this.order.compare(row, this.cutoff) >= 0) return;
    if (this.rows.push(row) > this.keep * 2 + 16) {
      this.sortRows().length = this.keep;
      this.cutoff = this.rows[this.keep - 1];
      this.budget.free();
    } else if (!this.budget.admit(row)) this.spill();
  }

  sorted(): Iterable<R> {
    if (this.runs.length > 0) {
      this.spill();
      return this.merge(this.runs);
    }
    this.budget.free();
    return this.sortRows();
  }

  private sortRows(): R[] {
    return this.order ? (this.rows = sortRows(this.rows, this.order)) : this.rows;
  }

  private spill(): void {
    const { runs } = this;
    this.addRun(this.sortRows(), 0);
    this.rows = [];
    this.budget.free();
    while (runs.length >= MERGE_WIDTH && runs[runs.length - MERGE_WIDTH].level === runs[runs.length - 1].level) {
      const merged = runs.splice(-MERGE_WIDTH);
      this.addRun(this.merge(merged), merged[0].level + 1);
    }
  }

  private addRun(sorted: Iterable<R>, level: number): void {
    const rows = new SpilledRows<R>(this.execution);
    for (const row of sorted) rows.add(row);
    this.runs.push({ rows, level });
  }

  private *merge(runs: readonly Run<R>[]): Generator<R, void> {
    const compare = this.order?.compare;
    if (!compare) {
      for (const run of runs) yield* run.rows.drain();
      return;
    }
    // The runs' next rows, the least one last. Ties go to the earlier run.
    const heads: { row: R; rest: Iterator<R, void>; order: number }[] = [];
    const advance = (rest: Iterator<R, void>, order: number): void => {
      const next = rest.next();
      if (next.done) return;
      let [low, high] = [0, heads.length];
      while (low < high) {
        const middle = (low + high) >> 1;
        if ((compare(heads[middle].row, next.value) || heads[middle].order - order) > 0) low = middle + 1;
        else high = middle;
      }
      heads.splice(low, 0, { row: next.value, rest, order });
    };
    runs.forEach((run, order) => advance(run.rows.drain(), order));
    for (let head = heads.pop(); head; head = heads.pop()) {
      yield head.row;
      advance(head.rest, head.order);
    }
  }
}
