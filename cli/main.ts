#!/usr/bin/env node
import { Command, CommanderError } from "commander";
import manifest from "../package.json" with { type: "json" };
import { registerBuild } from "./build.ts";
import { registerBundle } from "./bundle.ts";
import { registerCheck } from "./check.ts";
import { registerExport } from "./export.ts";
import { reportFailure } from "./failure.ts";
import { registerGraph } from "./graph.ts";
import { registerImport } from "./import.ts";
import { registerParams } from "./params.ts";
import { registerRun } from "./run.ts";
import { registerServe } from "./serve.ts";
import { registerStat } from "./stat.ts";
import { printError, stdout } from "./streams.ts";
import { registerTest } from "./test.ts";
import { registerVerify } from "./verify.ts";

const program = new Command("splc")
  .description("Compiles Informix SPL routines to typed JavaScript modules, and runs them without a server.")
  .version(manifest.version)
  .configureOutput({ writeOut: (text) => stdout.write(text), writeErr: printError })
  .showHelpAfterError("Add --help to see how the command is called.")
  .exitOverride();

registerBuild(program);
registerBundle(program);
registerCheck(program);
registerGraph(program);
registerTest(program);
registerRun(program);
registerServe(program);
registerImport(program);
registerExport(program);
registerStat(program);
registerParams(program);
registerVerify(program);

try {
  await program.parseAsync();
  stdout.flush();
} catch (error) {
  if (error instanceof CommanderError) {
    stdout.flush();
    process.exitCode = error.exitCode === 0 ? 0 : 2;
  } else {
    process.exitCode = reportFailure(error);
  }
}
