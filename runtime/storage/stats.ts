/** What the trees and transactions of a store have done since it opened. */
export class Activity {
  /** Cursors made. */
  opens = 0;
  /** Searches of an index. */
  starts = 0;
  /** Rows shown by cursors. */
  reads = 0;
  writes = 0;
  rewrites = 0;
  deletes = 0;
  commits = 0;
  rollbacks = 0;
  sequentialScans = 0;
  spills = 0;
  spilledBytes = 0;
}
