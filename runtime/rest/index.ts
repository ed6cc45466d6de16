import { type Database, sessionOf } from "../session/database.ts";
import { EmbeddedBackend } from "./embedded/backend.ts";
import { handlerOn, type RestHandler } from "./handler.ts";
import { limitsOf, type RestOptions } from "./options.ts";

export type { RestHandler } from "./handler.ts";
export { hashPassword } from "./http/node-passwords.ts";
export type { Limits, RestOptions } from "./options.ts";

/**
 * Informix's REST API over all the databases of `db`'s instance, as a fetch handler. Requests run in sessions of
 * their own, as `db`'s user unless there are `users`. Close the handler before `db`.
 */
export function createHandler(db: Database, options: RestOptions = {}): RestHandler {
  const owner = sessionOf(db);
  const backend = new EmbeddedBackend(owner, limitsOf(options).requestMilliseconds);
  return handlerOn(backend, { ...options, delimident: owner.settings.delimident, onWarning: owner.host.onWarning });
}
