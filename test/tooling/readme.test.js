import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { environment, ROOT } from "../cli/command.js";
import { project } from "./projects.js";

// A block with a file's name after its language is written to that file. A `console` block is run, and `...` in its
// output stands for any lines. An `sh` block is not run, since it holds the commands that start this very test.
const BLOCK = /^```(\w*) *(\S*)\n([^]*?)^```$/gm;

function run(cwd, command, shown) {
  const env = environment({
    PATH: [join(cwd, "node_modules/.bin"), dirname(process.execPath), process.env.PATH].join(delimiter),
  });
  const { status, stdout } = spawnSync("bash", ["-c", `exec 2>&1; ${command.replace(/^npx /, "")}`], {
    cwd,
    env,
    encoding: "utf8",
  });
  const pattern = shown.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&").replace(/^(\\\.){3}\n/gm, "(.*\\n)*");
  assert.match(stdout, new RegExp(`^${pattern}$`), `${command} printed:\n${stdout}`);
  assert.ok(status === 0 || /error|failed/.test(shown), `${command} exited with ${status}:\n${stdout}`);
}

for (const page of ["README.md", "docs/checking.md", "docs/testing.md"]) {
  test(`the examples of ${page} give what it shows`, () => {
    const cwd = project();
    cpSync(join(ROOT, "samples"), join(cwd, "samples"), { recursive: true });
    let commands = 0;
    for (const [, language, file, text] of readFileSync(join(ROOT, page), "utf8").matchAll(BLOCK)) {
      if (file) {
        mkdirSync(dirname(join(cwd, file)), { recursive: true });
        writeFileSync(join(cwd, file), text);
      } else if (language === "console") {
        for (const [, command, shown] of text.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm)) {
          run(cwd, command, shown);
          commands++;
        }
      } else if (language === "sh") {
        const makefile = readFileSync(join(ROOT, "Makefile"), "utf8");
        for (const [, target] of text.matchAll(/^make (\w+)/gm)) assert.match(makefile, `\n${target}:`);
      } else {
        assert.not.match(language, /^(sql|js|ts)$/, `This example names no file, so nothing runs it:\n${text}`);
      }
    }
    assert.ok(commands > 0);
  });
}

test.run();
