/** A folder of files: all that the store asks of its host. Every method throws an SqlError when it fails. */
export interface Disk {
  /** How a message names a file of the folder. */
  pathOf(name: string): string;
  /** The whole of a file, if there is one. */
  load(name: string): Uint8Array | undefined;
  /** Durably gives a file this content. A crash leaves either the old content or the new. */
  replace(name: string, content: Uint8Array): void;
  /** Opens a file, and durably creates it if there is none. */
  open(name: string): DiskFile;
  has(name: string): boolean;
  remove(name: string): void;
  /** A file that is gone once it is closed or the process ends. */
  openScratch(): DiskFile;
  /** Closes every file, and gives up the folder. */
  close(): void;
}

/** A crash may lose, reorder or tear any write since the last `sync`, but harms no byte outside those writes. */
export interface DiskFile {
  readonly path: string;
  size(): number;
  /** Returns how many bytes it read, which is less than `length` only at the end of the file. */
  read(target: Uint8Array, offset: number, length: number, position: number): number;
  write(source: Uint8Array, offset: number, length: number, position: number): void;
  truncate(size: number): void;
  sync(): void;
  close(): void;
}
