// Commits numbered transactions to the folder that it is given, and prints each number once its commit has returned.
import { writeSync } from "node:fs";
import { open } from "../../compiler/index.ts";

const config = { BUFFERPOOL: "size=2k,buffers=100", LOGSIZE: 200, PHYSFILE: 200, LOGBUFF: 32 };
const db = open(process.argv[2], { config });

for (let [[step]] = db.execute("SELECT steps + 1 FROM total").rows; ; step++) {
  db.transaction(() => {
    for (let line = 0; line < 10; line++)
      db.execute("INSERT INTO ledger VALUES (0, ?, ?)", [step, `${line}`.repeat(line * 300)]);
    db.execute(`CREATE TABLE step_${step} (step INT PRIMARY KEY)`);
    db.execute(`INSERT INTO step_${step} VALUES (${step})`);
    db.execute(`DROP TABLE IF EXISTS step_${step - 1}`);
    if (step % 4 === 1) {
      db.execute("DROP FUNCTION IF EXISTS made_at");
      db.execute(`CREATE FUNCTION made_at() RETURNING INT; RETURN ${step}; END FUNCTION`);
    }
    db.execute("UPDATE total SET steps = steps + 1");
  });
  writeSync(1, `${step}\n`);
}
