import type { Page } from "./page.ts";

const FIRST_BUCKETS = 64;

function emptyBuckets(count: number): (Page | undefined)[] {
  return new Array<Page | undefined>(count).fill(undefined);
}

/** The resident pages of one space. Page numbers are dense, so their low bits make a hash that seldom collides. */
export class PageTable {
  size = 0;
  private buckets = emptyBuckets(FIRST_BUCKETS);
  private mask = FIRST_BUCKETS - 1;

  get bucketCount(): number {
    return this.buckets.length;
  }

  get(number: number): Page | undefined {
    let page = this.buckets[number & this.mask];
    while (page !== undefined && page.number !== number) page = page.nextInBucket;
    return page;
  }

  add(page: Page): void {
    if (this.size++ > this.mask) {
      const pages = this.pages();
      this.buckets = emptyBuckets(this.buckets.length * 2);
      this.mask = this.buckets.length - 1;
      for (const resident of pages) this.link(resident);
    }
    this.link(page);
  }

  /** Forgets a resident page, and tells the cursors that stand on it. */
  delete(page: Page): void {
    const index = page.number & this.mask;
    let before = this.buckets[index];
    if (before === page) this.buckets[index] = page.nextInBucket;
    else {
      while (before !== undefined && before.nextInBucket !== page) before = before.nextInBucket;
      if (before !== undefined) before.nextInBucket = page.nextInBucket;
    }
    this.size--;
    page.invalidate();
  }

  clear(): void {
    for (const page of this.pages()) page.invalidate();
    this.buckets = emptyBuckets(FIRST_BUCKETS);
    this.mask = FIRST_BUCKETS - 1;
    this.size = 0;
  }

  pages(): Page[] {
    const pages: Page[] = [];
    for (let page of this.buckets) for (; page !== undefined; page = page.nextInBucket) pages.push(page);
    return pages;
  }

  private link(page: Page): void {
    const index = page.number & this.mask;
    page.nextInBucket = this.buckets[index];
    this.buckets[index] = page;
  }
}
