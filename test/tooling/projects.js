import { execFile } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, symlinkSync } from "node:fs";
import { delimiter, join } from "node:path";
import { promisify } from "node:util";
import { environment, ROOT } from "../cli/command.js";
import { scratch } from "../transfer/scratch.js";

export const SAMPLE = join(ROOT, "samples/store");

/** A folder with these files, in which this checkout is the installed `splc`. */
export function project(files = {}) {
  const folder = scratch({ "package.json": '{ "type": "module" }', ...files });
  mkdirSync(join(folder, "node_modules/.bin"), { recursive: true });
  symlinkSync(ROOT, join(folder, "node_modules/splc"));
  symlinkSync(join(ROOT, "dist/cli.js"), join(folder, "node_modules/.bin/splc"));
  return folder;
}

/** Gives the standard output of a program that must succeed. */
export async function output(cwd, program, ...args) {
  const options = { cwd, env: environment(), timeout: 300_000, maxBuffer: 2 ** 28 };
  try {
    return (await promisify(execFile)(program === "node" ? process.execPath : program, args, options)).stdout;
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`, { cause: error });
  }
}

/** Fails unless the files type-check, the declarations that they import included. */
export function typeCheck(cwd, resolution, ...files) {
  const module = resolution === "bundler" ? "esnext" : resolution;
  const options = ["--noEmit", "--strict", "--lib", "es2023", "--module", module, "--moduleResolution", resolution];
  return output(cwd, "node", join(ROOT, "node_modules/typescript/bin/tsc"), ...options, ...files);
}

export const chromium = (process.env.PATH ?? "")
  .split(delimiter)
  .flatMap((folder) => ["chromium", "chromium-browser"].map((name) => join(folder, name)))
  .find(existsSync);

/** The document of a page once it has loaded. */
export function rendered(url) {
  const folder = scratch();
  const flags = [
    ...["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync"],
    ...["--disable-background-networking", "--disable-component-update"],
    `--user-data-dir=${mkdtempSync(join(folder, "profile-"))}`,
    ...(process.getuid?.() === 0 ? ["--no-sandbox"] : []),
  ];
  return output(folder, chromium, ...flags, "--dump-dom", url);
}

export async function until(condition, describe) {
  for (const deadline = Date.now() + 30_000; !condition(); await new Promise((wake) => setTimeout(wake, 25))) {
    if (Date.now() > deadline) throw new Error(`Gave up waiting: ${describe()}`);
  }
}
