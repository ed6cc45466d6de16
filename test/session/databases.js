import * as assert from "uvu/assert";
import { open } from "../../compiler/index.ts";

export function prepared(...statements) {
  const db = open();
  for (const statement of statements) db.execute(statement);
  return db;
}

/** Gives the error. */
export function failsWith(sqlcode, action) {
  try {
    action();
  } catch (error) {
    assert.is(error.sqlcode, sqlcode, error.stack);
    return error;
  }
  return assert.unreachable(`${action} should fail with ${sqlcode}`);
}
