// A page, little-endian:
//
//   0 checksum u32   4 stamp u32   8 level u8   10 slots u16   12 top u16   14 cell bytes u16
//   16 previous u32  20 next u32   24 slots, growing up ... free ... cells, growing down from the end to `top`
//
// A slot is  row id u32, cell offset u16, cell size u16.  An overflow page uses only `next`, and data follows it.

export const CHECKSUM_AT = 0;
export const STAMP_AT = 4;
export const LEVEL_AT = 8;
export const COUNT_AT = 10;
export const TOP_AT = 12;
export const CELL_BYTES_AT = 14;
export const PREVIOUS_AT = 16;
export const NEXT_AT = 20;
export const HEADER_BYTES = 24;
export const SLOT_BYTES = 8;

/** Set in a cell's size when the cell ends with a pointer to overflow pages:  first page u32, length u32. */
export const LONG = 0x8000;
export const SIZE_MASK = 0x7fff;
export const POINTER_BYTES = 8;

/** A branch's cell starts with the number of its child. */
export const CHILD_BYTES = 4;

/** How much of a long key stays in its cell, so that most comparisons need no overflow page. */
export const LONG_KEY_PREFIX_BYTES = 64;

export const LEAF_LEVEL = 0;
export const OVERFLOW_LEVEL = 255;

/** Pages are numbered from 1. */
export const NO_PAGE = 0;
export const MAX_ROWID = 0xffffffff;
