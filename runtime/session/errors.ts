import { SqlError, untrappable } from "../../stdlib/errors.ts";

const about = (code: number, subject: string, message: string, hint?: string, isam?: number): SqlError =>
  new SqlError(code, message, { subject, hint, isam });

export const closed = (): SqlError => untrappable(new SqlError(-1803, "The database has been closed."));
export const noDatabase = (): SqlError =>
  new SqlError(-349, "No database is selected.", { hint: "Select one with DATABASE." });
export const databaseInTransaction = (): SqlError =>
  new SqlError(-759, "The database cannot be changed while a transaction is open.");

export const alreadyInTransaction = (): SqlError => new SqlError(-535, "A transaction is open already.");
export const notInTransaction = (): SqlError =>
  new SqlError(-255, "No transaction is open.", { hint: "Start one with BEGIN WORK." });
export const notLogged = (): SqlError =>
  new SqlError(-256, "This database has no log, and so no transactions.", { hint: "Create it WITH LOG." });
export const controlInTrigger = (code = -744): SqlError =>
  new SqlError(code, "A trigger's action cannot begin, end or divide a transaction.");
export const readOnly = (): SqlError => new SqlError(-878, "The transaction is READ ONLY.");
export const noSuchSavepoint = (code: number, name: string): SqlError =>
  about(code, name, `There is no savepoint ${name ? `${name} ` : ""}at this level.`);
export const savepointTaken = (name: string): SqlError =>
  about(-32027, name, `The name ${name} belongs to a UNIQUE savepoint.`);
export const noSuchConstraint = (name: string): SqlError => about(-623, name, `There is no constraint ${name}.`);

export const restricted = (): SqlError =>
  new SqlError(-675, "A routine that a query or data change has called cannot run this statement.", {
    hint: "Call the routine with EXECUTE, CALL or LET, and use its result afterwards.",
  });

export const lockedForReading = (table: string): SqlError =>
  about(
    -244,
    table,
    `Another session has uncommitted work in ${table}.`,
    "SET ISOLATION TO DIRTY READ reads it regardless.",
    -107,
  );
export const lockedForWriting = (table: string): SqlError =>
  about(-243, table, `Another session has a lock on ${table}.`, undefined, -107);
export const lockRefused = (table: string): SqlError =>
  about(-289, table, `Another session has a lock on ${table}.`, undefined, -113);
export const catalogLocked = (): SqlError =>
  about(-211, "systables", "Another session has uncommitted changes to the system catalog.", undefined, -107);
export const lockNeedsTransaction = (): SqlError =>
  new SqlError(-524, "In a logged database, LOCK TABLE works only inside a transaction.");
export const unlockInTransaction = (): SqlError =>
  new SqlError(-291, "A table stays locked until the transaction ends.");
export const notLockable = (name: string): SqlError => about(-394, name, `${name} is not a table.`);

export const givesNoRows = (): SqlError => new SqlError(-481, "This statement gives no rows.");
export const cursorClosed = (): SqlError => new SqlError(-400, "The cursor is not open.");
export const cursorEndedWithTransaction = (): SqlError =>
  new SqlError(-400, "The end of the transaction closed this cursor.", {
    hint: "A cursor declared WITH HOLD stays open.",
  });
export const tableChanged = (name: string): SqlError =>
  about(-710, name, `${name} was dropped or altered while a cursor was reading it.`);
export const noCurrentRow = (): SqlError => new SqlError(-266, "The cursor has no current row.");
export const notUpdatable = (): SqlError =>
  new SqlError(-290, "WHERE CURRENT OF needs a cursor on one table, with no join or grouping.");
export const otherTable = (): SqlError => new SqlError(-277, "WHERE CURRENT OF names a cursor on another table.");

export const noSuchCursor = (name: string): SqlError => about(-404, name, `No cursor or statement is called ${name}.`);
export const insertCursorNeedsTransaction = (): SqlError =>
  new SqlError(-265, "In a logged database, an insert cursor opens only inside a transaction.", {
    hint: "Run BEGIN WORK, or declare it WITH HOLD.",
  });
export const notInsertValues = (): SqlError =>
  new SqlError(-201, "An insert cursor needs an INSERT ... VALUES statement on a table.");
export const usingOnInsertCursor = (): SqlError =>
  new SqlError(-416, "An insert cursor takes its values at PUT, not at OPEN.");
export const putOnClosed = (): SqlError => new SqlError(-413, "PUT needs an open insert cursor.");
export const flushOnClosed = (): SqlError => new SqlError(-422, "FLUSH needs an open insert cursor.");
export const notAnInsertCursor = (): SqlError => new SqlError(-417, "PUT and FLUSH work only on an insert cursor.");
export const intoOutsideRoutine = (): SqlError =>
  new SqlError(-201, "INTO with variables works only inside a routine.", { hint: "Write INTO TEMP to make a table." });

export const returnsNothing = (name: string): SqlError =>
  about(-674, name, `${name} returns no value.`, "Call it with EXECUTE PROCEDURE or CALL.", -111);
export const tooManyResults = (name: string): SqlError =>
  about(-684, name, `${name} returns more values than its caller takes.`);
export const tooFewResults = (name: string): SqlError =>
  about(-685, name, `${name} returns fewer values than its caller takes.`);
export const severalResults = (name: string): SqlError =>
  about(-686, name, `${name} returned several rows where one was expected.`, "Read them with FOREACH.");
export const badRoutineName = (text: string): SqlError =>
  about(-674, text, `The variable holds ${text}, which is not a routine's name.`, undefined, -111);
export const needsTriggerReferences = (name: string): SqlError =>
  about(-26036, name, `${name} is a trigger routine.`, "Call it from FOR EACH ROW, WITH TRIGGER REFERENCES.");

export const callsTooDeep = (depth: number): SqlError =>
  untrappable(
    new SqlError(-208, `Routine calls are nested ${depth} deep, and there is no room for more.`, {
      hint: "Does a recursion lack its end?",
    }),
  );

export const outdated = (name: string, change: string): SqlError =>
  untrappable(
    about(
      -710,
      name,
      `${name} ${change} since its caller was compiled.`,
      `Build the caller again, together with ${name}.`,
    ),
  );

export const needsCompiler = (what: string): SqlError =>
  untrappable(
    new SqlError(-999, `${what} needs the compiler, which splc/runtime does not have.`, {
      hint: 'Call install(db) from your build, or import open from "splc".',
    }),
  );

export const notImplemented = (name: string, language: string): SqlError =>
  untrappable(
    about(
      -9791,
      name,
      `${name} is written in ${language.toUpperCase()}, which splc cannot run.`,
      `Supply it with db.implement("${name}", fn).`,
    ),
  );

export const filesNotAllowed = (): SqlError =>
  new SqlError(-805, "This host does not allow statements to use files.", { hint: "Pass allowFiles: true to open." });
export const fileFailed = (code: number, path: string, cause: unknown): SqlError =>
  new SqlError(
    code,
    `Cannot ${code === -805 ? "read" : "write"} ${path}: ${cause instanceof Error ? cause.message : String(cause)}`,
    { subject: path, cause },
  );
export const nullName = (): SqlError => new SqlError(-201, "The name that this statement needs is NULL.");

export const timedOut = (): SqlError =>
  untrappable(new SqlError(-213, "The statement was stopped, since it ran past its time limit."));
