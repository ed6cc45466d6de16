import { deepStrictEqual, notDeepStrictEqual } from "node:assert";
import { inspect } from "node:util";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { DateTime, Decimal, Interval, SqlDate } from "../../stdlib/host/classes.ts";
import { fromHost, hostTypeText, inferHost, toHost } from "../../stdlib/host/convert.ts";
import * as T from "../../stdlib/types/type.ts";
import { expressions, fails } from "./expression.js";

const { env, op, cast, shows } = expressions();
const through = (type, input) => toHost(type)(fromHost(type)(input, env), env);
const SECONDS = T.DATETIME("year", "second");
const ROW = {
  kind: "row",
  fields: [
    { name: "__proto__", type: T.INTEGER },
    { name: "tags", type: { kind: "set", element: T.VARCHAR(3) } },
  ],
};

test("the natural JavaScript forms go in, and exact values come out", () => {
  const cases = [
    [T.INTEGER, -0, 0],
    [T.INTEGER, "12", 12],
    [T.BIGINT, 5, 5n],
    [T.BIGINT, 2n ** 63n - 1n, 2n ** 63n - 1n],
    [T.DECIMAL(6, 2), 1.005, new Decimal("1.01")],
    [T.DECIMAL(6, 2), -19.99, new Decimal("-19.99")],
    [T.MONEY(), 12n, new Decimal("12.00")],
    [T.DECIMAL(32), "0.10", new Decimal(0.1)],
    [T.FLOAT, new Decimal("0.1"), 0.1],
    [T.CHAR(4), "a", "a   "],
    [T.VARCHAR(2), "abc", "ab"],
    [T.DATE, "2024-01-31", new SqlDate("2024-01-31")],
    [T.DATE, "01/31/2024", new SqlDate("2024-01-31")],
    [T.DATE, new Date("2024-01-31"), new SqlDate("2024-01-31")],
    [T.DATE, new Date(2024, 0, 31, 0, 1), new SqlDate("2024-01-31")],
    [SECONDS, new Date(2024, 0, 31, 1, 2, 3), new DateTime("2024-01-31 01:02:03")],
    [SECONDS, new Date(2024, 0, 31, 1, 2, 3).toISOString(), new DateTime("2024-01-31T01:02:03")],
    [SECONDS, new SqlDate("9999-12-31"), new DateTime("9999-12-31 00:00:00")],
    [T.INTERVAL("hour", 3, "minute"), new Interval("1 2", "day to hour"), new Interval("26:00", "HOUR TO MINUTE")],
    [ROW, JSON.parse('{"__proto__":1,"tags":["a","a"]}'), JSON.parse('{"__proto__":1,"tags":["a"]}')],
    [ROW, null, null],
  ];
  for (const [type, input, expected] of cases) deepStrictEqual(through(type, input), expected);
});

test("what would lose precision, or means nothing, is refused", () => {
  const cases = [
    [T.INTEGER, 1.5],
    [T.INTEGER, "1.5"],
    [T.INTEGER, true],
    [T.BIGINT, 2 ** 53],
    [T.FLOAT, NaN],
    [T.FLOAT, Infinity],
    [T.CHAR(3), undefined],
    [T.CHAR(3), {}],
    [T.DATE, new Date(NaN)],
    [ROW, { tags: [] }],
  ];
  for (const [type, input] of cases) fails(-1260, () => through(type, input));
  fails(-1226, () => through(T.DECIMAL(4, 2), 100));
  fails(-1215, () => through(T.INTEGER, 2 ** 31));
  fails(-1260, () => new Decimal("1".repeat(33)));
  fails(-1206, () => new SqlDate("2023-02-29"));
});

test("the classes are immutable, print well, and differ under deep equality", () => {
  const price = through(T.MONEY(), 1.5);
  assert.is(`${price} ${JSON.stringify(price)} ${inspect(price)}`, '1.50 "1.50" Decimal(1.50)');
  assert.throws(() => (price.text = "2"));
  notDeepStrictEqual(price, new Decimal("1.51"));
  notDeepStrictEqual(new Interval("1", "DAY TO DAY"), new Interval("1", "HOUR TO HOUR"));
});

test("parameters of one kind share a type, and mean what they print as", () => {
  const parameter = (input) => ({ type: inferHost(input, env).type, held: inferHost(input, env).value });
  for (const [a, b] of [
    [1, 2],
    ["a", "bb"],
    [0.1, 2.25],
    [[1], [2, 3]],
    [new DateTime("1:02"), new DateTime("03:04")],
  ]) {
    assert.is(parameter(a).type, parameter(b).type);
  }
  shows(op(parameter(0.1), "+", parameter(0.2)), "0.3");
  shows(cast(parameter("2024-01-31"), T.DATE), "01/31/2024");
  shows(cast(parameter("x".repeat(40000)), T.LVARCHAR(32739)), "x".repeat(32739));
  fails(-1260, () => parameter(undefined));
});

test("bytes are copied at the boundary", () => {
  const bytes = Buffer.of(1);
  const held = fromHost({ kind: "blob" })(bytes, env);
  bytes[0] = toHost({ kind: "blob" })(held, env)[0] = 2;
  assert.is(held[0], 1);
});

test("declarations name what goes in and what comes out", () => {
  assert.is(hostTypeText(T.DATE, "in"), "SqlDate | Date | string");
  assert.is(hostTypeText(ROW, "out"), "{ __proto__: number | null; tags: Array<string> | null }");
});

test.run();
