import type { Page } from "../pages/page.ts";

/** The first index in `[low, high)` whose row id is at least `rowid`, or `high`. */
function bisect(page: Page, rowid: number, low: number, high: number): number {
  while (low < high) {
    const middle = (low + high) >> 1;
    if (page.rowidAt(middle) < rowid) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The first index of a leaf whose row id is at least `rowid`. Where no row was deleted, the first guess is right. */
export function searchRowLeaf(leaf: Page, rowid: number): number {
  const { count } = leaf;
  if (count === 0) return 0;
  const guess = rowid - leaf.rowidAt(0);
  if (guess <= 0) return 0;
  if (guess >= count) return bisect(leaf, rowid, 0, count);
  return leaf.rowidAt(guess) === rowid ? guess : bisect(leaf, rowid, 0, guess);
}

/** The slot of a branch whose child covers `rowid`. Children hold about as many rows each, so it interpolates. */
export function searchRowBranch(branch: Page, rowid: number): number {
  const last = branch.count - 1;
  if (last === 0) return 0;
  const highest = branch.rowidAt(last);
  if (rowid >= highest) return last;
  const lowest = branch.rowidAt(1);
  if (rowid < lowest) return 0;
  const guess = 1 + ((((rowid - lowest) * (last - 1)) / (highest - lowest)) | 0);
  if (branch.rowidAt(guess) > rowid) {
    return branch.rowidAt(guess - 1) <= rowid ? guess - 1 : bisect(branch, rowid + 1, 1, guess) - 1;
  }
  return branch.rowidAt(guess + 1) > rowid ? guess : bisect(branch, rowid + 1, guess + 2, last) - 1;
}
