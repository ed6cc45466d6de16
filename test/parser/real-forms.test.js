// Forms that real routines use, and that a grammar written from the manual would miss.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { parseScript } from "../../compiler/parse/script.ts";
import { bare, bodyOf, grouped, inProcedure, itemsOf, kindsOf } from "./outline.js";

const first = (body) => bodyOf(body)[0];
const sql = (body) => first(body).statement;
const routine = (text) => itemsOf(text)[0];

test("the first word of a FOREACH body is not the table's alias", () => {
  const bodies = { let: "LET k = 1;", if: "IF k THEN END IF", return: "RETURN;", for: "FOR k = 1 TO 2 END FOR" };
  Object.assign(bodies, { sql: "DELETE FROM old;", onException: "ON EXCEPTION END EXCEPTION", label: "<<top>>" });
  for (const [kind, body] of Object.entries(bodies)) {
    const loop = first(`FOREACH SELECT qty INTO k FROM bins ${body} END FOREACH`);
    assert.is(loop.source.query.body.from[0].alias, undefined, body);
    assert.equal(kindsOf(loop.body), [kind]);
  }
});

test("a statement's keyword is still an alias where the query goes on", () => {
  const loop = first("FOREACH SELECT call.id INTO k FROM calls call WHERE call.id > 0 CALL f(); END FOREACH");
  assert.is(loop.source.query.body.from[0].alias.name, "call");
  assert.equal(kindsOf(loop.body), ["call"]);
});

test("a FOREACH body may be empty", () => {
  const loop = first("FOREACH SELECT qty INTO k FROM bins ORDER BY qty END FOREACH");
  assert.equal([loop.body, loop.source.query.orderBy.length], [[], 1]);
});

test("WITH HOLD needs no cursor name", () => {
  const loop = first("FOREACH WITH HOLD SELECT qty INTO k FROM bins END FOREACH");
  assert.equal([loop.hold, loop.cursor], [true, undefined]);
});

test("FOREACH takes a UNION with INTO in its first part", () => {
  const { body } = first("FOREACH SELECT qty INTO k FROM bins UNION SELECT 0 FROM spare END FOREACH").source.query;
  assert.equal([body.operator, bare(body.left.into.targets)], ["union", ["k"]]);
});

test("THEN and ELSE may be empty", () => {
  const { branches, otherwise } = first("IF k = 0 THEN ELSE END IF");
  assert.equal([branches[0].body, otherwise], [[], []]);
});

test("a handler may be empty", () => {
  const handler = first("ON EXCEPTION IN (-958, 100) END EXCEPTION WITH RESUME");
  assert.equal(bare(handler), { kind: "onException", codes: [-958, 100], set: [], body: [], resume: true });
});

test("the end of a block needs no semicolon", () => {
  assert.equal(kindsOf(bodyOf("WHILE k IF k THEN END IF END WHILE RETURN k;")), ["while", "return"]);
});

test("RETURNING needs no semicolon", () => {
  const { returns, body } = routine("CREATE FUNCTION f() RETURNING DATE DEFINE d DATE; END FUNCTION");
  assert.equal([returns.length, kindsOf(body)], [1, ["define"]]);
});

test("a semicolon may follow the parameters", () => {
  assert.equal(kindsOf(routine("CREATE PROCEDURE p(k INT); RETURN; END PROCEDURE;").body), ["return"]);
});

test("the last END PROCEDURE needs no semicolon", () => {
  const text = "CREATE PROCEDURE p() END PROCEDURE";
  assert.equal([routine(text).end, parseScript(text).problems], [text.length, []]);
});

test("a procedure may return values", () => {
  const { routineKind, returns } = routine("CREATE PROCEDURE p() RETURNING DATE, CHAR(2); END PROCEDURE");
  assert.equal([routineKind, returns.map(({ type }) => type.type.kind)], ["procedure", ["date", "char"]]);
});

test("BEGIN opens a block, unless WORK or a semicolon follows", () => {
  const [block] = bodyOf("BEGIN BEGIN WORK; COMMIT; BEGIN; ROLLBACK; END");
  assert.equal(kindsOf(block.body.map(({ statement }) => statement)), ["begin", "commit", "begin", "rollback"]);
});

test("END CASE in a select list makes CASE the alias", () => {
  const { items } = sql("SELECT CASE WHEN qty > 9 THEN 1 END CASE, qty INTO j, k FROM bins;").query.body;
  assert.equal([items[0].expression.kind, items[0].alias.name, items.length], ["case", "case", 2]);
});

test("EXIT and CONTINUE need not name their loop", () => {
  assert.equal(bare(first("WHILE k > 0 CONTINUE; EXIT; END WHILE").body), [{ kind: "continue" }, { kind: "exit" }]);
});

test("brace comments do not nest", () => {
  assert.equal(kindsOf(bodyOf("{ one { two } RETURN;")), ["return"]);
});

test("braces in a line comment open and close nothing", () => {
  assert.equal(kindsOf(bodyOf("--{\nRETURN;\n--}")), ["return"]);
});

test("a comment may start like a directive", () => {
  assert.is(grouped(first("LET k = 1 --+ 2\n;").values[0]), "1");
});

test("braces after LIST make a collection", () => {
  assert.equal(bare(first("RETURN LIST{};").values), [{ kind: "collection", collection: "list", elements: [] }]);
});

test("double quotes make an owner before a dot, and a string elsewhere", () => {
  const { name, body } = routine('CREATE PROCEDURE "Kim".p() RETURN "Kim"; END PROCEDURE');
  assert.equal([bare(name), grouped(body[0].values[0])], [{ name: "p", owner: "Kim" }, "'Kim'"]);
});

