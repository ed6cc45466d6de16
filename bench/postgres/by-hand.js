// The routines of routines.sql as one would write them for pg: prepared statements, array rows, no savepoints.

export function byHand(pool) {
  const statement =
    (name, text) =>
    (on, ...values) =>
      on.query({ name, text, values, rowMode: "array" });
  const select = statement("select", "SELECT balance FROM account WHERE id = $1");
  const add = statement("add", "UPDATE account SET balance = balance + $2 WHERE id = $1");
  const set = statement("set", "UPDATE account SET balance = $2 WHERE id = $1");
  const insert = statement(
    "insert",
    "INSERT INTO entry (account, amount, booked) VALUES ($1, $2, CURRENT_DATE) RETURNING id",
  );
  const range = statement("range", "SELECT id, balance FROM account WHERE id >= $1 AND id < $2 ORDER BY id");
  const everyone = statement("everyone", "SELECT id, owner, balance FROM account");
  const fill = statement("fill", "UPDATE bin SET quantity = quantity + $2 WHERE id = $1 RETURNING quantity");
  const note = statement("note", "INSERT INTO bin_move (bin, change) VALUES ($1, $2)");

  async function transaction(work) {
    const client = await pool.connect();
    try {
      await client.query("BEGIN");
      await work(client);
      await client.query("COMMIT");
    } catch (error) {
      await client.query("ROLLBACK");
      throw error;
    } finally {
      client.release();
    }
  }

  const transfer = (from, to, amount) =>
    transaction(async (client) => {
      if (Number((await select(client, from)).rows[0][0]) < amount) throw new Error("Too little money");
      await add(client, from, -amount);
      await add(client, to, amount);
      await insert(client, from, -amount);
      await insert(client, to, amount);
    });

  return {
    balance_of: async (id) => (await select(pool, id)).rows[0][0],
    book: async (id, amount) => (await insert(pool, id, amount)).rows[0][0],
    transfer,
    hosted_transfer: transfer,
    add_interest: (first, count) =>
      transaction(async (client) => {
        for (const [id, balance] of (await range(client, first, first + count)).rows) {
          const cents = Math.round(balance * 100);
          await set(client, id, ((cents + Math.round(cents / 1000)) / 100).toFixed(2));
        }
      }),
    long_names: async () =>
      (await everyone(pool)).rows.filter(([, owner, balance]) => owner.length > 10 && balance > 0).length,
    restock: (id, quantity) =>
      transaction(async (client) => {
        if ((await fill(client, id, quantity)).rowCount > 0) await note(client, id, quantity);
      }),
  };
}
