// Where a script goes on after an item that could not be read.
import { END, type Tokens } from "../../runtime/sql/parse/tokens.ts";
import type { ScriptReader } from "./script-reader.ts";
import type { Routine } from "./tree.ts";

const STATEMENT_WORDS = new Set(
  "create alter drop insert update delete select execute grant revoke begin commit rollback load unload".split(" "),
);

const isRoutineKind = (word: string): word is Routine["routineKind"] => word === "procedure" || word === "function";

/** The position of PROCEDURE or FUNCTION, if a routine starts at `position`. */
function routineKeyword(tokens: Tokens, position: number): number | undefined {
  if (tokens.spelling(position) !== "create") return undefined;
  let at = position + 1;
  while (at < position + 4 && ["or", "replace", "dba"].includes(tokens.spelling(at))) at++;
  return isRoutineKind(tokens.spelling(at)) ? at : undefined;
}

/** The position just past the next END PROCEDURE or END FUNCTION, or else of the next routine or the end. */
function routineEnd(tokens: Tokens, from: number): { position: number; closed: boolean } {
  for (let at = from; ; at++) {
    if (tokens.code(at) === END || routineKeyword(tokens, at) !== undefined) return { position: at, closed: false };
    if (tokens.spelling(at) === "end" && isRoutineKind(tokens.spelling(at + 1)))
      return { position: at + 2, closed: true };
  }
}

function semicolonFrom(tokens: Tokens, from: number): number {
  let at = from;
  while (tokens.code(at) !== END && tokens.spelling(at) !== ";" && routineKeyword(tokens, at) === undefined) at++;
  return at;
}

export function nextStatement(reader: ScriptReader, first: number): number {
  const { tokens } = reader;
  const fault = Math.max(first, reader.furthest);
  if (fault > first && STATEMENT_WORDS.has(tokens.spelling(fault)) && tokens.startsLine(fault)) return fault;
  // A routine with a slip in its first words: its body is not a run of faulty statements.
  if (fault <= first + 3 && /^(<plain>|create)$/.test(tokens.spelling(first))) {
    const end = routineEnd(tokens, first + 1);
    if (end.closed) return semicolonFrom(tokens, end.position);
  }
  return semicolonFrom(tokens, Math.max(fault, first + 1));
}

/** Skips the routine that the reader is in, and gives what stands for it. */
export function abandonRoutine(reader: ScriptReader): Routine {
  const { tokens, routineStart } = reader;
  const keyword = routineKeyword(tokens, routineStart) ?? routineStart;
  const routineKind = tokens.spelling(keyword) === "function" ? "function" : "procedure";
  reader.position = semicolonFrom(tokens, routineEnd(tokens, keyword).position);
  const span = tokens.span(routineStart, reader.position - 1);
  return {
    kind: "routine",
    incomplete: true,
    routineKind,
    endKind: { routineKind, ...tokens.span(reader.position - 1) },
    name: reader.routineName(tokens.spelling(keyword + 1) === "if" ? keyword + 4 : keyword + 1),
    dba: false,
    orReplace: false,
    ifNotExists: false,
    parameters: [],
    returns: [],
    modifiers: [],
    body: [{ kind: "invalid", ...span }],
    documents: [],
    ...span,
  };
}
