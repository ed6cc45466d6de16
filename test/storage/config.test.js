import { test } from "uvu";
import * as assert from "uvu/assert";
import { parseConfig } from "../../runtime/storage/config/config.ts";
import { applyEdit } from "../../runtime/storage/config/edit.ts";
import { openStore } from "../../runtime/storage/open.ts";
import { failure } from "./fixtures.js";

const MACHINE = { cpus: 4, memoryKb: 8 * 1024 ** 2 };
const parse = (text) => parseConfig(text, MACHINE);
const pool = (text, kilobytes = 2) => parse(text).pools.poolFor(kilobytes * 1024);

test("a server's onconfig is read, and what does not apply is passed over in one line", () => {
  const config = parse(
    [
      "# A comment",
      "ROOTNAME rootdbs",
      "ROOTPATH $INFORMIXDIR/tmp/demo_on.rootdbs",
      "MIRRORPATH",
      "LOGFILES 9   # more than usual",
      "DS_MAX_QUERIES",
      "DS_TOTAL_MEMORY",
      "SHMTOTAL 0",
      "VPCLASS cpu,num=3,noage",
      "VPCLASS aio,num=9",
      "BUFFERPOOL\tdefault,buffers=10000,lrus=8,lru_min_dirty=50.00,",
      "lru_max_dirty=60.50",
      "bufferpool SIZE=2K, Buffers=50000",
    ].join("\r\n"),
  );
  assert.equal(config.notices, [
    "onconfig: passed over 3 parameters that do not apply here: ROOTNAME, ROOTPATH, MIRRORPATH",
  ]);
  assert.equal([config.logs.files, config.queryMemory.totalKb], [9, 3 * 2 * 128]);
  const [small, large] = [config.pools.poolFor(2048), config.pools.poolFor(6144)];
  assert.equal([small.buffers, small.maxDirtyPercent, large.buffers], [50000, 60.5, 10000]);
});

test("an object says the same as a file", () => {
  const object = parse({
    logsize: 500,
    BUFFERPOOL: [{ default: true, buffers: 2000, extendable: true }, "size=4k,lrus=2"],
  });
  assert.is(object.logs.fileBytes, 500 * 1024);
  assert.equal(object.pools.poolFor(4096), pool("BUFFERPOOL size=4,buffers=2000,lrus=2,extendable=1", 4));
});

test("the buffers format has its defaults, and does not grow unless asked", () => {
  const expected = {
    pageBytes: 2048,
    buffers: 1000,
    lrus: 8,
    minDirtyPercent: 50,
    maxDirtyPercent: 60,
    hitRatioPercent: 90,
  };
  assert.equal(pool("BUFFERPOOL size=4k,buffers=5000"), { ...expected, growth: { kind: "none" } });
  assert.equal(pool("BUFFERPOOL buffers=1000,extendable=1").growth, {
    kind: "buffers",
    nextBuffers: 1000,
    maxExtends: 8,
  });
  assert.equal(parse("BUFFERPOOL size=6k,buffers=0").pools.pageSizes, []);
  assert.is(pool("MULTIPROCESSOR 1\nVPCLASS cpu,num=12").lrus, 12);
});

test("the memory format sizes a pool by start_memory and memory", () => {
  const megabytes = (text) => {
    const { buffers, growth } = pool(text, 8);
    return [buffers / 128, growth.kind === "none" ? "fixed" : Math.floor(growth.maxBuffers / 128)];
  };
  assert.equal(megabytes(""), [32, 256]);
  assert.equal(megabytes("BUFFERPOOL default,memory='auto'\nAUTO_TUNE_SERVER_SIZE MEDIUM"), [32, 1638]);
  assert.equal(megabytes("BUFFERPOOL size=8k,start_memory=auto,memory=4gb"), [32, 4096]);
  assert.equal(megabytes("BUFFERPOOL size=8k,memory=65536"), [64, 64]);
  assert.equal(megabytes("BUFFERPOOL size=8k,start_memory=40mb,memory=1gb,extendable=0"), [40, "fixed"]);
});

