import { invariant } from "../../../stdlib/errors.ts";

/** A set of page numbers, one bit each. */
export class PageSet {
  private words = new Int32Array(4);

  has(number: number): boolean {
    const index = number >>> 5;
    return index < this.words.length && (this.words[index] & (1 << number)) !== 0;
  }

  add(number: number): void {
    const index = number >>> 5;
    if (index >= this.words.length) {
      const words = new Int32Array(index * 2);
      words.set(this.words);
      this.words = words;
    }
    this.words[index] |= 1 << number;
  }

  delete(number: number): void {
    if (this.has(number)) this.words[number >>> 5] ^= 1 << number;
  }

  /** The lowest member that is at least `from`, or -1. */
  first(from: number): number {
    const { words } = this;
    for (let index = from >>> 5, mask = -1 << from; index < words.length; index++, mask = -1) {
      const word = words[index] & mask;
      if (word !== 0) return index * 32 + 31 - Math.clz32(word & -word);
    }
    return -1;
  }

  copy(): PageSet {
    const set = new PageSet();
    set.words = this.words.slice();
    return set;
  }
}

/** Consecutive pages: the first, and how many. */
export type PageRun = readonly [first: number, count: number];

/** Which pages of a space are in use. The lowest free page goes first, which keeps files dense and scans in order. */
export class FreeMap {
  /** The highest page number that was ever given out. */
  pageCount = 0;
  freeCount = 0;
  private free = new PageSet();
  private lowestFree = 1;

  static of(pageCount: number, runs: readonly PageRun[]): FreeMap {
    const map = new FreeMap();
    map.pageCount = pageCount;
    for (const [first, count] of runs) for (let number = first; number < first + count; number++) map.release(number);
    return map;
  }

  isUsed(number: number): boolean {
    return number >= 1 && number <= this.pageCount && !this.free.has(number);
  }

  take(): number {
    if (this.freeCount === 0) return ++this.pageCount;
    const number = this.free.first(this.lowestFree);
    this.free.delete(number);
    this.freeCount--;
    this.lowestFree = number + 1;
    return number;
  }

  release(number: number): void {
    invariant(this.isUsed(number), "only a page in use is freed");
    if (this.freeCount === 0 || number < this.lowestFree) this.lowestFree = number;
    this.free.add(number);
    this.freeCount++;
  }

  runs(): PageRun[] {
    const runs: PageRun[] = [];
    for (let first = this.free.first(0); first !== -1;) {
      let end = first + 1;
      while (this.free.has(end)) end++;
      runs.push([first, end - first]);
      first = this.free.first(end);
    }
    return runs;
  }

  copy(): FreeMap {
    const map = new FreeMap();
    map.pageCount = this.pageCount;
    map.freeCount = this.freeCount;
    map.free = this.free.copy();
    map.lowestFree = this.lowestFree;
    return map;
  }
}
