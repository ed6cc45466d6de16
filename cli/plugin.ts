// The entry `splc/plugin`, which lets a bundler import SQL files as modules.
export { esbuildPlugin } from "./plugin/esbuild.ts";
export type { PluginOptions } from "./plugin/options.ts";
export { vitePlugin } from "./plugin/vite.ts";
