/** Counted from 1. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

/** Finds the line and column of offsets into one text. */
export class Lines {
  private readonly starts = [0];
  private readonly firstLine: number;

  /** `firstLine` is for a text that was cut out of a longer one. */
  constructor(text: string, firstLine = 1) {
    this.firstLine = firstLine;
    for (const { index, 0: ending } of text.matchAll(/\r\n?|\n/g)) this.starts.push(index + ending.length);
  }

  line(offset: number): number {
    return this.firstLine + this.indexAt(offset);
  }

  position(offset: number): Position {
    const index = this.indexAt(offset);
    return { line: this.firstLine + index, column: offset - this.starts[index] + 1 };
  }

  private indexAt(offset: number): number {
    let low = 0;
    let high = this.starts.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.starts[middle] <= offset) low = middle;
      else high = middle - 1;
    }
    return low;
  }
}
