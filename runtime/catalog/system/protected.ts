/** A routine that a server registers in sysprocedures by itself. Nobody may drop or alter it. */
export interface ProtectedRoutine {
  readonly id: number;
  readonly name: string;
  readonly parameterCount: number;
  readonly isFunction: boolean;
}

// prettier-ignore
const PROCEDURES = {
  ifx_allow_newline: 1, ifx_load_module: 2, ifx_replace_module: 3, ifx_unload_module: 2,
};

// prettier-ignore
const FUNCTIONS = {
  systdist: 2, ifx_trigger_action: 2, ifx_trigger_cols: 1, filetoblob: 2, filetoclob: 2, lotofile: 3, genbson: 3,
  bson_get: 2, bson_size: 2, bson_update: 2, bson_value_bigint: 2, bson_value_boolean: 2, bson_value_date: 2,
  bson_value_double: 2, bson_value_int: 2, bson_value_lvarchar: 2, bson_value_objectid: 2, bson_value_timestamp: 2,
  bson_value_varchar: 2,
};

export const isProtected = (name: string): boolean => Object.hasOwn(PROCEDURES, name) || Object.hasOwn(FUNCTIONS, name);

export const protectedRoutines = (): ProtectedRoutine[] =>
  Object.entries({ ...PROCEDURES, ...FUNCTIONS }).map(([name, parameterCount], at) => ({
    id: at + 1,
    name,
    parameterCount,
    isFunction: Object.hasOwn(FUNCTIONS, name),
  }));
