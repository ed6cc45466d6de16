import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { suite } from "uvu";
import * as assert from "uvu/assert";
import { parseConfig } from "../../runtime/storage/config/config.ts";
import { openStore } from "../../runtime/storage/open.ts";
import { FakeMachine } from "./fake-disk.js";

export const UNBUFFERED = { durability: "unbuffered" };

let stores = [];
let folders = [];

/** A suite that, after each test, runs the structural check on every store that the test opened and kept. */
export function storageSuite(name) {
  const test = suite(name);
  return Object.assign(
    (title, body) =>
      test(title, async () => {
        try {
          await body();
          for (const store of stores) assert.equal(store.verify(), []);
        } finally {
          for (const store of stores.splice(0)) store.close();
          for (const folder of folders.splice(0)) rmSync(folder, { recursive: true });
        }
      }),
    { run: test.run },
  );
}

export function checked(store) {
  stores.push(store);
  return store;
}

/** Leaves a store as it is: unchecked and unclosed, as when its process dies. */
export function abandon(store) {
  stores = stores.filter((other) => other !== store);
}

export function temporaryFolder() {
  folders = [...folders, mkdtempSync(join(tmpdir(), "splc-storage-"))];
  return folders.at(-1);
}

/** A configuration whose pools may be smaller than BUFFERPOOL allows, so that every step evicts pages. */
export function withPools(config, changes) {
  return { ...config, pools: { pageSizes: [], poolFor: (size) => ({ ...config.pools.poolFor(size), ...changes }) } };
}

/** A store on a fake disk, with a transaction and an empty, committed table. */
export function onDisk(settings = {}, options = UNBUFFERED) {
  const machine = new FakeMachine();
  const site = { machine, messages: [], alarms: [], time: 0, onAlarm: () => {} };
  const host = {
    onMessage: (message) => site.messages.push(message),
    onAlarm: (alarm) => {
      site.alarms.push(alarm.event);
      site.onAlarm(alarm);
    },
    now: () => site.time,
  };
  site.open = () => {
    abandon(site.store);
    site.store = checked(openStore({ disk: machine.disk(), config: parseConfig(settings), host }));
    site.transaction = site.store.begin();
    site.table &&= site.store.rowTree(site.table.id);
    return site;
  };
  site.crash = () => {
    machine.losePower();
    return site.open();
  };
  site.open();
  site.table = site.store.createRowTree(site.transaction, options);
  site.transaction.commit();
  return site;
}

/** Inserts rows. On 2 KB pages, the default size puts two on a page. */
export function fill(table, transaction, count, bytes = 1000) {
  const record = Buffer.alloc(bytes, 7);
  for (let done = 0; done < count; done++) table.insert(transaction, record, bytes);
}

export function scan(table) {
  let count = 0;
  for (const cursor = table.cursor(); cursor.next();) count++;
  return count;
}

export function failure(run) {
  try {
    run();
  } catch (error) {
    return error;
  }
  return assert.unreachable("it should have failed");
}
