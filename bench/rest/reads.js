// Indexed reads through `splc serve`, against a bare Node server that sends the same bytes. Build first.
//   node bench/rest/reads.js [SECONDS] [parts|documents]
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { open } from "../../dist/runtime.js";
import { load } from "./load.js";
import { exchangesFor, partOf, ROWS } from "./parts.js";

const [seconds, table] = [Number(process.argv[2] ?? 30), process.argv[3] ?? "parts"];
const [CONNECTIONS, ROUNDS, WARM_UP_SECONDS] = [64, 6, 3];
const beside = (path) => fileURLToPath(new URL(path, import.meta.url));

function fill(folder) {
  const db = open(folder);
  db.execute("CREATE TABLE parts (id INT PRIMARY KEY, name VARCHAR(20), stock INT, price DECIMAL(8,2))");
  db.execute("CREATE TABLE documents (data BSON)");
  db.execute("CREATE INDEX documents_id_ix ON documents (bson_value_varchar(data, '_id'))");
  const feed = db.insertCursor(`INSERT INTO ${table} VALUES (${table === "parts" ? "?, ?, ?, ?" : "?"})`);
  for (let id = 0; id < ROWS; id++)
    feed.put(table === "parts" ? Object.values(partOf(id)) : [{ _id: id, ...partOf(id) }]);
  feed.close();
  db.close();
}

async function start(name, ...args) {
  const child = spawn(process.execPath, args, { stdio: ["ignore", "pipe", "inherit"] });
  const exited = once(child, "exit");
  const [line] = await Promise.race([once(child.stdout, "data"), exited]);
  return { name, child, exited, port: Number(/:(\d+)\s/.exec(line)[1]), replies: 0, errors: 0, seconds: 0, memory: [] };
}

const megabytesOf = ({ pid }) => Math.round(Number(execFileSync("ps", ["-o", "rss=", "-p", String(pid)])) / 1024);

const folder = mkdtempSync(join(tmpdir(), "splc-rest-"));
const servers = [];
try {
  fill(join(folder, "data"));
  const exchanges = exchangesFor(table);
  servers.push(await start("bare Node", beside("bare-server.js"), table));
  servers.push(
    await start("splc serve", beside("../../dist/cli.js"), "serve", "--db", join(folder, "data"), "--port", "0"),
  );
  for (const server of servers) {
    server.errors += (
      await load(server.port, exchanges, { connections: CONNECTIONS, seconds: WARM_UP_SECONDS })
    ).errors;
  }
  // The servers take turns, so that other work on the machine slows both alike.
  for (let round = 0; round < ROUNDS; round++) {
    for (const server of servers) {
      const totals = await load(server.port, exchanges, { connections: CONNECTIONS, seconds: seconds / ROUNDS });
      for (const [name, amount] of Object.entries(totals)) server[name] += amount;
      server.memory.push(megabytesOf(server.child));
    }
  }
  const rates = servers.map(({ replies, seconds }) => Math.round(replies / seconds));
  for (const [at, { name, errors, memory }] of servers.entries()) {
    console.log(`${name}: ${rates[at]} requests/s, ${errors} errors, resident MB ${memory.join(" ")}`);
  }
  console.log(`ratio: ${(rates[1] / rates[0]).toFixed(2)}`);
  process.exitCode = Number(servers.some(({ errors }) => errors > 0));
} finally {
  for (const { child } of servers) child.kill();
  await Promise.all(servers.map(({ exited }) => exited));
  rmSync(folder, { recursive: true });
}
