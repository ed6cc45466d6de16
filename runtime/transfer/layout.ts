import type { Settings } from "../../stdlib/settings.ts";
import { badDelimiter } from "./errors.ts";

/** How a delimited file writes its rows. */
export interface Layout {
  readonly delimiter: string;
  /** One character, or CRLF. Either kind of line end reads as both. */
  readonly rowEnd: string;
  readonly escapes: boolean;
}

/** The layout of LOAD and UNLOAD, given the text of a DELIMITER clause if there is one. */
export function unloadLayout(settings: Settings, clause?: string): Layout {
  const delimiter = clause === undefined ? settings.delimiter : withOctalCodes(clause);
  if (!/^[^\\\n\r\da-f]$/i.test(delimiter)) throw badDelimiter(delimiter);
  return { delimiter, rowEnd: "\n", escapes: true };
}

/** SQL strings have no escapes, but an option may spell a control character as `\011` or `\t`. */
export function withOctalCodes(option: string): string {
  const letters = new Map(Object.entries({ t: "\t", n: "\n", r: "\r" }));
  return option.replace(
    /\\([0-7]{3}|[tnr])/g,
    (_, code: string) => letters.get(code) ?? String.fromCharCode(parseInt(code, 8)),
  );
}
