import { type Region, SLACK_BYTES, viewOf } from "../bytes.ts";

/** The memory of one page: `bytes` from `base` on. */
export interface Frame extends Region {
  readonly base: number;
}

const FIRST_SLAB_FRAMES = 8;
const MAX_SLAB_BYTES = 4 << 20;

/** Cuts frames from slabs that double in size, so memory is taken as it is used and the collector sees few objects. */
export class FrameAllocator {
  readonly pageBytes: number;
  private slab: Region | undefined = undefined;
  private slabBytes = 0;
  private usedBytes = 0;

  constructor(pageBytes: number) {
    this.pageBytes = pageBytes;
  }

  take(): Frame {
    if (this.slab === undefined || this.usedBytes + this.pageBytes > this.slabBytes) {
      this.slabBytes = Math.min(Math.max(this.slabBytes * 2, FIRST_SLAB_FRAMES * this.pageBytes), MAX_SLAB_BYTES);
      const bytes = new Uint8Array(this.slabBytes + SLACK_BYTES);
      this.slab = { bytes, view: viewOf(bytes) };
      this.usedBytes = 0;
    }
    const base = this.usedBytes;
    this.usedBytes += this.pageBytes;
    return { bytes: this.slab.bytes, view: this.slab.view, base };
  }
}
