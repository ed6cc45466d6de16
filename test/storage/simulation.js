import { AssertionError, deepStrictEqual, ok } from "node:assert";
import { parseConfig } from "../../runtime/storage/config/config.ts";
import { openStore } from "../../runtime/storage/open.ts";
import { Crash, FakeMachine } from "./fake-disk.js";
import { withPools } from "./fixtures.js";
import { assertTrees, Worker } from "./model.js";
import { Random } from "./random.js";

const SESSIONS = 3;
const RARE_CALLS = [/^sync/, /^replace/, /^write rootdbs|^write wide/, /physical/, /logical/];

function randomConfig(random) {
  const config = parseConfig({
    DBSPACE: "name=wide,pagesize=6k",
    BUFFERPOOL: `default,buffers=100,lrus=${random.pick([1, 4])},lru_max_dirty=${random.pick([10, 60, 100])}`,
    LOGFILES: random.pick([3, 6]),
    LOGSIZE: 200,
    LOGBUFF: 32,
    PHYSBUFF: random.pick([4, 32]),
    PHYSFILE: random.pick([200, 5000]),
    ...random.pick([{}, {}, { DYNAMIC_LOGS: 0 }, { LTXHWM: 60, LTXEHWM: 70 }]),
  });
  return withPools(config, { buffers: random.pick([12, 30, 100]) });
}

const lasting = (trees) => new Map([...trees].filter(([, tree]) => tree.durability !== "temporary"));
const isFault = (error) => error instanceof Crash || ["EIO", "ENOSPC"].includes(error.cause?.code);

/** The life of one database through crashes, checked after each against what its sessions were told. */
export class Simulation {
  crashes = 0;
  crashesInRecovery = 0;
  longTransactions = 0;
  #random;
  #machine;
  /** The committed states that a crash may leave, oldest first: the last durable one, and each one after it. */
  #states = [{ sessions: Array.from({ length: SESSIONS }, () => new Map()), counter: 0n }];
  #counterId;
  #counter = 0n;
  #lastId = 0;

  constructor(seed) {
    this.#random = new Random(seed);
    this.#machine = new FakeMachine(seed);
    const store = this.#open();
    const transaction = store.begin();
    this.#counterId = store.createCounter(transaction, 0, "unbuffered").id;
    transaction.commit();
    store.close();
  }

  run(crashes) {
    while (this.crashes < crashes) {
      const store = this.#recover();
      this.#arm(this.#random.pick([30, 400, 3000]));
      try {
        this.#work(store);
        store.close();
        this.#machine.restartProcess();
      } catch (error) {
        this.#crash(error);
      }
    }
    this.#recover();
  }

  #open() {
    return openStore({ disk: this.#machine.disk(), config: randomConfig(this.#random) });
  }

  #arm(calls) {
    const random = this.#random;
    const kind = random.pick(["crash", "crash", "crash", "crash", "EIO", "ENOSPC"]);
    if (random.percent(50)) this.#machine.failAfter(random.below(calls), kind);
    else this.#machine.failAfter(random.below(Math.ceil(calls / 100)), kind, random.pick(RARE_CALLS));
  }

  #crash(error) {
    if (!isFault(error)) throw error;
    this.crashes++;
    this.#machine.calls = [];
    if (this.#random.percent(75)) this.#machine.losePower();
    else this.#machine.restartProcess();
  }

  #recover() {
    for (;;) {
      if (this.#random.percent(35)) this.#arm(this.#random.pick([30, 300]));
      let store;
      try {
        store = this.#open();
      } catch (error) {
        this.#crash(error);
        this.crashesInRecovery++;
        continue;
      }
      this.#machine.restartProcess();
      this.#check(store);
      return store;
    }
  }

  #check(store) {
    deepStrictEqual(store.verify(), []);
    const counter = BigInt(store.counter(this.#counterId).value);
    let mismatch;
    const state = this.#states.findLast((state) => {
      try {
        ok(counter >= state.counter && counter <= this.#counter, "the counter is out of range");
        assertTrees(store, new Map(state.sessions.flatMap((trees) => [...trees])), this.#counterId + 1, this.#lastId);
        return true;
      } catch (error) {
        if (!(error instanceof AssertionError)) throw error;
        mismatch = error;
        return false;
      }
    });
    if (state === undefined) throw mismatch;
    this.#states = [{ ...state, counter }];
    this.#counter = counter;
  }

  #work(store) {
    const random = this.#random;
    const durabilities = ["unbuffered", "unbuffered", "buffered", "temporary"];
    const workers = this.#states[0].sessions.map((trees) => new Worker(store, random, trees, durabilities));
    const endPercent = random.pick([3, 15, 40]);
    for (let steps = 0; steps < 200; steps++) {
      const worker = random.pick(workers);
      try {
        worker.transaction.checkAlive();
        if (!random.percent(endPercent)) worker.step();
        else if (random.percent(25)) worker.rollback();
        else this.#commit(worker, workers.indexOf(worker));
        if (random.percent(10)) store.counter(this.#counterId).set((this.#counter += 2n ** 54n));
      } catch (error) {
        if (error.sqlcode !== -458) throw error;
        this.longTransactions++;
        worker.forgetChanges();
      } finally {
        // A tree that was being created when the fault struck has the next id.
        this.#lastId = Math.max(this.#lastId, ...[...worker.trees.keys()].map((id) => id + 1));
      }
    }
  }

  #commit(worker, session) {
    const { mustSync } = worker;
    const state = {
      sessions: this.#states.at(-1).sessions.with(session, lasting(worker.trees)),
      counter: this.#counter,
    };
    this.#states.push(state);
    worker.commit();
    if (mustSync) this.#states = [state];
  }
}
