export interface PluginOptions {
  /** Files and folders that are compiled as one program, with one `install`. Any other file is a program by itself. */
  readonly include?: readonly string[];
  /** The package that the code imports its runtime from, `splc` by default. */
  readonly runtime?: string;
  /** Whether to write `NAME.sql.d.ts` beside each imported file. It is on by default. */
  readonly declarations?: boolean;
  /** For files that are not UTF-8, UTF-16 or cp1252. */
  readonly encoding?: string;
}
