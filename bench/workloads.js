// What is run, how large, and on which rows. `scale` multiplies the rows, and the work with them.

export const LOGIC = [
  { name: "integer_loops", title: "Integer loops", size: () => 400_000 },
  { name: "recursion", title: "Recursion", size: () => 28 },
  { name: "interest", title: "DECIMAL interest", size: () => 4000 },
  { name: "strings", title: "CHAR and substrings", size: () => 100_000 },
  { name: "dates", title: "Date arithmetic", size: () => 500_000 },
  { name: "exceptions", title: "ON EXCEPTION WITH RESUME", size: () => 500_000 },
];

/** `reset` puts the tables back before each run, untimed. */
export const DATA = [
  { name: "bulk_insert", title: "Bulk INSERT", size: (scale) => 100_000 * scale, reset: ["TRUNCATE TABLE movement"] },
  { name: "put_flush", title: "PUT and FLUSH", size: (scale) => 100_000 * scale, reset: ["TRUNCATE TABLE movement"] },
  {
    name: "by_key",
    title: "Update, select, insert by key",
    size: (scale) => 50_000 * scale,
    reset: ["TRUNCATE TABLE history", "UPDATE account SET balance = 0"],
  },
  { name: "foreach_lookup", title: "FOREACH with a lookup", size: () => 1000 },
  { name: "join_group", title: "Three-way join, GROUP BY", size: () => 2 },
  { name: "temp_report", title: "Temp-table report", size: () => 20 },
  { name: "export_documents", title: "genBSON export", size: () => 1000, reset: ["TRUNCATE TABLE exported"] },
  {
    name: "order_entry",
    title: "Order entry",
    size: (scale) => 4000 * scale,
    reset: [
      "TRUNCATE TABLE entry",
      "TRUNCATE TABLE entry_line",
      "UPDATE district SET next_order = 1",
      "UPDATE stock SET quantity = 50, sold = 0",
    ],
  },
];

/** The rows of PUT and FLUSH, which the API also inserts one by one. */
export const SINGLE_INSERTS = { ...DATA[1], name: "single_inserts", title: "Single INSERTs through the API" };

/** `money` turns cents into what the peer stores. */
export const movementRow = (i, money) => [i, (i * 31) % 1000, "DEP", `deposit ${i}`, money((i % 5000) * 25)];

export function* seedRows(scale, money) {
  const [customers, orders] = [10_000 * scale, 50_000 * scale];
  const rows = (count, row) => Array.from({ length: count }, (_, at) => row(at + 1));
  const scattered = (n, count) => (Math.imul(n, 0x9e3779b1) >>> 8) % count;
  yield ["customer", rows(customers, (id) => [id, `customer ${id}`, `R${id % 8}`, money((id % 20) * 50)])];
  yield ["product", rows(2000, (id) => [id, `product ${id}`, id % 25, money(199 + ((id * 37) % 9000))])];
  yield [
    "orders",
    rows(orders, (id) => [
      id,
      1 + scattered(id, customers),
      Math.floor((id * 900) / orders),
      "OSSSC"[id % 5],
      money(500 + scattered(id + 7, 60_000)),
    ]),
  ];
  yield [
    "order_line",
    rows(orders * 4, (n) => [
      Math.ceil(n / 4),
      n % 4,
      1 + scattered(n, 2000),
      1 + (n % 7),
      money(100 + scattered(n + 3, 20_000)),
    ]),
  ];
  yield ["account", rows(100_000 * scale, (id) => [id, `holder ${id}`, money(0)])];
  yield ["district", rows(10, (id) => [id, money(500 + id * 25), 1])];
  yield ["stock", rows(20_000, (n) => [Math.ceil(n / 2000), 1 + (n % 2000), 50, 0])];
}
