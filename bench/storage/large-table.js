// Loads, indexes and sorts a table far larger than its 32 MB buffer pool, then reads it with a skewed workload.
// After a build:  node bench/storage/large-table.js [GIGABYTES]
import { strictEqual } from "node:assert";
import { mkdtempSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { open } from "../../dist/runtime.js";

const NOTE_CHARACTERS = 460;
const ROW_BYTES = 500;
const MAX_PROCESS_MB = 300;
const MIN_CACHED_PERCENT = 95;

/** 98% of lookups go to rows that are spread over the whole table, and whose pages take about half of the pool. */
const HOT_ROWS = 4000;
const HOT_PERCENT = 98;
const LOOKUPS = 500_000;

const rows = Math.ceil((Number(process.argv[2] ?? 2) * 2 ** 30) / ROW_BYTES);
const folder = mkdtempSync(join(tmpdir(), "splc-bench-"));
const db = open(folder, { config: { BUFFERPOOL: "size=2k,memory=32mb" } });

/** A permutation of the integers, so that accounts are distinct and in no order. */
const accountOf = (id) => Math.imul(id, 0x2545f491) & 0x7fffffff;
const peakMegabytes = () => Math.round(process.resourceUsage().maxRSS / 1024);

function phase(name, run) {
  const start = performance.now();
  const note = run();
  const seconds = ((performance.now() - start) / 1000).toFixed(1);
  console.log(`${name.padEnd(8)} ${seconds.padStart(6)} s   peak ${peakMegabytes()} MB   ${note ?? ""}`);
}

function load() {
  db.execute("CREATE TABLE postings (id INT PRIMARY KEY, account INT, amount INT, note LVARCHAR(500))");
  db.transaction(() => {
    const feed = db.insertCursor("INSERT INTO postings VALUES (?, ?, ?, ?)");
    for (let id = 1; id <= rows; id++)
      feed.put([id, accountOf(id), id % 1000, `${accountOf(id)}`.padEnd(NOTE_CHARACTERS, ".")]);
    feed.close();
  });
  db.execute("EXECUTE FUNCTION task('checkpoint')");
  return `${rows} rows in one transaction, ${(statSync(join(folder, "rootdbs.pages")).size / 2 ** 30).toFixed(2)} GB`;
}

/** The API returns whole results, so all but the last few sorted rows are skipped. */
function sort() {
  const { spilledBytes } = db.stats().activity;
  const last = db.execute(`SELECT SKIP ${rows - 3} note FROM postings ORDER BY note`).rows.flat();
  const [[greatest]] = db.execute("SELECT MAX(note) FROM postings").rows;
  strictEqual(last.length === 3 && last[0] < last[1] && last[1] < last[2] && last[2], greatest);
  return `${((db.stats().activity.spilledBytes - spilledBytes) / 2 ** 30).toFixed(2)} GB spilled`;
}

let seed = 1;
const below = (limit) => (seed = (seed * 48271) % 0x7fffffff) % limit;

function lookUp(count) {
  for (let done = 0; done < count; done++) {
    const id = 1 + (below(100) < HOT_PERCENT ? Math.floor((below(HOT_ROWS) * rows) / HOT_ROWS) : below(rows));
    strictEqual(db.execute("SELECT amount FROM postings WHERE account = ?", [accountOf(id)]).rows[0][0], id % 1000);
  }
}

let cachedPercent = 0;

function readSkewed() {
  const [before] = db.stats().pools;
  lookUp(LOOKUPS);
  const [after] = db.stats().pools;
  const misses = after.diskReads - before.diskReads;
  cachedPercent = 100 * (1 - misses / (after.bufferReads - before.bufferReads));
  return `${cachedPercent.toFixed(2)}% of page reads cached, ${(misses / LOOKUPS).toFixed(3)} misses for each lookup`;
}

try {
  phase("load", load);
  phase("index", () => void db.execute("CREATE INDEX by_account ON postings (account)"));
  phase("sort", sort);
  phase("lookups", readSkewed);
} finally {
  db.close();
  rmSync(folder, { recursive: true });
}

if (peakMegabytes() >= MAX_PROCESS_MB || cachedPercent < MIN_CACHED_PERCENT) {
  console.error(`Missed a target: under ${MAX_PROCESS_MB} MB, and at least ${MIN_CACHED_PERCENT}% cached.`);
  process.exitCode = 1;
}
