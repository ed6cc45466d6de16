// Times built routines against hand-written pg code that does the same statements, on a server of its own.
// usage: node bench/postgres/run.js [ROUNDS]
import { execFileSync } from "node:child_process";
import { cpus } from "node:os";
import { fileURLToPath } from "node:url";
import pg from "pg";
import { connect } from "../../dist/postgres.js";
import { startPostgres } from "../../test/postgres/server.js";
import { median } from "../statistics.js";
import { byHand } from "./by-hand.js";

const LIMIT = 1.3;
const WARM_UPS = 30;
const ROUNDS = Number(process.argv[2] ?? 101);
const ACCOUNTS = 20_000;

const account = (n) => 1 + ((n * 7919) % ACCOUNTS);

/** Each has a title, a routine, how many calls make a round, and the arguments of the nth. */
const WORKLOADS = [
  ["Read one row", "balance_of", 50, (n) => [account(n)]],
  ["Insert one row, and take its serial", "book", 50, (n) => [account(n), 1.25]],
  ["Transfer: five statements in a transaction", "transfer", 10, (n) => [account(n), account(n + 1), 2.5]],
  [
    "The same in `db.transaction`: four savepoints against none",
    "hosted_transfer",
    10,
    (n) => [account(n), account(n + 1), 2.5],
  ],
  ["FOREACH that updates 100 rows", "add_interest", 1, (n) => [1 + (n % 199) * 100, 100]],
  ["FOREACH over 20,000 rows", "long_names", 1, () => []],
  ["Update one row that has a trigger", "restock", 20, (n) => [1 + (n % 1000), 3]],
];

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
execFileSync(
  process.execPath,
  [
    here("../../dist/cli.js"),
    "build",
    here("routines.sql"),
    "--target",
    "postgres",
    "-o",
    here("../../out/bench-postgres"),
  ],
  { stdio: "ignore" },
);
const built = await import("../../out/bench-postgres/index.js");

/** Each side has a schema of its own, with the same tables and rows. */
async function prepare(url, schema) {
  const pool = new pg.Pool({ connectionString: url, options: `-c search_path=${schema}` }).on("error", () => {});
  await pool.query(`CREATE SCHEMA ${schema}`);
  const db = await connect(pool);
  await built.install(db);
  await pool.query(`
    INSERT INTO account SELECT n, 'Customer ' || n, 1000 FROM generate_series(1, ${ACCOUNTS}) n;
    INSERT INTO bin SELECT n, 0 FROM generate_series(1, 1000) n;
    ANALYZE`);
  const sums =
    "SELECT (SELECT sum(balance * id) FROM account), (SELECT count(*) FROM entry), (SELECT sum(bin * change) FROM bin_move)";
  return { pool, db, contents: async () => String((await pool.query({ text: sums, rowMode: "array" })).rows) };
}

const server = await startPostgres({ settings: ["autovacuum=off"] });
try {
  const [ours, theirs] = [await prepare(server.url, "compiled"), await prepare(server.url, "by_hand")];
  const { db } = ours;
  const hand = byHand(theirs.pool);
  const [[version]] = (await ours.pool.query({ text: "SHOW server_version", rowMode: "array" })).rows;
  console.log(`PostgreSQL ${version}, Node ${process.version}, ${cpus().length} × ${cpus()[0].model}\n`);
  console.log("| Workload | splc, µs a call | pg by hand, µs a call | Ratio |\n| --- | --: | --: | --: |");
  for (const [title, name, calls, argumentsOf] of WORKLOADS) {
    const routine =
      name === "hosted_transfer"
        ? (...args) => db.transaction((tx) => built.move_money(tx, ...args))
        : (...args) => built[name](db, ...args);
    const sides = [routine, hand[name]].map((call) => ({ call, times: [], answers: "" }));
    for (let round = 0; round < WARM_UPS + ROUNDS; round++) {
      // The two take turns at going first, so that a busy machine slows both alike.
      for (const side of round % 2 === 0 ? sides : sides.toReversed()) {
        const started = performance.now();
        let answer;
        for (let n = 0; n < calls; n++) answer = await side.call(...argumentsOf(round * calls + n));
        if (round >= WARM_UPS) side.times.push(((performance.now() - started) * 1000) / calls);
        side.answers += `${answer} `;
      }
    }
    if (sides[0].answers !== sides[1].answers || (await ours.contents()) !== (await theirs.contents()))
      throw new Error(`The two sides disagree after ${name}.`);
    const ratio = median(sides[0].times.map((time, round) => time / sides[1].times[round]));
    const [a, b] = sides.map(({ times }) => Math.round(median(times)).toLocaleString("en"));
    console.log(`| ${title} | ${a} | ${b} | ${ratio.toFixed(2)}${ratio > LIMIT ? ` (over ${LIMIT})` : ""} |`);
    // The limit is for the same statements, and savepoints are more.
    if (ratio > LIMIT && name !== "hosted_transfer") process.exitCode = 1;
  }
  await Promise.all([ours.pool.end(), theirs.pool.end()]);
} finally {
  await server.stop();
}
