import stringWidth from "string-width";
import type { SplFrame, SqlError } from "../stdlib/errors.ts";
import { printError } from "./streams.ts";

/** Lines and columns count from 1. */
export interface Problem {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  /** How many characters to mark, from the column on. */
  readonly length?: number;
  readonly severity: "error" | "warning";
  readonly code: number | string;
  readonly message: string;
  readonly hint?: string;
  readonly isam?: number;
  readonly stack?: readonly SplFrame[];
}

interface Span {
  readonly start: number;
  readonly end: number;
}

const EXCERPT_CHARACTERS = 110;
const CHARACTERS_BEFORE_MARK = 60;
const MESSAGE_CHARACTERS = 2000;
const SHOWN_FRAMES = 12;

/** Prints to standard error, with an excerpt where the file's text is given. */
export function report(problem: Problem, text?: string): void {
  printError(formatProblem(problem, text));
}

export function formatProblem(problem: Problem, text?: string): string {
  const { file, line, column, severity, code, hint, isam, stack = [] } = problem;
  const message = problem.message.slice(0, MESSAGE_CHARACTERS);
  const lines = [
    `${file}:${line}:${column}: ${severity} ${code}: ${message}${message === problem.message ? "" : "…"}`,
    ...(text === undefined ? [] : excerpt(problem, text)),
    ...(isam ? [`  ISAM error: ${isam}`] : []),
    ...(hint ? [`  hint: ${hint}`] : []),
    ...stackLines(stack),
  ];
  return lines.map((entry) => `${printable(entry)}\n`).join("");
}

/** The problem of a statement that failed at run time. `fallback` marks it where the error has no place of its own. */
export function problemOf(error: SqlError, source: { file: string; text: string }, fallback: Span): Problem {
  const { start, end } = error.span ?? fallback;
  return {
    file: source.file,
    ...positionOf(source.text, start),
    length: end - start,
    severity: "error",
    code: error.sqlcode,
    message: error.message,
    hint: error.hint,
    isam: error.isamcode,
    stack: error.splStack,
  };
}

export function positionOf(text: string, offset: number): { line: number; column: number } {
  const starts = lineStarts(text);
  let low = 0;
  for (let high = starts.length; high - low > 1;) {
    const middle = (low + high) >> 1;
    if (starts[middle] <= offset) low = middle;
    else high = middle;
  }
  return { line: low + 1, column: offset - starts[low] + 1 };
}

/** Problems come file by file, so the latest text's lines are all that is worth keeping. */
let indexed = { text: "", starts: [0] };

function lineStarts(text: string): readonly number[] {
  if (indexed.text !== text) {
    const starts = [0];
    for (let end = text.indexOf("\n"); end >= 0; end = text.indexOf("\n", end + 1)) starts.push(end + 1);
    indexed = { text, starts };
  }
  return indexed.starts;
}

function excerpt({ line, column, length = 1 }: Problem, text: string): string[] {
  const starts = lineStarts(text);
  if (line > starts.length) return [];
  const whole = text.slice(starts[line - 1], line < starts.length ? starts[line] - 1 : text.length).trimEnd();
  if (whole === "") return [];
  const mark = Math.min(column - 1, whole.length);
  const from = whole.length > EXCERPT_CHARACTERS ? Math.max(0, mark - CHARACTERS_BEFORE_MARK) : 0;
  const to = from + EXCERPT_CHARACTERS;
  const markEnd = Math.min(mark + length, to);
  const shown = (start: number, end: number): string => printable(whole.slice(start, end).replaceAll("\t", "    "));
  const before = (from > 0 ? "…" : "") + shown(from, mark);
  const marked = shown(mark, markEnd);
  const after = shown(markEnd, to) + (to < whole.length ? "…" : "");
  const gutter = String(line).padStart(5);
  return [
    `${gutter} | ${before}${marked}${after}`,
    `${" ".repeat(gutter.length)} | ${" ".repeat(stringWidth(before))}${"^".repeat(Math.max(1, stringWidth(marked)))}`,
  ];
}

function stackLines(stack: readonly SplFrame[]): string[] {
  const lines = stack.map(({ routine, file, line }) => `  at ${routine} (${file ? `${file}:` : "line "}${line})`);
  const hidden = lines.length - SHOWN_FRAMES;
  if (hidden > 1) lines.splice(SHOWN_FRAMES - 2, hidden, `  … ${hidden} more calls`);
  return lines;
}

/** Shows control characters as symbols, so that users' text can neither break a line nor drive the terminal. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\p{Cs}\p{Bidi_Control}\u2028\u2029]/gu, (character) => {
    const code = character.charCodeAt(0);
    return code < 0x20 ? String.fromCharCode(0x2400 + code) : "\ufffd";
  });
}

/** "1 file", "2,048 files" */
export function counted(count: number, noun: string): string {
  return `${String(count).replace(/\B(?=(\d{3})+$)/g, ",")} ${noun}${count === 1 ? "" : "s"}`;
}
