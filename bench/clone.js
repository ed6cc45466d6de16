// Times db.clone() on a database of over 100 MB in memory: node bench/clone.js
import { open } from "../dist/runtime.js";

const ROWS = 500_000;
const CLONES = 200;

const db = open();
db.execute("CREATE TABLE notes (id INT PRIMARY KEY, body VARCHAR(200))");
const feed = db.insertCursor("INSERT INTO notes VALUES (?, ?)");
for (let id = 1; id <= ROWS; id++) feed.put([id, String(id).padEnd(200, "x")]);
feed.close();

const times = Array.from({ length: CLONES }, (_, at) => {
  const started = performance.now();
  const copy = db.clone();
  const elapsed = performance.now() - started;
  copy.execute("DELETE FROM notes WHERE id = ?", [at + 1]);
  const [{ n }] = copy.query("SELECT COUNT(*) AS n FROM notes WHERE id <= ?", [CLONES]);
  if (Number(n) !== CLONES - 1) throw new Error("A clone saw the changes of another.");
  copy.close();
  return elapsed;
});
const sorted = times.toSorted((a, b) => a - b);
const [first, median, slowest] = [times[0], sorted[CLONES / 2], sorted[CLONES - 1]].map((time) => time.toFixed(2));
console.log(`clone of ${(ROWS * 200) / 1e6} MB of text: first ${first} ms, median ${median} ms, slowest ${slowest} ms`);
