import type { LruStats } from "../stats.ts";
import type { FileBacking } from "./file-backing.ts";
import type { Page } from "./page.ts";
import type { Space } from "./space.ts";

/** The value of `Page.usedAt` for a page that nobody has asked for since its queue last looked at it. */
export const UNUSED = -1;

/** What a pool knows of one of its pages. */
export class PoolBuffer {
  readonly page: Page;
  space: Space;
  backing: FileBacking;
  queue: LruQueue;
  list: BufferList | undefined = undefined;
  older: PoolBuffer | undefined = undefined;
  newer: PoolBuffer | undefined = undefined;
  /** The pool's clock when the page came in. */
  enteredAt = 0;
  /** The physical log must be durable up to here before the page is written. */
  imageEnd = 0;

  constructor(page: Page, space: Space, backing: FileBacking, queue: LruQueue) {
    this.page = page;
    this.space = space;
    this.backing = backing;
    this.queue = queue;
  }
}

class BufferList {
  oldest: PoolBuffer | undefined = undefined;
  length = 0;
  dirtyCount = 0;
  private newest: PoolBuffer | undefined = undefined;

  add(buffer: PoolBuffer): void {
    buffer.list?.remove(buffer);
    buffer.list = this;
    buffer.older = this.newest;
    if (this.newest === undefined) this.oldest = buffer;
    else this.newest.newer = buffer;
    this.newest = buffer;
    this.length++;
    if (buffer.page.dirty) this.dirtyCount++;
  }

  remove(buffer: PoolBuffer): void {
    const { older, newer } = buffer;
    if (older === undefined) this.oldest = newer;
    else older.newer = newer;
    if (newer === undefined) this.newest = older;
    else newer.older = older;
    buffer.list = buffer.older = buffer.newer = undefined;
    this.length--;
    if (buffer.page.dirty) this.dirtyCount--;
  }
}

/**
 * One LRU queue, in two parts. A page enters `low`, and moves to `high` only if it is used again while there, so one
 * pass over a large table churns `low` alone. A use costs the reader one store: pages move only when room is needed.
 */
export class LruQueue {
  readonly low = new BufferList();
  readonly high = new BufferList();
  /** In the order in which they became dirty. */
  readonly dirty = new Set<PoolBuffer>();

  get length(): number {
    return this.low.length + this.high.length;
  }

  setDirty(buffer: PoolBuffer, isDirty: boolean): void {
    if (buffer.page.dirty === isDirty) return;
    buffer.page.dirty = isDirty;
    if (isDirty) this.dirty.add(buffer);
    else this.dirty.delete(buffer);
    if (buffer.list !== undefined) buffer.list.dirtyCount += isDirty ? 1 : -1;
  }

  /** The page to evict. Uses within `burst` ticks of a page's arrival are part of the use that brought it in. */
  victim(burst: number): PoolBuffer | undefined {
    const { low, high, length } = this;
    for (let tries = 2 * length; tries > 0; tries--) {
      const isLow = low.length > length >> 3;
      const buffer = isLow ? low.oldest : high.oldest;
      if (buffer === undefined) break;
      const { page } = buffer;
      const isHot = isLow ? page.usedAt > buffer.enteredAt + burst : page.usedAt !== UNUSED;
      if (!isHot && page.pins === 0) return buffer;
      page.usedAt = UNUSED;
      high.add(buffer);
    }
    return undefined;
  }

  stats(): LruStats {
    return { low: this.low.length, high: this.high.length, dirty: this.dirty.size, dirtyLow: this.low.dirtyCount };
  }
}
