import { Option, type Command } from "commander";
import type { SourceFile } from "../compiler/diagnostic.ts";
import { SourceError } from "./errors.ts";
import { encodingOption } from "./options.ts";
import { counted, report, reportDiagnostic, type Problem } from "./report.ts";
import { environmentSettings } from "./settings.ts";
import { findSources, readSource } from "./sources.ts";
import { stdout } from "./streams.ts";

interface CheckOptions {
  readonly format: "text" | "json";
  readonly strict?: true;
  readonly encoding?: string;
}

export function registerCheck(program: Command): void {
  program
    .command("check")
    .description("report mistakes in SQL and SPL files, without running them")
    .argument("<path...>", "files, folders, or - for standard input")
    .addOption(new Option("--format <format>", "how to print the findings").choices(["text", "json"]).default("text"))
    .option("--strict", "fail on warnings too")
    .addOption(encodingOption())
    .action(check);
}

async function check(paths: string[], { format, strict, encoding }: CheckOptions): Promise<void> {
  const settings = environmentSettings();
  const files = findSources(paths);
  const sources: SourceFile[] = [];
  const fileProblems: Problem[] = [];
  for (const file of files) {
    try {
      sources.push(readSource(file, { encoding, onWarning: (problem) => fileProblems.push(problem) }));
    } catch (error) {
      if (!(error instanceof SourceError)) throw error;
      fileProblems.push(error.problem);
    }
  }

  const { checkProgram } = await import("../compiler/program.ts");
  const { routines, accepted, diagnostics } = checkProgram(sources, settings);
  const problems = [...fileProblems, ...diagnostics];
  const errors = problems.filter(({ severity }) => severity === "error").length;
  if (errors > 0 || (strict && problems.length > 0)) process.exitCode = 1;

  if (format === "json") {
    const result = { files: files.length, routines, accepted, diagnostics: problems.map(publicFields) };
    stdout.write(`${JSON.stringify(result, undefined, 2)}\n`);
    return;
  }
  const texts = new Map(sources.map(({ path, text }) => [path, text]));
  for (const problem of fileProblems) report(problem);
  for (const diagnostic of diagnostics) reportDiagnostic(diagnostic, texts.get(diagnostic.file));
  const findings = `${counted(errors, "error")}, ${counted(problems.length - errors, "warning")}`;
  const refused = accepted < routines ? ` (${routines - accepted} with errors)` : "";
  stdout.write(`Checked ${counted(routines, "routine")}${refused} in ${counted(files.length, "file")}: ${findings}.\n`);
}

function publicFields({ file, line, column, severity, code, message }: Problem): Problem {
  return { file, line, column, severity, code, message };
}
