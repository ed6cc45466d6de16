// The built-ins that read the session, or reach files through it.
import type { Environment } from "./environment.ts";
import { decodeText, encodeText } from "./strings/functions.ts";
import { localTicks } from "./time/ticks.ts";
import type { Exact } from "./types/value.ts";

export const currentUser = (env: Environment): string => env.user;
export const currentRole = (env: Environment): string | null => env.role;
export const serverName = (env: Environment): string => env.serverName;
export const databaseName = (env: Environment): string => env.databaseName;
export const sessionId = (env: Environment): number => env.sessionId;
export const lastSqlcode = (env: Environment): number => env.sqlca.sqlcode;
export const lastRowCount = (env: Environment): number => env.sqlca.rowCount;
export const lastSerial = (env: Environment): number => env.sqlca.serial;
export const lastSerial8 = (env: Environment): Exact => env.sqlca.serial8;
export const lastBigserial = (env: Environment): Exact => env.sqlca.bigserial;

export const utcSeconds = (env: Environment): number => Math.floor(env.now() / 1000);
export const utcToDateTime = (seconds: number): Exact => localTicks(seconds * 1000);
export const timeZone = (): string => Intl.DateTimeFormat().resolvedOptions().timeZone;

export const fileToBlob = (env: Environment, path: string): Uint8Array => env.readFile(path);
export const fileToClob = (env: Environment, path: string): string => decodeText(env.readFile(path));

/** A path that ends in `!` is used as it is. In any other, hex digits fill a run of `?`, or follow a new dot. */
export function loToFile(env: Environment, content: string | Uint8Array, pattern: string): string {
  const unique = (count: number): string =>
    Array.from({ length: count }, () => Math.floor(Math.random() * 16).toString(16)).join("");
  const filled = pattern.replace(/\?+(?=[^/\\]*$)/, (run) => unique(run.length));
  const path = pattern.endsWith("!") ? pattern.slice(0, -1) : filled !== pattern ? filled : `${pattern}.${unique(16)}`;
  env.writeFile(path, typeof content === "string" ? encodeText(content) : content);
  return path;
}
