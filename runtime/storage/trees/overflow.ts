import { copy, copyIn, type Region, type Scratch } from "../bytes.ts";
import { HEADER_BYTES, NO_PAGE, OVERFLOW_LEVEL, POINTER_BYTES, SIZE_MASK } from "../pages/layout.ts";
import type { Page } from "../pages/page.ts";
import type { Space } from "../pages/space.ts";

/** Up to this many pages, a chain is part of an ordinary row, and may become as hot as the row. */
const SHORT_CHAIN_PAGES = 4;

export function chainPages(space: Space, length: number): number {
  return Math.ceil(length / (space.pageBytes - HEADER_BYTES));
}

/** The address of the pointer that ends a long cell. */
export function pointerAt(page: Page, index: number): number {
  return page.cellAt(index) + (page.sizeAt(index) & SIZE_MASK) - POINTER_BYTES;
}

/** Stores bytes on a chain of new pages, and writes the pointer to them at `to` in `cell`. */
export function writeChain(
  space: Space,
  source: Uint8Array,
  from: number,
  length: number,
  cell: Region,
  to: number,
): void {
  const room = space.pageBytes - HEADER_BYTES;
  let page = space.allocate(OVERFLOW_LEVEL);
  cell.view.setUint32(to, page.number, true);
  cell.view.setUint32(to + 4, length, true);
  for (let done = 0; ; done += room) {
    copyIn(source, from + done, page, page.base + HEADER_BYTES, Math.min(room, length - done));
    if (done + room >= length) return;
    page.pins++;
    const next = space.allocate(OVERFLOW_LEVEL);
    page.pins--;
    page.next = next.number;
    page = next;
  }
}

/** Copies all that a long cell points to into `target`, and returns its length. `owner` stays resident. */
export function readChain(space: Space, owner: Page, index: number, target: Scratch): number {
  const pointer = pointerAt(owner, index);
  const length = owner.view.getUint32(pointer + 4, true);
  const room = space.pageBytes - HEADER_BYTES;
  const isShort = length <= SHORT_CHAIN_PAGES * room;
  target.reserve(length);
  owner.pins++;
  try {
    for (let done = 0, number = owner.view.getUint32(pointer, true); done < length; done += room) {
      const page = space.getInPass(number, isShort ? 0 : Infinity);
      copy(page, page.base + HEADER_BYTES, target, done, Math.min(room, length - done));
      number = page.next;
    }
  } finally {
    owner.pins--;
  }
  return length;
}

/** Frees the pages that a long cell points to, and returns how many they were. `owner` stays resident. */
export function freeChain(space: Space, owner: Page, index: number): number {
  let freed = 0;
  owner.pins++;
  try {
    for (let number = owner.view.getUint32(pointerAt(owner, index), true); number !== NO_PAGE; freed++) {
      const { next } = space.getInPass(number, Infinity);
      space.free(number);
      number = next;
    }
  } finally {
    owner.pins--;
  }
  return freed;
}
