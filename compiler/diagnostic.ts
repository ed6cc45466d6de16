export type Severity = "error" | "warning";

/** A mistake in a source file, or something that Informix would find only when the routine runs. */
export interface Diagnostic {
  readonly file: string;
  /** Counted from 1. */
  readonly line: number;
  readonly column: number;
  /** Offsets into the file's text. */
  readonly start: number;
  readonly end: number;
  readonly severity: Severity;
  /** Informix's number, or a name where it has none. */
  readonly code: number | string;
  readonly message: string;
  readonly hint?: string;
}

export interface SourceFile {
  readonly path: string;
  readonly text: string;
}
