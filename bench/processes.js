import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));

const REPORT_MEMORY = `data:text/javascript,process.on("exit", () => console.log(process.resourceUsage().maxRSS))`;

/** Runs Node from the project's root, and gives what it prints. */
export const node = (...args) =>
  execFileSync(process.execPath, args, {
    cwd: ROOT,
    encoding: "utf8",
    stdio: ["ignore", "pipe", "inherit"],
    maxBuffer: 2 ** 28,
  });

/** The same for a command that prints much to standard error. */
export const quietly = (...args) =>
  execFileSync(process.execPath, args, { cwd: ROOT, encoding: "utf8", stdio: "pipe", maxBuffer: 2 ** 28 });

export const peakMegabytes = (...args) =>
  Number(
    quietly("--import", REPORT_MEMORY, ...args)
      .trim()
      .split("\n")
      .at(-1),
  ) / 1024;

/** The time and answer of each workload on one peer. */
export const measure = (peer, workloads, scale = 1) =>
  JSON.parse(node("bench/measure.js", peer, String(scale), ...workloads.map(({ name }) => name)));
