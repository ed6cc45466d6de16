// One server for a test file, and an empty schema on it for each test.
import pg from "pg";
import { startPostgres } from "./server.js";

let lastSchema = 0;

/** Starts the server before the suite, and stops it after. */
export function withServer(suite) {
  let server, admin;
  suite.before(async () => {
    server = await startPostgres({ settings: ["deadlock_timeout=50ms"] });
    admin = new pg.Pool({ connectionString: server.url });
  });
  suite.after(async () => {
    await admin?.end();
    await server?.stop();
  });
  return {
    /** Runs PostgreSQL's own SQL, and gives the rows as arrays. */
    raw: async (text, values) => (await admin.query({ text, values, rowMode: "array" })).rows,
    async freshSchema() {
      const schema = `test_${++lastSchema}`;
      await admin.query(`CREATE SCHEMA ${schema}`);
      const options = encodeURIComponent(`-c search_path=${schema}`);
      return { schema, url: `${server.url}?options=${options}&application_name=${schema}` };
    },
  };
}

/** Gives a list that gains, for each round trip on the pool, the texts of its statements. */
export function recording(pool) {
  const sent = [];
  pool.on("connect", (client) => {
    const query = client.query.bind(client);
    client.query = (submitted, ...rest) => {
      if (submitted.steps) sent.push(submitted.steps.map(({ command }) => command.text));
      return query(submitted, ...rest);
    };
  });
  return sent;
}
