import type { Table } from "../catalog/schema.ts";
import type { Session } from "./session.ts";

const MAX_SHAPES = 256;

/**
 * Routines make the same temp table at each call. Statements bind to the first table of each shape, which then stands
 * in for the later ones with their rows behind it, so that no statement is planned twice.
 */
export class StandIns {
  private readonly session: Session;
  private readonly byShape = new Map<string, Table>();
  private readonly known = new WeakMap<Table, Table>();

  constructor(session: Session) {
    this.session = session;
  }

  for(live: Table): Table {
    let standIn = this.known.get(live);
    if (!standIn) {
      const shape = shapeOf(live);
      if (this.byShape.size >= MAX_SHAPES) this.byShape.clear();
      standIn = this.byShape.get(shape) ?? live;
      this.byShape.set(shape, standIn);
      this.known.set(live, standIn);
    }
    this.session.access(standIn).moveTo(live);
    return standIn;
  }
}

/** All that a plan depends on. Names that the catalog makes up differ each time, and only messages show them. */
function shapeOf({ database, name, logged, columns, indexes, constraints }: Table): string {
  const indexAt = (index: string): number => indexes.findIndex((candidate) => candidate.name === index);
  return JSON.stringify([
    [database, name, logged],
    columns.map((column) => ({ ...column, counter: column.counter !== undefined })),
    indexes.map(({ name, keys, unique, mode, implicit }) => [implicit || name, keys, unique, mode]),
    constraints.map((constraint) => ({
      ...constraint,
      id: 0,
      name: constraint.name.replace(/^([a-z])-?\d+_\d+$/, "$1"),
      index: "index" in constraint && indexAt(constraint.index),
    })),
  ]);
}
