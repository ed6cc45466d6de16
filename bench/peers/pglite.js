import { PGlite } from "@electric-sql/pglite";
import { onPostgres } from "./plpgsql.js";

export async function start(scale) {
  const db = await PGlite.create();
  return {
    ...(await onPostgres({ exec: (sql) => db.exec(sql), query: (sql, values) => db.query(sql, values) }, scale)),
    stop: () => db.close(),
  };
}
