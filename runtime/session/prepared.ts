import type { Plan } from "../query/plans/base.ts";
import type { Context } from "./contexts.ts";
import type { Session } from "./session.ts";

/** Something that one session makes from the schema at first use, and again when what it rests on has changed. */
export class Prepared<Made extends Pick<Plan, "temporaries"> = Plan> {
  private readonly make: () => Made;
  private made: Made | undefined;
  private stamp = -1;
  private version = -1;
  private context: Context | undefined;

  constructor(make: () => Made) {
    this.make = make;
  }

  current(session: Session): Made {
    return this.stamp === session.stamp && this.made ? this.made : this.renew(session);
  }

  private renew(session: Session): Made {
    const { stamp, version, context } = session;
    const keepsTemporaries = [...(this.made?.temporaries ?? [])].every(
      ([name, table]) => session.temporaryCalled(name) === table,
    );
    if (!this.made || this.version !== version || this.context !== context || !keepsTemporaries)
      this.made = this.make();
    Object.assign(this, { stamp, version, context });
    return this.made;
  }
}
