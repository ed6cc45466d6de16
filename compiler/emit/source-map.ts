import { addSegment, GenMapping, setSourceContent, toEncodedMap } from "@jridgewell/gen-mapping";
import type { SourceFile } from "../diagnostic.ts";
import type { Mapping } from "./print.ts";

/** `source.path` is as seen from the map's own folder. */
export function sourceMap(file: string, source: SourceFile, mappings: readonly Mapping[]): string {
  const map = new GenMapping({ file });
  const url = source.path.replace(/[%#?]/g, encodeURIComponent);
  setSourceContent(map, url, source.text);
  for (const { generated, original } of mappings) {
    addSegment(map, generated.line - 1, generated.column - 1, url, original.line - 1, original.column - 1);
  }
  return `${JSON.stringify(toEncodedMap(map))}\n`;
}
