import { copyIn, Scratch, viewOf } from "./bytes.ts";
import type { Chunks } from "./chunks.ts";
import type { Activity } from "./stats.ts";
import type { Spill } from "./store.ts";

const CHUNK_BYTES = 32 << 10;
const LENGTH_BYTES = 4;

/** Records as  length u32, bytes,  packed into chunks. */
export class ChunkedSpill implements Spill {
  private readonly chunks: Chunks;
  private readonly activity: Activity;
  private buffer = new Scratch();
  private used = 0;

  constructor(chunks: Chunks, activity: Activity) {
    this.chunks = chunks;
    this.activity = activity;
    activity.spills++;
  }

  append(record: Uint8Array, length: number): void {
    const size = LENGTH_BYTES + length;
    if (this.used + size > this.buffer.bytes.length) {
      this.flush();
      this.buffer.reserve(Math.max(size, CHUNK_BYTES));
    }
    this.buffer.view.setUint32(this.used, length, true);
    copyIn(record, 0, this.buffer, this.used + LENGTH_BYTES, length);
    this.used += size;
  }

  *read(): Iterable<Uint8Array> {
    this.flush();
    // The reader takes over the buffer, so a merge of many runs holds one buffer for each.
    let largest = this.buffer.bytes;
    this.buffer = new Scratch();
    for (let index = 0; index < this.chunks.count; index++) {
      const chunk = this.chunks.get(index, largest);
      if (chunk.length > largest.length) largest = chunk;
      const view = viewOf(chunk);
      for (let at = 0; at < chunk.length;) {
        const start = at + LENGTH_BYTES;
        at = start + view.getUint32(at, true);
        yield chunk.subarray(start, at);
      }
    }
  }

  discard(): void {
    this.chunks.truncate(0);
    this.buffer = new Scratch();
    this.used = 0;
  }

  private flush(): void {
    if (this.used === 0) return;
    if (this.chunks.push(this.buffer.bytes.subarray(0, this.used))) this.buffer = new Scratch();
    this.activity.spilledBytes += this.used;
    this.used = 0;
  }
}