test("an owner may stand in single quotes", () => {
  assert.equal(bare(sql("DELETE FROM depot:'kim'.bins;").target.name), {
    name: "bins",
    owner: "kim",
    database: "depot",
  });
});

test("names may hold a database and a server, in LIKE too", () => {
  assert.equal(bare(first("DEFINE k LIKE depot@east:bins.qty;").type), {
    kind: "like",
    table: { name: "bins", database: "depot", server: "east" },
    column: "qty",
  });
});

test("a string may hold a line break, with a warning", () => {
  const { items, problems } = parseScript(inProcedure('RETURN "a\nb";'));
  assert.is(items[0].body[0].values[0].value, "a\nb");
  assert.equal(
    problems.map(({ severity, code }) => [severity, code]),
    [["warning", -282]],
  );
});

test("a name may start with an underscore", () => {
  assert.equal(bare(first("DEFINE _sum, __proto__ INT;").names), ["_sum", "__proto__"]);
});

test("keywords serve as parameters and variables", () => {
  const { parameters, body } = routine(
    "CREATE FUNCTION f(begin DATE, end DATE) RETURNING INT; RETURN end - begin; END FUNCTION",
  );
  assert.equal([parameters.map(({ name }) => name), grouped(body[0].values[0])], [["begin", "end"], "(- end begin)"]);
});

test("keywords serve as columns", () => {
  const { items, where } = sql("SELECT MIN(group) INTO k FROM bins WHERE order = constraint;").query.body;
  assert.equal([grouped(items[0].expression), grouped(where)], ["(min group)", "(= order constraint)"]);
});

test("one name may stand on both sides of SET", () => {
  assert.equal(bare(sql("UPDATE bins SET qty = qty;").assignments), [{ columns: ["qty"], values: ["qty"] }]);
});

test("an inner block may declare a name again", () => {
  const [outer, block] = bodyOf("DEFINE k INT; BEGIN DEFINE k DATE; END");
  assert.equal([outer.type.type.kind, block.body[0].type.type.kind], ["integer", "date"]);
});

test("a substring may be assigned", () => {
  assert.is(grouped(first("LET tag[2,3] = 'ok';").targets[0]), "(subscript tag 2 3)");
});

test("a single subscript has no end", () => {
  assert.is(grouped(first("RETURN tag[4];").values[0]), "(subscript tag 4)");
});

test("one subquery may feed several targets", () => {
  const { targets, values } = first("LET j, k = (SELECT id, qty FROM bins);");
  assert.equal([bare(targets), kindsOf(values)], [["j", "k"], ["subquery"]]);
});

test("SET takes a row of columns from a subquery in doubled parentheses", () => {
  const [{ columns, values }] = sql("UPDATE bins SET (id, qty) = ((SELECT 1, 2 FROM spare));").assignments;
  assert.equal([bare(columns), kindsOf(values)], [["id", "qty"], ["subquery"]]);
});

test("the target of SET may be qualified", () => {
  assert.equal(bare(sql("UPDATE bins SET bins.qty = 0;").assignments[0].columns), ["bins.qty"]);
});

test("DELETE needs no FROM", () => {
  const { target, where } = sql("DELETE bins WHERE qty < 1;");
  assert.equal([target.name.name, grouped(where)], ["bins", "(< qty 1)"]);
});

test("== means =", () => {
  assert.is(grouped(first("IF k == 2 THEN END IF").branches[0].condition), "(= k 2)");
});

test("UNITS follows any expression", () => {
  assert.is(grouped(first("RETURN due - (k + 1) UNITS MONTH;").values[0]), "(- due (units (+ k 1)))");
});

test("a date in quotes stays a string, whatever its order", () => {
  assert.equal(first("RETURN '25/12/2021', '12/25/2021';").values.map(grouped), ["'25/12/2021'", "'12/25/2021'"]);
});

test("OUTER takes a table or a group", () => {
  const { from } = sql("SELECT 1 INTO k FROM bins, OUTER (lots, OUTER tags);").query.body;
  assert.equal(
    [kindsOf(from), kindsOf(from[1].items)],
    [
      ["table", "outer"],
      ["table", "outer"],
    ],
  );
});

test("SKIP and FIRST take variables, and MULTISET a bare SELECT", () => {
  const select = sql("SELECT SKIP j FIRST k qty INTO k FROM TABLE(MULTISET(SELECT qty FROM bins));").query.body;
  assert.equal([bare(select.skip), bare(select.first), kindsOf(select.from)], ["j", "k", ["derived"]]);
});

test("a body may hold physical DDL and violations tables", () => {
  const body = bodyOf(`CREATE TABLE load1 (k INT) FRAGMENT BY ROUND ROBIN IN s1, s2;
    CREATE TABLE load2 (k INT) FRAGMENT BY ROUND ROBIN s1, s2;
    START VIOLATIONS TABLE FOR load1; SET INDEXES FOR load1 FILTERING;`);
  assert.equal(
    body.map(({ statement }) => statement.kind),
    ["createTable", "createTable", "startViolations", "setObjectMode"],
  );
});

test("a type may be a reference, or have no length", () => {
  const [photo, word] = bodyOf("DEFINE photo REFERENCES BYTE; DEFINE word VARCHAR;");
  assert.equal(
    [photo.references, photo.type.type, word.type.type],
    [true, { kind: "byte" }, { kind: "varchar", length: 1 }],
  );
});

test.run();
