import { createRequire } from "node:module";
import { resolve, sep } from "node:path";
import type { RoutineDefinition } from "../runtime/catalog/schema.ts";
import type { Mapping } from "./emit/print.ts";
import { sourceMap } from "./emit/source-map.ts";

/** Whether Node listens for a debugger. Routines that compile at run time get source maps only then. */
export function isDebugged(): boolean {
  if (!process.features.inspector) return false;
  const inspector: typeof import("node:inspector") = createRequire(import.meta.url)("node:inspector");
  return inspector.url() !== undefined;
}

/** The comments that name a routine's code and lead it to the SPL. `linesAbove` come before the printed text. */
export function debuggerComments(
  { name, file, line, source }: RoutineDefinition,
  mappings: readonly Mapping[],
  linesAbove: number,
): string {
  const url = `splc:///${encodeURIComponent(name)}`;
  const original = {
    path:
      file === undefined
        ? `${url}.sql`
        : `file://${resolve(file)
            .replace(/^(?!\/)/, "/")
            .replaceAll(sep, "/")}`,
    text: "\n".repeat(line - 1) + source,
  };
  const moved = mappings.map(({ generated, original }) => ({
    generated: { ...generated, line: generated.line + linesAbove },
    original,
  }));
  const map = Buffer.from(sourceMap(`${url}.js`, original, moved)).toString("base64");
  return `\n//# sourceURL=${url}.js\n//# sourceMappingURL=data:application/json;base64,${map}`;
}
