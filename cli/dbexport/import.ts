import { join } from "node:path";
import type { SourceFile } from "../../compiler/diagnostic.ts";
import type { Logging } from "../../runtime/catalog/schema.ts";
import type { Session } from "../../runtime/session/session.ts";
import { transferContext, type TransferContext } from "../../runtime/transfer/context.ts";
import { RowError } from "../../runtime/transfer/errors.ts";
import { loadFile } from "../../runtime/transfer/load.ts";
import { SqlError } from "../../stdlib/errors.ts";
import { CommandError } from "../errors.ts";
import { Progress } from "../progress.ts";
import { counted, faultOf, report, reportAt, type Fault } from "../report.ts";
import { runEntry } from "../run/script.ts";
import { openCommandSession } from "../session.ts";
import { environmentSettings } from "../settings.ts";
import { readSource } from "../sources.ts";
import { stdout } from "../streams.ts";
import { parseSettings } from "../../stdlib/settings.ts";
import { readHeader, type DataComment } from "./comments.ts";
import { checkDatabaseName, NewDatabase } from "./database.ts";
import { ExportFolder, outsideExport } from "./folder.ts";
import { importSteps, type ImportStep, type TableData } from "./steps.ts";

export interface ImportOptions {
  readonly db: string;
  readonly database?: string;
  readonly log?: Logging;
  readonly skipMissing?: true;
  readonly keepGoing?: true;
  readonly config?: string;
  readonly encoding?: string;
  readonly user?: string;
}

/** A failed import drops its database, so a table can load in transactions that fit any logical log. */
const ROWS_PER_COMMIT = 2000;
/** On the progress bar, a statement counts as much as this many bytes of data. */
const STATEMENT_BYTES = 500;

export function importDatabase(path: string, options: ImportOptions): void {
  const folder = new ExportFolder(path);
  const name = checkDatabaseName(options.database ?? folder.databaseName);
  const schema = readSource(folder.schemaFile, options);
  const { settings, logging } = readHeader(schema.text);
  const { steps, strays } = importSteps(schema.text, parseSettings({ ...environmentSettings(), ...settings }));
  checkDataFiles(folder, schema, steps, strays, options);

  const session = openCommandSession({ ...options, settings });
  try {
    const database = new NewDatabase(session, name, options.log ?? logging ?? "unbuffered");
    const run = new ImportRun(session, folder, schema, steps);
    try {
      run.all(options.keepGoing === true);
      if (run.failures > 0 && !options.keepGoing) {
        throw new CommandError("The import is undone.", "With --keep-going it passes over what fails.");
      }
    } catch (error) {
      database.discard();
      throw error;
    }
    if (run.failures > 0) process.exitCode = 1;
    const failed = run.failures > 0 ? `, with ${counted(run.failures, "error")}` : "";
    stdout.write(`Imported ${counted(run.rows, "row")} of ${counted(run.tables, "table")} into ${name}${failed}.\n`);
    if (name !== "main") stdout.write(`Scripts reach it after: DATABASE ${name};\n`);
  } finally {
    session.close();
  }
}

/** Reports every data file that cannot be loaded, before anything is changed. */
function checkDataFiles(
  folder: ExportFolder,
  schema: SourceFile,
  steps: readonly ImportStep[],
  strays: readonly DataComment[],
  { skipMissing }: ImportOptions,
): void {
  const data = steps.flatMap((step) => step.data);
  const outside = data.filter(({ file }) => !folder.holds(file));
  const absent = data.filter(({ file, rows }) => rows !== 0 && folder.holds(file) && folder.sizeOf(file) === undefined);
  for (const comment of outside) reportAtComment(schema, comment, faultOf(outsideExport(comment.file)));
  for (const comment of strays) {
    const message = `No CREATE TABLE follows the comment that names ${comment.file}.`;
    reportAtComment(schema, comment, { severity: "error", code: -847, message });
  }
  for (const comment of absent) {
    const rows = comment.rows === undefined ? "the rows" : `the ${counted(comment.rows, "row")}`;
    const message = `The data file ${comment.file}, with ${rows} of ${comment.target.name}, is absent.`;
    reportAtComment(schema, comment, { severity: skipMissing ? "warning" : "error", code: -805, message });
  }
  if (outside.length + strays.length > 0) throw new CommandError("Nothing was imported.");
  if (absent.length > 0 && !skipMissing) {
    throw new CommandError("Nothing was imported.", "With --skip-missing, tables whose files are absent stay empty.");
  }
}

function reportAtComment(schema: SourceFile, { offset, file }: DataComment, fault: Fault): void {
  const start = schema.text.indexOf(file, offset);
  reportAt(schema, { start, end: start + file.length }, fault);
}

class ImportRun {
  failures = 0;
  tables = 0;
  rows = 0;
  readonly #session: Session;
  readonly #folder: ExportFolder;
  readonly #schema: SourceFile;
  readonly #steps: readonly ImportStep[];
  readonly #progress: Progress;
  readonly #context: TransferContext;

  constructor(session: Session, folder: ExportFolder, schema: SourceFile, steps: readonly ImportStep[]) {
    this.#session = session;
    this.#folder = folder;
    this.#schema = schema;
    this.#steps = steps;
    const sizes = new Map(steps.flatMap(({ data }) => data.map(({ file }) => [file, folder.sizeOf(file) ?? 0])));
    this.#progress = new Progress(
      [...sizes.values()].reduce((sum, size) => sum + size, steps.length * STATEMENT_BYTES),
    );
    const files = folder.files((name, bytes) => this.#progress.advance(sizes.has(name) ? bytes : 0, name));
    this.#context = transferContext(session, undefined, files);
  }

  all(keepGoing: boolean): void {
    try {
      for (const { entry, data } of this.#steps) {
        this.#progress.advance(STATEMENT_BYTES, "schema");
        const made = runEntry(this.#session, this.#schema, entry, {
          onResult: ({ cursor }) => void [...(cursor ?? [])],
        });
        this.failures += made ? data.filter((table) => !this.#load(table)).length : 1;
        if (this.failures > 0 && !keepGoing) return;
        this.#commit();
      }
    } finally {
      this.#progress.clear();
    }
  }

  #load(data: TableData): boolean {
    const { file, target, rows: stated } = data;
    this.tables++;
    if (this.#folder.sizeOf(file) === undefined) return true;
    let count: number;
    try {
      const job = { file: join(this.#folder.path, file), table: target, batchRows: ROWS_PER_COMMIT };
      count = loadFile(this.#session, this.#context, job);
    } catch (error) {
      if (!(error instanceof SqlError)) throw error;
      if (error instanceof RowError) reportRow(error, target.name);
      else reportAtComment(this.#schema, data, faultOf(error));
      this.#session.run({ kind: "truncate", name: target, start: target.start, end: target.end }, this.#schema.text);
      return false;
    }
    this.rows += count;
    if (stated === undefined || count === stated) return true;
    const message = `${file} holds ${counted(count, "row")}, but the export states ${stated} for ${target.name}.`;
    const hint = "The file may be cut short. If you changed it on purpose, change the number too.";
    reportAtComment(this.#schema, data, { severity: "error", code: "row-count", message, hint });
    return false;
  }

  /** In an ANSI database every statement starts a transaction. */
  #commit(): void {
    if (this.#session.inTransaction) this.#session.execute("COMMIT WORK");
  }
}

function reportRow(error: RowError, table: string): void {
  const { file, line, column } = error.place;
  const subject = column === undefined ? `Table ${table}` : `Column ${table}.${column}`;
  report({ ...faultOf(error), file, line, column: 1, message: `${subject}: ${error.reason}` });
}
