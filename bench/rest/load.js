// A small HTTP/1.1 load generator on loopback. It must cost less than the servers that it measures.
import { connect } from "node:net";

/** Keeps `connections` requests in flight. `exchanges` pairs each path with the body that must come back. */
export async function load(port, exchanges, { connections, seconds }) {
  const requests = exchanges.map(([path]) => Buffer.from(`GET ${path} HTTP/1.1\r\nHost: 127.0.0.1:${port}\r\n\r\n`));
  const start = performance.now();
  const totals = { replies: 0, errors: 0 };
  let next = 0;

  const drive = (resolve) => {
    let [received, expected, isDone] = ["", "", false];
    const send = () => {
      if ((isDone = performance.now() - start > seconds * 1000)) return socket.end();
      next = (next + 7919) % requests.length;
      [received, expected] = ["", exchanges[next][1]];
      socket.write(requests[next]);
    };
    const onBytes = (length, buffer) => {
      received += buffer.latin1Slice(0, length);
      const bodyAt = received.indexOf("\r\n\r\n") + 4;
      if (bodyAt < 4 || received.length - bodyAt < Number(/content-length: (\d+)/i.exec(received)?.[1])) return;
      totals[received.startsWith("HTTP/1.1 200") && received.slice(bodyAt) === expected ? "replies" : "errors"]++;
      send();
    };
    const socket = connect(
      { host: "127.0.0.1", port, noDelay: true, onread: { buffer: Buffer.alloc(4096), callback: onBytes } },
      send,
    );
    socket.setTimeout(10_000, () => socket.destroy());
    // Every error is followed by a close, which counts it.
    socket.on("error", () => {});
    socket.on("close", () => resolve((totals.errors += Number(!isDone))));
  };
  await Promise.all(Array.from({ length: connections }, () => new Promise(drive)));
  return { ...totals, seconds: (performance.now() - start) / 1000 };
}
