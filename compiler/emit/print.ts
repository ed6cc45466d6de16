import type { Statement } from "typescript";
import type { Position } from "../lines.ts";
import { NOTE } from "../lower/statement-nodes.ts";
import { ts } from "../node-typescript.ts";

export interface Mapping {
  readonly generated: Position;
  readonly original: Position;
}

export interface Printed {
  readonly text: string;
  readonly mappings: readonly Mapping[];
}

/** A note with a position stands before the statement that it maps. An empty one, with its statement, is a blank line. */
const NOTES = new RegExp(`/\\*${NOTE}(?:(\\d+):(\\d+)\\*/ |\\*/ ;)`, "g");

export function print(statements: readonly Statement[], heading = ""): Printed {
  const { factory } = ts;
  const file = factory.createSourceFile(
    statements,
    factory.createToken(ts.SyntaxKind.EndOfFileToken),
    ts.NodeFlags.None,
  );
  const noted = heading + ts.createPrinter({ newLine: ts.NewLineKind.LineFeed }).printFile(file);

  const mappings: Mapping[] = [];
  let line = 1;
  let lineStart = 0;
  /** The characters that earlier notes took up on this line. */
  let removed = 0;
  let nextBreak = noted.indexOf("\n");
  const text = noted.replace(
    NOTES,
    (note: string, sourceLine: string | undefined, sourceColumn: string, at: number) => {
      for (; nextBreak >= 0 && nextBreak < at; nextBreak = noted.indexOf("\n", lineStart)) {
        line++;
        lineStart = nextBreak + 1;
        removed = 0;
      }
      const column = at - lineStart - removed + 1;
      removed += note.length;
      const previous = mappings.at(-1)?.generated;
      // Of several notes on one statement, the first is that of the innermost SPL statement.
      if (sourceLine !== undefined && (previous?.line !== line || previous.column !== column)) {
        mappings.push({
          generated: { line, column },
          original: { line: Number(sourceLine), column: Number(sourceColumn) },
        });
      }
      return "";
    },
  );
  return { text, mappings };
}
