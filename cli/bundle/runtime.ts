import type { Plugin } from "esbuild";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";

export type Platform = "node" | "browser";

/** The runtime comes from this very package, whichever other the current folder may have. */
export const STANDALONE = join(
  dirname(createRequire(import.meta.url).resolve("splc/package.json")),
  "dist",
  "standalone",
);

const WITH_BSON = `exports.loadBson = () => require("bson");`;
const WITHOUT_BSON = `import { SqlError } from "splc/runtime";
export function loadBson() {
  const error = new SqlError(-999, "This bundle cannot read or write BSON and JSON values.", { hint: "Bundle it again with --bson." });
  throw Object.assign(error, { trappable: false });
}`;

/** Gives a bundle its runtime. The bson package is a tenth of that, and most routines never meet a document. */
export function runtimePlugin(platform: Platform, withBson: boolean): Plugin {
  return {
    name: "splc-runtime",
    setup({ onResolve, onLoad }) {
      onResolve({ filter: /^splc\/runtime$/ }, () => ({ path: join(STANDALONE, `${platform}.js`) }));
      onResolve({ filter: /^splc\/internal$/ }, () => ({ path: join(STANDALONE, "internal.js") }));
      onResolve({ filter: /^splc:bson$/ }, () => ({ path: "load.js", namespace: "bson" }));
      onLoad({ filter: /./, namespace: "bson" }, () => ({
        contents: withBson ? WITH_BSON : WITHOUT_BSON,
        resolveDir: STANDALONE,
      }));
    },
  };
}

export const runtimeDeclarations = (platform: Platform): string =>
  readFileSync(join(STANDALONE, `${platform}.d.ts`), "utf8");
