import { halted } from "./errors.ts";

/**
 * Whether the store may still be used. After a failed write, or a change that broke off halfway, memory and disk
 * cannot be trusted to agree. The store then stops, and recovery at the next open finds what was committed.
 */
export class Health {
  private refusal: (() => Error) | undefined = undefined;
  private readonly listeners: (() => void)[] = [];

  get isHalted(): boolean {
    return this.refusal !== undefined;
  }

  check(): void {
    if (this.refusal !== undefined) throw this.refusal();
  }

  onHalt(listener: () => void): void {
    this.listeners.push(listener);
  }

  /** Stops the store because of `cause`, and returns `cause` to be thrown. */
  fail(cause: unknown): unknown {
    this.halt(() => halted(cause));
    return cause;
  }

  halt(refusal: () => Error): void {
    if (this.refusal !== undefined) return;
    this.refusal = refusal;
    for (const listener of this.listeners) listener();
  }
}
