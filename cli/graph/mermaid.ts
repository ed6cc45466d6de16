import type { GraphNode } from "../../compiler/graph/graph.ts";

const SHAPES = { routine: ["[", "]"], trigger: ["{{", "}}"], table: ["[(", ")]"] } as const;

/** A flowchart. Names are only ever labels, since many that SQL allows mean something to Mermaid. */
export function mermaid(nodes: readonly GraphNode[]): string {
  const ids = new Map<string, string>();
  const shapes: string[] = [];
  const idOf = (kind: keyof typeof SHAPES, name: string): string => {
    const key = `${kind} ${name}`;
    const known = ids.get(key);
    if (known) return known;
    const id = `n${ids.size + 1}`;
    const label = name.replace(/[^\p{L}\p{N}_ ]/gu, (character) => `#${character.codePointAt(0)};`);
    ids.set(key, id);
    shapes.push(`${id}${SHAPES[kind][0]}"${label}"${SHAPES[kind][1]}`);
    return id;
  };

  const edges = new Set<string>();
  for (const { kind, name, table, uses } of nodes) {
    const id = idOf(kind === "view" ? "table" : kind, name);
    if (table !== undefined) edges.add(`${idOf("table", table)} -. fires .-> ${id}`);
    for (const callee of uses.calls) edges.add(`${id} --> ${idOf("routine", callee)}`);
    for (const read of uses.reads) edges.add(`${id} -. reads .-> ${idOf("table", read)}`);
    for (const written of uses.writes) edges.add(`${id} == writes ==> ${idOf("table", written)}`);
  }
  return `flowchart LR\n${[...shapes, ...edges].map((line) => `  ${line}\n`).join("")}`;
}
