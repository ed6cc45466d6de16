import type { Value } from "../../../stdlib/types/value.ts";
import type { BindContext } from "../../sql/bind/context.ts";
import type { Row } from "../operators/execution.ts";
import { Plan } from "./base.ts";

/** A statement that is a piece of work rather than a query. */
export class ActionPlan extends Plan {
  private readonly action: (args: Row) => void;

  constructor(context: BindContext, action: (args: Row) => void) {
    super(context);
    this.action = action;
  }

  perform(args: Row): Value {
    this.action(args);
    return null;
  }
}
