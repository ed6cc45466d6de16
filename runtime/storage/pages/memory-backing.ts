import { invariant } from "../../../stdlib/errors.ts";
import { copy } from "../bytes.ts";
import { type Frame, FrameAllocator } from "./frames.ts";
import { Page } from "./page.ts";
import type { Backing, PoolMeter, Space } from "./space.ts";

/** Frames by page number, which several stores read and none writes. */
type Image = readonly (Frame | undefined)[];

/** Pages that never leave memory. A dirty page owns its frame; a clean one shares it with a clone. */
export class MemoryBacking implements Backing {
  readonly pageBytes: number;
  readonly meter: PoolMeter;
  readonly location = "memory";
  private readonly frames: FrameAllocator;
  private readonly spare: Page[] = [];
  private image: Image;
  private changedSinceImage = false;

  constructor(pageBytes: number, meter: PoolMeter, image: Image = []) {
    this.pageBytes = pageBytes;
    this.meter = meter;
    this.frames = new FrameAllocator(pageBytes);
    this.image = image;
  }

  load(_space: Space, number: number): Page {
    const frame = this.image[number];
    invariant(frame !== undefined, "a page that is not resident is in the shared image");
    const page = new Page(frame, this.pageBytes);
    page.number = number;
    return page;
  }

  create(_space: Space, number: number): Page {
    const page = this.spare.pop() ?? new Page(this.frames.take(), this.pageBytes);
    page.number = number;
    page.dirty = this.changedSinceImage = true;
    return page;
  }

  willChange(page: Page): void {
    const frame = this.frames.take();
    copy(page, page.base, frame, frame.base, this.pageBytes);
    page.moveTo(frame);
    page.dirty = this.changedSinceImage = true;
  }

  discard(page: Page): void {
    if (page.dirty) this.spare.push(page);
  }

  checkStored(): void {
    // Memory holds the only copy.
  }

  /** A backing with the same pages. From now on each side copies a page when it first changes it. */
  share(space: Space, meter: PoolMeter): MemoryBacking {
    if (this.changedSinceImage) {
      const image = this.image.concat(new Array<undefined>(space.freeMap.pageCount + 1 - this.image.length));
      for (let number = 1; number < image.length; number++) {
        const page = space.table.get(number);
        if (page === undefined || !page.dirty) continue;
        image[number] = page.frame;
        page.dirty = false;
      }
      this.image = image;
      this.changedSinceImage = false;
    }
    return new MemoryBacking(this.pageBytes, meter, this.image);
  }
}
