import { fork } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { connect } from "../../compiler/index.ts";
import { environment, ROOT, splc } from "../cli/command.js";
import { withServer } from "./schemas.js";

const CLERKS = 8;
const ORDERS = 120;
const ORDERS_PER_CUT = 8;
const server = withServer(test);

test("eight processes enter orders while their connections are cut, and stock and money add up", async () => {
  const { url, schema } = await server.freshSchema();
  const folder = mkdtempSync(join(tmpdir(), "splc-store-"));
  const clerks = [];
  let db;
  try {
    mkdirSync(join(folder, "node_modules"));
    symlinkSync(ROOT, join(folder, "node_modules/splc"), "junction");
    writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
    const build = splc(["build", "samples/store/sql", "--target", "postgres", "-o", join(folder, "out")], {
      cwd: ROOT,
    });
    assert.is(build.status, 0, build.stderr);

    // They all install into the empty schema at once.
    for (let seed = 1; seed <= CLERKS; seed++) {
      const args = [join(folder, "out/index.js"), url, String(seed)];
      clerks.push(fork(new URL("store-clerk.js", import.meta.url), args, { env: environment(), execArgv: [] }));
    }
    const exits = Promise.all(clerks.map((clerk) => once(clerk, "exit")));
    const unlessEnded = (promise) =>
      Promise.race([promise, exits.then(() => assert.unreachable("the clerks have ended"))]);
    await unlessEnded(Promise.all(clerks.map((clerk) => once(clerk, "message"))));
    db = await connect(url.replace(`application_name=${schema}`, "application_name=auditor"));
    await db.execute("EXECUTE PROCEDURE seed_store()");
    await db.execute("UPDATE customer SET credit_limit = 1000000");
    await db.execute("UPDATE stock SET on_hand = on_hand + 5000 WHERE sku <> 'DRILL-18'");

    const cut =
      "SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE application_name = $1 AND xact_start IS NOT NULL LIMIT 3";
    const [reports, cuts] = [[], []];
    let placed = 0;
    for (const clerk of clerks) {
      clerk.on("message", (message) => {
        if (message !== "placed") return reports.push(message);
        if (++placed % ORDERS_PER_CUT === 0 && placed < ORDERS) cuts.push(server.raw(cut, [schema]));
        if (placed === ORDERS) for (const each of clerks) each.send("stop");
      });
      clerk.send("start");
    }
    assert.equal(
      await exits,
      clerks.map(() => [0, null]),
    );
    await Promise.all(cuts);

    const codes = new Set(reports.flatMap(({ errors }) => Object.keys(errors).map(Number)));
    assert.ok(codes.has(-25582), "some connection was cut in the middle of its work");
    // Too little stock, seen by the routine or by the constraint; a conflict that outlasted its retries; and the cuts.
    assert.equal(
      [...codes].filter((code) => ![-746, -530, -243, -25582, -908].includes(code)),
      [],
    );
    const audit = (await db.execute("EXECUTE FUNCTION audit_books()")).rows;
    assert.is(audit.length, 5);
    for (const [rule, left, right] of audit) assert.is(String(left), String(right), rule);
    const stored = new Map(
      (await db.execute("SELECT order_id, status FROM orders WHERE order_id IN (SELECT order_id FROM order_line)"))
        .rows,
    );
    assert.equal(
      reports.flatMap((report) => report.placed).filter((order) => !stored.has(order)),
      [],
    );
    assert.equal(
      reports.flatMap((report) => report.shipped).filter((order) => stored.get(order) !== "S"),
      [],
    );
    assert.equal((await db.execute("SELECT COUNT(*) FROM orders")).rows, [[stored.size]]);
  } finally {
    for (const clerk of clerks) clerk.kill();
    await db?.close();
    rmSync(folder, { recursive: true });
  }
});

test.run();
