/** A change that the store has made to its own configuration, which the onconfig file should keep. */
export interface ConfigEdit {
  readonly action: "add" | "set";
  readonly name: string;
  readonly value: string;
}

/** The text of an onconfig file with one change, and every other byte as it was. */
export function applyEdit(text: string, { action, name, value }: ConfigEdit): string {
  const line = new RegExp(`^([ \\t]*${name}[ \\t]+)[^\\s#]+`, "gim");
  if (action === "set" && line.test(text)) return text.replace(line, (_, start: string) => start + value);
  const newline = text.includes("\r\n") ? "\r\n" : "\n";
  return `${text}${text === "" || text.endsWith("\n") ? "" : newline}${name} ${value}${newline}`;
}
