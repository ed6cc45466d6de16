import type { TypeNode } from "typescript";
import * as types from "./type-nodes.ts";

export type TargetName = "embedded" | "postgres";

/** All in which the modules for the two back ends differ. */
export interface Target {
  /** Routines are async, and await whatever may reach the database. */
  readonly waits: boolean;
  /** The module that generated code calls, and the one that has the types of its exports. */
  readonly internal: string;
  readonly api: string;
}

export function targetFor(name: TargetName = "embedded", runtime = "splc"): Target {
  return name === "postgres"
    ? { waits: true, internal: `${runtime}/postgres/internal`, api: `${runtime}/postgres` }
    : { waits: false, internal: `${runtime}/internal`, api: `${runtime}/runtime` };
}

/** The type of a function's result. */
export const eventual = ({ waits }: Target, type: TypeNode): TypeNode => (waits ? types.named("Promise", type) : type);
