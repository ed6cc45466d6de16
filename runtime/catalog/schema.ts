import type { Field, RowType, SqlType } from "../../stdlib/types/type.ts";
import type { Value } from "../../stdlib/types/value.ts";
import type { ObjectMode } from "../sql/tree/definition.ts";
import type { StorageId } from "../storage/store.ts";

// Catalog objects never change: DDL replaces them. Expressions and queries stay SQL text, and bind late.

export type Relation = Table | View | SystemTable | ExternalTable | Sequence;

interface RelationBase {
  /** The tabid, unique in its database. */
  readonly id: number;
  readonly database: string;
  readonly owner: string;
  readonly name: string;
}

export interface Column extends Field {
  readonly default?: string;
  /** Holds the next value of a serial column. */
  readonly counter?: StorageId;
}

export interface Table extends RelationBase {
  readonly kind: "table";
  readonly temporary: boolean;
  /** False where ROLLBACK leaves changes in place: RAW, WITH NO LOG, or a database with no log. */
  readonly logged: boolean;
  readonly columns: readonly Column[];
  readonly rows: StorageId;
  /** Holds the values of TEXT, BYTE, BLOB and CLOB columns, where there are any, so that scans pass them by. */
  readonly largeObjects?: StorageId;
  readonly indexes: readonly Index[];
  readonly constraints: readonly Constraint[];
  readonly triggers: readonly Trigger[];
  readonly violations?: { readonly table: number; readonly diagnostics: number; readonly maxRows?: number };
}

export type IndexKey = { readonly descending: boolean } & (
  { readonly column: number } | { readonly expression: string }
);

export interface Index {
  readonly name: string;
  readonly owner: string;
  readonly unique: boolean;
  readonly keys: readonly IndexKey[];
  readonly mode: ObjectMode;
  /** Absent while the index is disabled. */
  readonly tree?: StorageId;
  /** Made for a constraint, which alone decides whether a duplicate is an error. */
  readonly implicit: boolean;
}

/** Columns are positions, and `index` names an index of the same table on exactly those columns, in that order. */
export type Constraint = { readonly name: string; readonly owner: string; readonly mode: ObjectMode } & (
  | { readonly kind: "notNull"; readonly column: number }
  | { readonly kind: "check"; readonly condition: string }
  | { readonly kind: "primaryKey" | "unique"; readonly columns: readonly number[]; readonly index: string }
  | ForeignKey
);

export interface ForeignKey {
  readonly kind: "foreignKey";
  readonly columns: readonly number[];
  readonly index: string;
  readonly parent: number;
  /** The parent's primary-key or unique constraint. Its columns pair off with `columns`. */
  readonly parentConstraint: string;
  readonly cascade: boolean;
}

export interface Trigger {
  readonly name: string;
  readonly owner: string;
  readonly event: "insert" | "update" | "delete" | "select";
  readonly enabled: boolean;
  /** The whole CREATE TRIGGER statement. */
  readonly text: string;
}

export interface View extends RelationBase {
  readonly kind: "view";
  readonly columns: readonly Column[];
  readonly query: string;
  readonly checkOption: boolean;
  readonly triggers: readonly Trigger[];
}

/** A sys* table, computed from the catalog when it is read. */
export interface SystemTable extends RelationBase {
  readonly kind: "system";
  readonly columns: readonly Column[];
  rows(): Iterable<readonly Value[]>;
}

export interface ExternalTable extends RelationBase {
  readonly kind: "external";
  readonly columns: readonly Column[];
  readonly files: readonly string[];
  readonly settings: readonly (readonly [name: string, value: string])[];
}

export interface Sequence extends RelationBase {
  readonly kind: "sequence";
  /** Holds the next value. */
  readonly counter: StorageId;
  /** Decimal text, since they may pass 2^53. */
  readonly increment: string;
  readonly min: string;
  readonly max: string;
  readonly cycle: boolean;
}

export interface RoutineParameter extends Field {
  readonly mode?: "out" | "inout";
  /** An SQL literal. */
  readonly default?: string;
}

/** All that the runtime knows of a routine but its compiled body. Plain data, written into modules and catalogs. */
export interface RoutineDefinition {
  readonly name: string;
  readonly kind: "function" | "procedure";
  readonly owner?: string;
  readonly specific?: string;
  readonly dba?: true;
  readonly parameters: readonly RoutineParameter[];
  readonly returns: readonly { readonly name?: string; readonly type: SqlType }[];
  /** It has a RETURN WITH RESUME. */
  readonly cursor?: true;
  readonly notVariant?: true;
  readonly handlesNulls?: true;
  readonly external?: { readonly name: string; readonly language: string };
  /** `REFERENCING ... FOR table`, with that table's columns as they were when the routine was compiled. */
  readonly trigger?: { readonly table: string; readonly row: RowType };
  readonly documents?: readonly string[];
  /** The whole CREATE statement. */
  readonly source: string;
  /** Where `source` starts. */
  readonly file?: string;
  readonly line: number;
}

export interface StoredRoutine extends RoutineDefinition {
  /** The procid, unique in its database. */
  readonly id: number;
  readonly database: string;
  readonly owner: string;
}

export interface Aggregate {
  readonly name: string;
  readonly owner: string;
  readonly init?: string;
  readonly iter: string;
  readonly combine: string;
  readonly final?: string;
  readonly handlesNulls: boolean;
}

export interface UserCast {
  readonly from: SqlType;
  readonly to: SqlType;
  readonly implicit: boolean;
  readonly routine?: string;
}
