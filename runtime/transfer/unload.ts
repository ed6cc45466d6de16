import type { Field } from "../../stdlib/types/type.ts";
import type { Value } from "../../stdlib/types/value.ts";
import type { Session } from "../session/session.ts";
import { transferContext } from "./context.ts";
import { writeRows } from "./write.ts";

export function unload(
  session: Session,
  file: string,
  delimiter: string | undefined,
  { columns, cursor }: { columns: readonly Field[]; cursor: Iterable<Value[]> },
): number {
  return writeRows(transferContext(session, delimiter), file, columns, cursor);
}
