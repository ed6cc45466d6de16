import { createRequire } from "node:module";
import type TypeScript from "typescript";

/** Set by `loadTypeScript`, which must come before any lowering or printing. */
export let ts: typeof TypeScript;

/** The package takes longer to load than most files take to check, so only making code asks for it. */
export function loadTypeScript(): void {
  ts ??= createRequire(import.meta.url)("typescript");
}
