import { SqlError, untrappable } from "../../stdlib/errors.ts";

function reasonOf(cause: unknown): string {
  return (cause instanceof Error ? cause.message : String(cause)).replace(/\.$/, "");
}

/** Bytes on disk are not the bytes that were written. */
export class DamageError extends SqlError {
  constructor(file: string, page: number | undefined, fault: string) {
    super(-244, `${file} is damaged${page === undefined ? "" : ` at page ${page}`}: ${fault}.`, {
      isam: -105,
      subject: file,
      hint: "Run `splc verify` to list all damage, and restore the folder from a backup.",
    });
    this.trappable = false;
  }
}

export function diskFailure(action: string, file: string, cause: unknown): SqlError {
  const isFull = cause instanceof Error && "code" in cause && ["ENOSPC", "EDQUOT", "EFBIG"].includes(`${cause.code}`);
  return untrappable(
    new SqlError(action === "read" ? -244 : -271, `Could not ${action} ${file}: ${reasonOf(cause)}.`, {
      isam: isFull ? -131 : -172,
      subject: file,
      hint: `${isFull ? "Free some disk space" : "Check the disk"}, then open the database again. Committed work is safe.`,
      cause,
    }),
  );
}

export function halted(cause: unknown): SqlError {
  return untrappable(
    new SqlError(-407, `The database stopped after an earlier failure: ${reasonOf(cause)}.`, {
      hint: "Close it and open it again. Recovery keeps every transaction that was committed.",
      cause,
    }),
  );
}

export function closed(): SqlError {
  return untrappable(new SqlError(-1803, "The database is closed."));
}

export function cannotClone(reason: string): SqlError {
  return untrappable(new SqlError(-999, `The database cannot be cloned, because ${reason}.`));
}

export function outOfRowids(): SqlError {
  return new SqlError(-271, "The table has used all of its 4,294,967,295 row ids.", {
    isam: -136,
    hint: "Copy its rows into a new table.",
  });
}

export function longTransaction(): SqlError {
  return new SqlError(-458, "The transaction spanned too much of the logical log, and was rolled back.", {
    isam: -12204,
    hint: "Commit more often, or raise LOGFILES, LOGSIZE or LTXHWM.",
  });
}

export function logsFull(): SqlError {
  return new SqlError(-271, "The logical log is full: its oldest file holds an open transaction.", {
    isam: -121,
    hint: "End that transaction, add a log with task('add log'), or set DYNAMIC_LOGS to 2.",
  });
}

/** The instance cannot start, or cannot be changed as asked. Informix has messages for these, but no numbers. */
function refusal(message: string, hint?: string): SqlError {
  return untrappable(new SqlError(-329, message, { hint }));
}

export function badSetting(place: string, fault: string): SqlError {
  return refusal(`${place}: ${fault}`);
}

export function newerFormat(file: string, found: number, known: number): SqlError {
  return refusal(
    `${file} has format version ${found}, which is newer than the version ${known} that this splc reads.`,
    "Upgrade splc. The folder was left untouched.",
  );
}

export function cannotOpen(path: string, cause: unknown): SqlError {
  return refusal(`Could not open ${path}: ${reasonOf(cause)}.`);
}

export function cannotUpdate(path: string, cause: unknown): SqlError {
  return refusal(`Could not update ${path}: ${reasonOf(cause)}.`, "Nothing was changed.");
}

export function folderInUse(folder: string, owner: string): SqlError {
  return untrappable(
    new SqlError(-425, `The database folder ${folder} is in use by ${owner}.`, {
      isam: -107,
      subject: folder,
      hint: "One process at a time may open a folder. The lock ends when that process closes the folder or dies.",
    }),
  );
}
