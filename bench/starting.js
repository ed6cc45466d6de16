// From nothing to the first answer of the built sample.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { node, peakMegabytes, quietly, ROOT } from "./processes.js";
import { median, timed } from "./statistics.js";

const RUNS = 21;
const PROGRAM = `import { open } from "splc/runtime";
import { install, line_price } from "./index.js";
const db = open();
install(db);
if (String(line_price(db, 2.5, 4)) !== "10.00") throw new Error("The sample gave a wrong price.");
`;

export function measureStart() {
  quietly("dist/cli.js", "build", "samples/store/sql", "-o", "out/starting");
  const main = join(ROOT, "out/starting/main.js");
  writeFileSync(main, PROGRAM);
  const pairs = Array.from({ length: RUNS }, () => [timed(() => node(main)), timed(() => node("-e", "0"))]);
  return {
    ms: median(pairs.map(([ours]) => ours)),
    bareMs: median(pairs.map(([, bare]) => bare)),
    megabytes: peakMegabytes(main),
  };
}
