import manifest from "../../package.json" with { type: "json" };

export const VERSION: string = manifest.version;

/** The first thing that a generated module does. Its name and meaning must never change. */
export function requireVersion(builtBy: string): void {
  if (builtBy === VERSION) return;
  throw new Error(
    `This module was built by splc ${builtBy}, but splc ${VERSION} is installed. Rebuild it with "splc build".`,
  );
}
