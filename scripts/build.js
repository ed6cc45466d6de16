// Builds dist/: the two parsers, then one bundle per entry point. Few files keep start-up short.
import { rmSync } from "node:fs";
import { build } from "esbuild";
import { buildParsers } from "./parsers.js";

buildParsers();
rmSync("dist", { recursive: true, force: true });
await build({
  entryPoints: {
    cli: "cli/main.ts",
    index: "compiler/index.ts",
    runtime: "runtime/index.ts",
    internal: "runtime/internal.ts",
  },
  outdir: "dist",
  chunkNames: "chunks/[name]-[hash]",
  bundle: true,
  splitting: true,
  packages: "external",
  format: "esm",
  platform: "node",
  target: "node20",
  logLevel: "warning",
});
