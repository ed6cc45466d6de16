import { diskFailure } from "../../runtime/storage/errors.ts";
import { Random } from "./random.js";

const SECTOR_BYTES = 512;

export class Crash extends Error {}

class Content {
  bytes = Buffer.alloc(0);
  size = 0;

  write(data, position) {
    if (position + data.length > this.size) this.resize(position + data.length);
    this.bytes.set(data, position);
  }

  resize(size) {
    if (size > this.bytes.length) this.bytes = Buffer.concat([this.bytes], size * 2);
    if (size < this.size) this.bytes.fill(0, size, this.size);
    this.size = size;
  }

  copy() {
    const content = new Content();
    content.write(this.bytes.subarray(0, this.size), 0);
    return content;
  }
}

/** A file as the operating system's cache shows it, as the platter has it, and the writes in between. */
class StoredFile {
  cached = new Content();
  durable = new Content();
  pending = [];

  flush() {
    for (const { data, position, size } of this.pending.splice(0)) {
      if (data === undefined) this.durable.resize(size);
      else this.durable.write(data, position);
    }
  }

  /** Lets unsynced writes reach the platter in any order, each one whole, torn by sectors, or not at all. */
  flushBadly(random) {
    const keepPercent = random.pick([0, 30, 70, 95]);
    for (const { data, position, size } of random.shuffled(this.pending.splice(0))) {
      if (!random.percent(keepPercent)) continue;
      if (data === undefined) this.durable.resize(size);
      else if (random.percent(70)) this.durable.write(data, position);
      else {
        for (let at = 0, end; at < data.length; at = end) {
          end = at + SECTOR_BYTES - ((position + at) % SECTOR_BYTES);
          if (random.percent(50)) this.durable.write(data.subarray(at, end), position + at);
        }
      }
    }
  }
}

/** A computer with one database folder, which fails when it is told to. */
export class FakeMachine {
  files = new Map();
  /** Every call that would be a system call, as "action name". */
  calls = [];
  scratchBytes = 0;
  #random;
  #fault;
  #isDown = false;

  constructor(seed = 1) {
    this.#random = new Random(seed);
  }

  /** Lets `skip` matching calls pass, and then fails one: with "crash", or once with an error code such as "ENOSPC". */
  failAfter(skip, kind, pattern = /./) {
    this.#fault = { skip, kind, pattern };
  }

  /** The process is gone, and the operating system still has what it wrote. */
  restartProcess() {
    this.#fault = undefined;
    this.#isDown = false;
  }

  losePower() {
    for (const file of this.files.values()) {
      file.flushBadly(this.#random);
      file.cached = file.durable.copy();
    }
    this.restartProcess();
  }

  count(pattern) {
    return this.calls.filter((call) => pattern.test(call)).length;
  }

  content(name) {
    const { bytes, size } = this.files.get(name).cached;
    return bytes.subarray(0, size);
  }

  disk() {
    return {
      pathOf: (name) => `db/${name}`,
      has: (name) => this.files.has(name),
      load: (name) => (this.files.has(name) ? Uint8Array.from(this.content(name)) : undefined),
      replace: (name, content) => {
        const file = new StoredFile();
        file.cached.write(content, 0);
        file.durable.write(content, 0);
        this.#call("replace", name, () => this.files.set(name, file));
      },
      open: (name) => {
        this.#call("open", name, () => this.files.has(name) || this.files.set(name, new StoredFile()));
        return this.#handle(name, this.files.get(name));
      },
      remove: (name) => this.#call("remove", name, () => this.files.delete(name)),
      openScratch: () => this.#handle("scratch", new StoredFile()),
      close: () => {},
    };
  }

  #handle(name, file) {
    return {
      path: `db/${name}`,
      size: () => file.cached.size,
      read: (target, offset, length, position) => {
        this.#call("read", name, () => {});
        const { bytes, size } = file.cached;
        return position >= size ? 0 : bytes.copy(target, offset, position, Math.min(size, position + length));
      },
      write: (source, offset, length, position) =>
        this.#call("write", name, () => {
          const data = source.subarray(offset, offset + length);
          file.cached.write(data, position);
          if (name === "scratch") this.scratchBytes += length;
          else file.pending.push({ data: Buffer.from(data), position });
        }),
      truncate: (size) =>
        this.#call("truncate", name, () => {
          file.cached.resize(size);
          file.pending.push({ size });
        }),
      // As on Linux, a failed sync leaves the cache as it was and forgets what it failed to write.
      sync: () =>
        this.#call(
          "sync",
          name,
          () => file.flush(),
          () => file.flushBadly(this.#random),
        ),
      close: () => {},
    };
  }

  /** A call that fails may or may not have had its effect. */
  #call(action, name, effect, onError = () => {}) {
    if (this.#isDown) throw new Crash();
    const call = `${action} ${name}`;
    const fault = this.#fault;
    this.calls.push(call);
    if (!fault?.pattern.test(call) || fault.skip-- > 0) return void effect();
    this.#fault = undefined;
    if (this.#random.percent(50)) effect();
    this.#isDown = fault.kind === "crash";
    if (this.#isDown) throw new Crash();
    onError();
    throw diskFailure(action, `db/${name}`, Object.assign(new Error(fault.kind), { code: fault.kind }));
  }
}