for (const [text, message] of [
  [
    "BUFFERPOOL default,buffers=1000\nBUFFERPOOL size=4k,memory=1gb",
    "onconfig:2: Cannot mix buffer arguments with memory",
  ],
  ["BUFFERPOOL size=3k", "size must be 2, 4, 6"],
  ["BUFFERPOOL size=18k", "size must be 2, 4, 6"],
  ["BUFFERPOOL size=4k\nBUFFERPOOL size=4", "has a pool of 4 KB pages already"],
  ["BUFFERPOOL default,size=4k", "either default or size"],
  ["BUFFERPOOL default,bufers=1000", 'no field "bufers"'],
  ["BUFFERPOOL default,buffers=99", "buffers must be a whole number from 100"],
  ["BUFFERPOOL default,lrus=513", "lrus must be a whole number from 1 to 512"],
  ["BUFFERPOOL default,lru_max_dirty=100.5", "must be a percentage"],
  ["BUFFERPOOL default,lru_min_dirty=70,lru_max_dirty=60", "lru_min_dirty is more than lru_max_dirty"],
  ["BUFFERPOOL default,buffers=1000,next_buffers=2000", "next_buffers is valid only with extendable=1"],
  ["BUFFERPOOL default,buffers=1000,extendable=1,next_buffers=999", "next_buffers must be"],
  ["BUFFERPOOL default,buffers=1000,extendable=1,max_extends=25", "max_extends must be"],
  ["BUFFERPOOL default,memory=auto,cache_hit_ratio=101", "cache_hit_ratio must be"],
  ["BUFFERPOOL default,memory=31mb", "memory must be a size from 32768"],
  ["BUFFERPOOL default,start_memory=2gb,memory=1gb", "start_memory is more than memory"],
  ["DBSPACE name=../up", "must be a name"],
  ["LOGFILES 2", "LOGFILES must be a whole number from 3"],
  ["LOGSIZE 199", "LOGSIZE must be a size from 200"],
  ["LOGBUFF lots", 'not "lots"'],
  ["PHYSBUFF 2", "PHYSBUFF must be a size from 4"],
  ["DYNAMIC_LOGS 3", "DYNAMIC_LOGS must be"],
  ["LTXHWM 70\nLTXEHWM 60", "LTXEHWM must be a whole number from 70"],
  ["\nLOGSIZE=200", "onconfig:2: Expected a parameter's name"],
]) {
  test(`refuses ${JSON.stringify(text)}`, () => assert.match(failure(() => parse(text)).message, message));
}

test("the long-transaction marks depend on DYNAMIC_LOGS when they are absent", () => {
  const marks = (text) => [parse(text).logs.longPercent, parse(text).logs.exclusivePercent];
  assert.equal(["DYNAMIC_LOGS 0", "DYNAMIC_LOGS 1", "", "LTXHWM 70"].map(marks), [
    [50, 60],
    [80, 90],
    [100, 100],
    [70, 90],
  ]);
});

test("DS_TOTAL_MEMORY follows the three steps of its derivation", () => {
  const derive = (text) => {
    const { queryMemory, notices } = parse(`BUFFERPOOL size=2k,buffers=1000\n${text}`);
    return [queryMemory.totalKb, ...notices];
  };
  const changed = (from, to) => [to, `DS_TOTAL_MEMORY recalculated and changed from ${from} Kb to ${to} Kb`];
  const others = 2000 + 3 * 64 + 2 * 128;
  assert.equal(derive(""), [4 * 2 * 128]);
  assert.equal(derive("DS_MAX_QUERIES 10"), [1280]);
  assert.equal(derive("DS_TOTAL_MEMORY 5000"), [5000]);
  assert.equal(derive("SHMTOTAL 10000"), [10000 - others]);
  assert.equal(derive("SHMTOTAL 10000\nDS_TOTAL_MEMORY 5000"), [5000]);
  assert.equal(derive("SHMTOTAL 10000\nDS_TOTAL_MEMORY 9000"), changed(9000, 10000 - others));
  assert.equal(derive("DS_MAX_QUERIES 10\nDS_TOTAL_MEMORY 500"), changed(500, 1280));
  assert.equal(derive("DS_TOTAL_MEMORY 99999999"), changed(99999999, MACHINE.memoryKb));
});

test("memory is granted in quanta until none is left, and comes back once", () => {
  const store = openStore({ config: parse("DS_TOTAL_MEMORY 5000\nDS_MAX_QUERIES 5") });
  const grants = Array.from({ length: 5 }, () => store.grantMemory());
  assert.equal(
    grants.map(({ bytes }) => bytes / 1024),
    [2000, 1000, 1000, 1000, 128],
  );
  grants[0].release();
  grants[0].release();
  const { freeKb, active, quantumKb } = store.stats().queryMemory;
  assert.equal([freeKb, active, quantumKb], [2000, 3, 1000]);
});

test("MAX_PDQPRIORITY caps a grant, and DS_NONPDQ_QUERY_MEM is its floor", () => {
  const grant = (text) =>
    openStore({ config: parse(`DS_TOTAL_MEMORY 10000\nDS_MAX_QUERIES 10\n${text}`) }).grantMemory();
  const kilobytes = ["", "MAX_PDQPRIORITY 20", "MAX_PDQPRIORITY 0\nDS_NONPDQ_QUERY_MEM 300"].map(
    (text) => grant(text).bytes / 1024,
  );
  assert.equal(kilobytes, [5000, 2000, 300]);
});

test("an edit keeps comments and line ends", () => {
  const text = "# LOGFILES 3\r\nLOGFILES\t6  # six";
  assert.is(applyEdit(text, { action: "set", name: "LOGFILES", value: "7" }), "# LOGFILES 3\r\nLOGFILES\t7  # six");
  assert.is(
    applyEdit(text, { action: "add", name: "BUFFERPOOL", value: "size=4k" }),
    `${text}\r\nBUFFERPOOL size=4k\r\n`,
  );
});

test.run();
