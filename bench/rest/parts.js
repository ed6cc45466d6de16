// The rows that the benchmark reads, and the exact reply for each.
export const ROWS = 100_000;

export const partOf = (id) => ({ id, name: `part ${id}`, stock: id % 977, price: (id % 500) + 0.25 });

export const exchangesFor = (table) =>
  Array.from({ length: ROWS }, (_, id) => [
    `/main/${table}?query=${encodeURIComponent(JSON.stringify(table === "parts" ? { id } : { _id: id }))}`,
    JSON.stringify([table === "parts" ? partOf(id) : { _id: id, ...partOf(id) }]),
  ]);
