// A bar for each peer's time on each workload, on a logarithmic scale.

const COLOURS = { splc: "#d9480f", javascript: "#868e96", sqlite: "#868e96", postgres: "#1c7ed6", pglite: "#a5d8ff" };
const [LEFT, WIDTH, TOP, BAR, GAP] = [210, 560, 30, 11, 12];
const DECADES = [1, 10, 100, 1000, 10_000];

/** `rows` are `{ title, times }`, where `times` maps peers to milliseconds. */
export function chart(rows, peerNames) {
  const x = (ms) => LEFT + (Math.log10(Math.max(1, ms)) / (DECADES.length - 1)) * WIDTH;
  const text = (left, top, content, more = "") => `<text x="${left.toFixed(0)}" y="${top}" ${more}>${content}</text>`;
  let y = TOP;
  const bars = rows.flatMap(({ title, times }) => {
    const entries = Object.entries(times);
    const label = text(LEFT - 8, y + (entries.length * BAR) / 2 + 4, title, 'text-anchor="end" font-size="12"');
    const drawn = entries.map(([peer, ms], at) => {
      const top = y + at * BAR;
      const bar = `<rect x="${LEFT}" y="${top}" width="${(x(ms) - LEFT).toFixed(1)}" height="${BAR - 1}" fill="${COLOURS[peer]}"/>`;
      return bar + text(x(ms) + 4, top + BAR - 2, `${peerNames[peer]} ${ms.toFixed(ms < 10 ? 1 : 0)}`);
    });
    y += entries.length * BAR + GAP;
    return [label, ...drawn];
  });
  const grid = DECADES.map(
    (ms) =>
      `<path d="M${x(ms)} ${TOP - 6}V${y}" stroke="#dee2e6"/>${text(x(ms), TOP - 12, `${ms} ms`, 'text-anchor="middle"')}`,
  );
  const size = `width="${LEFT + WIDTH + 90}" height="${y + 6}"`;
  return `<svg xmlns="http://www.w3.org/2000/svg" ${size} font-family="sans-serif" font-size="10">\n<rect ${size} fill="white"/>\n${[...grid, ...bars].join("\n")}\n</svg>\n`;
}
