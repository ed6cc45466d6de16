import pg from "pg";
import { startPostgres } from "../../test/postgres/server.js";
import { onPostgres } from "./plpgsql.js";

export async function start(scale) {
  const server = await startPostgres();
  const client = new pg.Client(server.url);
  const stop = () => client.end().finally(() => server.stop());
  try {
    await client.connect();
    return {
      ...(await onPostgres(
        { exec: (sql) => client.query(sql), query: (sql, values) => client.query(sql, values) },
        scale,
      )),
      stop,
    };
  } catch (error) {
    await stop();
    throw error;
  }
}
