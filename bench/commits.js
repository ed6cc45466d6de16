// One row a transaction, each on disk before the next begins. The two engines take turns, since disks drift.
import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { join } from "node:path";
import Sqlite from "better-sqlite3";
import { open } from "../dist/runtime.js";
import { ROOT } from "./processes.js";
import { median, timed } from "./statistics.js";

const COMMITS = 1000;
const ROUNDS = 9;
const TABLE = "CREATE TABLE ledger (id INTEGER PRIMARY KEY, account INTEGER, memo VARCHAR(40))";
const INSERT = "INSERT INTO ledger VALUES (?, ?, ?)";

/** Commits a second. */
export function measureCommits() {
  // Under the project, since the system's temp folder may lie in memory.
  mkdirSync(join(ROOT, "out"), { recursive: true });
  const folder = mkdtempSync(join(ROOT, "out", "commits-"));
  const [ours, theirs] = [open(join(folder, "splc")), new Sqlite(join(folder, "sqlite.db"))];
  try {
    ours.execute(TABLE);
    theirs.exec(`PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; ${TABLE}`);
    const prepared = theirs.prepare(INSERT);
    const inserts = { splc: (row) => ours.execute(INSERT, row), sqlite: (row) => prepared.run(row) };
    const rates = { splc: [], sqlite: [] };
    for (let round = 0; round < ROUNDS; round++) {
      for (const [peer, insert] of Object.entries(inserts)) {
        const ms = timed(() => {
          for (let id = round * COMMITS; id < (round + 1) * COMMITS; id++) insert([id, id % 97, `entry ${id}`]);
        });
        rates[peer].push((COMMITS * 1000) / ms);
      }
    }
    const total = "SELECT SUM(id + account) AS n FROM ledger";
    if (ours.query(total)[0].n !== theirs.prepare(total).get().n) throw new Error("The ledgers differ.");
    return { splc: median(rates.splc), sqlite: median(rates.sqlite) };
  } finally {
    ours.close();
    theirs.close();
    rmSync(folder, { recursive: true });
  }
}
