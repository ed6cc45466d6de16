import { deserialize, Double, Int32, Long, ObjectId } from "bson";
import { test } from "uvu";
import * as assert from "uvu/assert";
import * as T from "../../stdlib/types/type.ts";
import { expressions, fails } from "./expression.js";

const { of, fn, cast, shows, text } = expressions();
const BSON = { kind: "bson" };
const json = (document) => cast(document, { kind: "json" });

function row(columns) {
  const fields = Object.entries(columns).map(([name, { type }]) => ({ name, type }));
  return { type: { kind: "row", fields }, held: Object.values(columns).map(({ held }) => held) };
}

const SAMPLE = row({
  c: of(T.CHAR(9), "pear"),
  gap: of(T.CHAR(3), null),
  n: of(T.SMALLINT, 4),
  big: of(T.INT8, 5),
  sf: of(T.SMALLFLOAT, "2468.2468"),
  m: of(T.MONEY(), 2),
  d: of(T.DATE, "2/3/2015"),
  seen: of(T.DATETIME("year", "fraction", 5), "2009-6-5 10:12:11.12345"),
  wait: of(T.INTERVAL("day", 3, "day"), 12),
  doc: of(BSON, "{ k: 5 }"),
  ids: of({ kind: "set", element: T.INTEGER }, "SET{1,2}"),
  who: row({ name: of(T.VARCHAR(9), "ANN") }),
});

test("genBSON maps each type, and prints as Informix does", () => {
  shows(
    json(fn("genbson", SAMPLE, 0, 1)),
    '{"c":"pear","n":4,"big":5,"sf":2468.246826,"m":2.000000,"d":ISODate("2015-02-03T00:00:00.000Z"),' +
      '"seen":ISODate("2009-06-05T10:12:11.123Z"),"wait":"12","doc":{"k":5},"ids":[1,2],"who":{"name":"ANN"}}',
  );
});

test("any BSON reader finds the right types, an _id by default, and NULLs on request", () => {
  const read = (...options) => deserialize(fn("genbson", SAMPLE, ...options).held, { promoteValues: false });
  const { _id, n, big, m, d } = read();
  assert.ok(
    _id instanceof ObjectId && n instanceof Int32 && big instanceof Long && m instanceof Double && d instanceof Date,
  );
  assert.not.ok("gap" in read());
  assert.is(read(1).gap, null);
  fails(-1428, () => read(2));
  fails(-9634, () => fn("genbson", row({ t: of({ kind: "text" }, "x") })));
});

test("fields keep their order and their names", () => {
  shows(json(of(BSON, `{b:1, "2":[], '1':{}, __proto__:"\\u00e9\\n"}`)), '{"b":1,"2":[],"1":{},"__proto__":"é\\n"}');
});

test("unloading a document loses nothing", () => {
  const document = of(BSON, '{a:0.1234567891, b:NumberLong(1), c:{"$oid":"5319412b64d5b83f00000003"}, d:1e30}');
  assert.equal(of(BSON, text(document)).held, document.held);
  assert.match(text(document), "0.1234567891");
});

test("text that is not a document is refused", () => {
  for (const bad of ["", "[1]", "{a:1", "{a:}", "{a:1}x", "{a:ISODate('x')}", `{a:${"[".repeat(9999)}`]) {
    fails(-9660, () => json(bad));
  }
});

test("values are read by dotted path, and a missing one is NULL", () => {
  const document = of(
    BSON,
    '{who:{name:"Ida", tags:[7.9,true]}, at:ISODate("2020-01-02T03:04:05Z"), n:9007199254740993}',
  );
  shows(fn("bson_value_varchar", document, "who.name"), "Ida");
  shows(fn("bson_value_int", document, "who.tags.0"), "7");
  shows(fn("bson_value_boolean", document, "who.tags.1"), "t");
  shows(fn("bson_value_bigint", document, "n"), "9007199254740993");
  shows(fn("bson_value_date", document, "at"), "2020-01-02 03:04:05.00000");
  shows(fn("bson_value_int", document, "who.name.x"), null);
  shows(fn("bson_size", document, "who.name"), "8");
  shows(json(fn("bson_get", document, "who.name", "first")), '{"first":"Ida"}');
  fails(-1215, () => fn("bson_value_int", document, "n"));
});

test("BSON_UPDATE applies MongoDB's operators", () => {
  const updates = (change, expected) => shows(json(fn("bson_update", "{n:1, l:[3,1]}", change)), expected);
  updates('{$inc:{n:4, m:0.5}, $set:{"a.b":2, "l.1":9}}', '{"n":5,"l":[3,9],"m":0.500000,"a":{"b":2}}');
  updates('{$unset:{n:1, "x.y":1}, $pop:{l:-1}}', '{"l":[1]}');
  updates("{$addToSet:{l:{$each:[1,2]}}, $pullAll:{l:[3]}}", '{"n":1,"l":[1,2]}');
  updates("{$push:{l:{$each:[2,5], $sort:-1, $slice:3}}}", '{"n":1,"l":[5,3,2]}');
  fails(-9659, () => updates("{$mul:{n:2}}"));
  fails(-9659, () => updates("{$push:{n:2}}"));
});

test.run();
