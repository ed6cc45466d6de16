// What the PostgreSQL server and PGlite share. Tables are unlogged, to be as near to memory as PostgreSQL comes.
import { readFileSync } from "node:fs";
import { movementRow, seedRows } from "../workloads.js";

const BATCH_ROWS = 5000;
const money = (cents) => cents / 100;
const script = (path) =>
  readFileSync(new URL(`../${path}`, import.meta.url), "utf8").replaceAll("CREATE TABLE", "CREATE UNLOGGED TABLE");

export async function onPostgres({ exec, query }, scale) {
  await exec("SET work_mem = '256MB'; SET temp_buffers = '256MB'; SET synchronous_commit = off; SET jit = off");
  for (const path of ["spl/schema.sql", "plpgsql/logic.sql", "plpgsql/data.sql"]) await exec(script(path));
  const insert = async (table, rows, types) => {
    const arrays = types.map((type, at) => `$${at + 1}::${type}[]`);
    for (let from = 0; from < rows.length; from += BATCH_ROWS) {
      const batch = rows.slice(from, from + BATCH_ROWS);
      await query(
        `INSERT INTO ${table} SELECT * FROM unnest(${arrays})`,
        types.map((_, at) => batch.map((row) => row[at])),
      );
    }
  };
  for (const [table, rows] of seedRows(scale, money))
    await insert(
      table,
      rows,
      rows[0].map((value) => (typeof value === "string" ? "text" : "numeric")),
    );
  const only = async (sql) => Object.values((await query(sql)).rows[0])[0];
  return {
    execute: exec,
    settle: () => exec("VACUUM ANALYZE"),
    async run(name, size) {
      if (name !== "put_flush") return only(`${name === "order_entry" ? "CALL" : "SELECT"} ${name}(${size})`);
      await insert(
        "movement",
        Array.from({ length: size }, (_, at) => movementRow(at + 1, money)),
        ["int", "int", "text", "text", "numeric"],
      );
      return only("SELECT count(*) FROM movement");
    },
  };
}
