import type { Session } from "../session/session.ts";
import * as errors from "./errors.ts";

export function system({ host }: Session, command: string | null): void {
  if (command === null) throw errors.nullCommand();
  if (!host.system) throw errors.systemRefused();
  const status = host.system(command);
  if (status !== 0) throw errors.commandFailed(status);
}
