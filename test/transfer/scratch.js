import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";

let parent;

/** A new folder with these files in it. It goes when the process ends. */
export function scratch(files = {}) {
  if (!parent) {
    parent = mkdtempSync(join(tmpdir(), "splc-test-"));
    process.on("exit", () => rmSync(parent, { recursive: true, force: true }));
  }
  const folder = mkdtempSync(join(parent, "case-"));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

export function thrown(work) {
  try {
    work();
  } catch (error) {
    return error;
  }
  throw new Error("Nothing was thrown.");
}
