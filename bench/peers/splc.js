import { open } from "../../dist/runtime.js";
import * as routines from "../../out/bench/index.js";
import { movementRow, seedRows } from "../workloads.js";

const INSERT_MOVEMENT = "INSERT INTO movement VALUES (?, ?, ?, ?, ?)";
const money = (cents) => cents / 100;

export function start(scale) {
  const db = open();
  routines.install(db);
  for (const [table, rows] of seedRows(scale, money)) {
    const feed = db.insertCursor(`INSERT INTO ${table} VALUES (${rows[0].map(() => "?")})`);
    for (const row of rows) feed.put(row);
    feed.close();
  }
  const movements = () => db.execute("SELECT COUNT(*) FROM movement").rows[0][0];
  const fromHost = {
    put_flush(count) {
      db.transaction(() => {
        const feed = db.insertCursor(INSERT_MOVEMENT);
        for (let i = 1; i <= count; i++) feed.put(movementRow(i, money));
        feed.close();
      });
      return movements();
    },
    single_inserts(count) {
      db.transaction(() => {
        for (let i = 1; i <= count; i++) db.execute(INSERT_MOVEMENT, movementRow(i, money));
      });
      return movements();
    },
  };
  return {
    execute: (sql) => db.execute(sql),
    run: (name, size) => (fromHost[name] ? fromHost[name](size) : routines[name](db, size)),
  };
}
