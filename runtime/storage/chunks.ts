import { viewOf } from "./bytes.ts";
import { checksum } from "./checksum.ts";
import type { Disk, DiskFile } from "./disk.ts";
import { DamageError } from "./errors.ts";

/** A list of byte strings that is kept out of the way: in a scratch file where there is a disk, else in memory. */
export interface Chunks {
  readonly count: number;
  /** Tells whether it kept `bytes` itself, which the caller must then leave alone. */
  push(bytes: Uint8Array): boolean;
  /** The result may lie in `spare`. */
  get(index: number, spare: Uint8Array): Uint8Array;
  truncate(count: number): void;
}

export function createChunks(disk: Disk | undefined): Chunks {
  return disk === undefined ? new MemoryChunks() : new FileChunks(disk);
}

class MemoryChunks implements Chunks {
  private readonly chunks: Uint8Array[] = [];

  get count(): number {
    return this.chunks.length;
  }

  push(bytes: Uint8Array): boolean {
    this.chunks.push(bytes);
    return true;
  }

  get(index: number): Uint8Array {
    return this.chunks[index];
  }

  truncate(count: number): void {
    this.chunks.length = count;
  }
}

class FileChunks implements Chunks {
  private readonly disk: Disk;
  private file: DiskFile | undefined = undefined;
  private readonly bounds = [0];
  private readonly checksums: number[] = [];

  constructor(disk: Disk) {
    this.disk = disk;
  }

  get count(): number {
    return this.checksums.length;
  }

  push(bytes: Uint8Array): boolean {
    const position = this.bounds[this.count];
    this.opened().write(bytes, 0, bytes.length, position);
    this.bounds.push(position + bytes.length);
    this.checksums.push(checksum(viewOf(bytes), 0, bytes.length, 0));
    return false;
  }

  get(index: number, spare: Uint8Array): Uint8Array {
    const file = this.opened();
    const length = this.bounds[index + 1] - this.bounds[index];
    const bytes = length <= spare.length ? spare.subarray(0, length) : new Uint8Array(length);
    const isWhole = file.read(bytes, 0, length, this.bounds[index]) === length;
    if (!isWhole || checksum(viewOf(bytes), 0, length, 0) !== this.checksums[index]) {
      throw new DamageError(file.path, undefined, "its checksum is wrong");
    }
    return bytes;
  }

  truncate(count: number): void {
    this.checksums.length = count;
    this.bounds.length = count + 1;
    if (count > 0) return;
    this.file?.close();
    this.file = undefined;
  }

  private opened(): DiskFile {
    return (this.file ??= this.disk.openScratch());
  }
}
