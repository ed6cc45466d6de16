// Times workloads on one peer, in a process of its own, and prints JSON. usage: measure.js PEER SCALE WORKLOAD...
import { median } from "./statistics.js";
import { DATA, LOGIC, SINGLE_INSERTS } from "./workloads.js";

const WARM_UPS = 2;
const RUNS = 7;
/** A slow peer makes do with fewer runs. */
const ENOUGH_MS = 2500;

const [peerName, scale, ...names] = process.argv.slice(2);
const peer = await (await import(`./peers/${peerName}.js`)).start(Number(scale));
const results = {};
try {
  for (const { name, size, reset } of [...LOGIC, ...DATA, SINGLE_INSERTS].filter((workload) =>
    names.includes(workload.name),
  )) {
    const [times, answers] = [[], new Set()];
    while (times.length < WARM_UPS + RUNS && (times.length <= WARM_UPS || times.reduce((a, b) => a + b) < ENOUGH_MS)) {
      for (const sql of reset ?? []) await peer.execute(sql);
      await peer.settle?.();
      const started = performance.now();
      const answer = await peer.run(name, size(Number(scale)));
      times.push(performance.now() - started);
      answers.add(Number(String(answer)));
    }
    if (answers.size > 1) throw new Error(`${peerName} gives ${name} several answers: ${[...answers]}`);
    results[name] = { ms: median(times.slice(WARM_UPS)), answer: [...answers][0] };
  }
} finally {
  await peer.stop?.();
}
console.log(JSON.stringify(results));
