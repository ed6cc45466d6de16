/** The built-ins that a server registers in sysprocedures, with their counts of parameters. Nobody may drop them. */
export const PROTECTED_ROUTINES: ReadonlyMap<string, number> = new Map([
  ["ifx_allow_newline", 1],
  ["filetoblob", 2],
  ["filetoclob", 2],
  ["lotofile", 3],
  ["genbson", 3],
  ["bson_get", 2],
  ["bson_size", 2],
  ["bson_update", 2],
  ["bson_value_bigint", 2],
  ["bson_value_boolean", 2],
  ["bson_value_date", 2],
  ["bson_value_double", 2],
  ["bson_value_int", 2],
  ["bson_value_lvarchar", 2],
  ["bson_value_objectid", 2],
  ["bson_value_timestamp", 2],
  ["bson_value_varchar", 2],
]);

export const isProtected = (name: string): boolean => PROTECTED_ROUTINES.has(name);
