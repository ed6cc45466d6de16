import { timedOut } from "./errors.ts";

/** Polls between looks at the clock. */
const POLLS_PER_CHECK = 64;

/**
 * A time limit for synchronous work. Loops and calls poll it between the store's operations, never inside one.
 * Code that was generated while it was not enabled does not poll, and so pays nothing.
 */
export class Deadline {
  enabled = false;
  private readonly onEnable: () => void;
  private at = Infinity;
  private untilCheck = POLLS_PER_CHECK;

  constructor(onEnable: () => void) {
    this.onEnable = onEnable;
  }

  enable(): void {
    if (this.enabled) return;
    this.enabled = true;
    this.onEnable();
  }

  within<T>(milliseconds: number, work: () => T): T {
    const outer = this.at;
    this.at = Math.min(outer, performance.now() + milliseconds);
    try {
      return work();
    } finally {
      this.at = outer;
    }
  }

  /** For async work, which `within` cannot enclose. */
  set(milliseconds: number): void {
    this.at = performance.now() + milliseconds;
  }

  poll(): void {
    if (--this.untilCheck > 0) return;
    this.untilCheck = POLLS_PER_CHECK;
    if (performance.now() > this.at) throw timedOut();
  }
}
