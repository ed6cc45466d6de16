import { test } from "uvu";
import * as assert from "uvu/assert";
import { refused, serving, succeeded } from "./server.js";

const ROUTINES = [
  "CREATE FUNCTION total(a DECIMAL(30,2), b DECIMAL(30,2) DEFAULT 1) RETURNING DECIMAL(30,2); RETURN a + b; END FUNCTION",
  "CREATE FUNCTION step(n BIGINT, d DATE) RETURNING BIGINT AS n, DATE AS d; RETURN n + 1, d + 1; END FUNCTION",
  "CREATE FUNCTION upto(n INT) RETURNING INT, CHAR(5); DEFINE i INT; FOR i = 1 TO n RETURN i, 'x' WITH RESUME; END FOR; END FUNCTION",
  "CREATE FUNCTION members(s SET(INT NOT NULL)) RETURNING INT; RETURN CARDINALITY(s); END FUNCTION",
  "CREATE FUNCTION which(n INT) RETURNING CHAR(4); RETURN 'int'; END FUNCTION",
  "CREATE FUNCTION which(s VARCHAR(9)) RETURNING CHAR(4); RETURN 'text'; END FUNCTION",
  "CREATE PROCEDURE insist(ok BOOLEAN)\n IF NOT ok THEN\n RAISE EXCEPTION -746, 0, 'no funds'; END IF; END PROCEDURE",
  "CREATE PROCEDURE fill(OUT n INT) LET n = 1; END PROCEDURE",
];

test(
  "a routine takes JSON arguments and loses no digits",
  serving(ROUTINES, {}, async ({ post }) => {
    for (const [name, body, expected] of [
      ["total", "[1234567890123456789012345.67, '0.01']", "1234567890123456789012345.68"],
      ["TOTAL", { a: 0.1 }, "1.10"],
      ["total", [null], null],
      ["step", "{d: '2024-02-28', n: 9007199254740993}", { n: "9007199254740994", d: "2024-02-29" }],
      [
        "upto",
        [2],
        [
          [1, "x"],
          [2, "x"],
        ],
      ],
      ["members", [[1, 1, 2]], 2],
      ["which", [1], "int"],
      ["which", ["1"], "text"],
      ["which", { s: 1 }, "text"],
      ["insist", [true], null],
    ]) {
      assert.equal(succeeded(await post(`/main/routines/${name}`, { body })), { result: expected, ok: true });
    }
  }),
);

test(
  "a routine's error has a status, Informix's number and the SPL stack",
  serving(ROUTINES, {}, async ({ post }) => {
    const call = (name, body) => post(`/main/routines/${name}`, { body });
    const { status, json } = await call("insist", [false]);
    assert.equal(
      [status, json.code, json.errmsg, json.stack],
      [422, -746, "no funds", [{ routine: "insist", line: 3 }]],
    );
    refused(await call("absent"), 404, -674);
    refused(await call("total", [1, 2, 3]), 400, -674);
    refused(await call("total", { c: 1 }), 400, -695);
    refused(await call("total", ["abc"]), 400, -1213);
    refused(await call("total"), 400, -696);
    refused(await call("fill", [1]), 501, -999);
  }),
);

test(
  "the OpenAPI document follows the signatures",
  serving(ROUTINES, {}, async ({ rows }) => {
    const { openapi, paths } = await rows("/main/openapi.json");
    const { requestBody, responses } = paths["/main/routines/total"].post;
    const { properties, required } = requestBody.content["application/json"].schema;
    assert.is(openapi, "3.1.0");
    assert.equal(
      Object.keys(paths).map((path) => path.split("/")[3]),
      ["total", "step", "upto", "members", "which", "insist"],
    );
    assert.equal([Object.keys(properties), required], [["a", "b"], ["a"]]);
    assert.equal(responses[200].content["application/json"].schema.properties.result, {
      type: ["string", "null"],
      description: "DECIMAL(30,2)",
      format: "decimal",
    });
    assert.equal((await rows("/openapi.json")).paths, paths);
  }),
);

const STATEFUL = [
  "CREATE TABLE t (n INT)",
  "CREATE ROLE clerk",
  "CREATE DATABASE other WITH LOG",
  "DATABASE main",
  "CREATE PROCEDURE unfinished() BEGIN WORK; INSERT INTO t VALUES (1); END PROCEDURE",
  "CREATE PROCEDURE failing() BEGIN WORK; INSERT INTO t VALUES (2); RAISE EXCEPTION -746; END PROCEDURE",
  "CREATE PROCEDURE finished() BEGIN WORK; INSERT INTO t VALUES (3); COMMIT WORK; END PROCEDURE",
  `CREATE FUNCTION visits() RETURNING INT; DEFINE GLOBAL g INT DEFAULT 0;
     CREATE TEMP TABLE scratch (n INT); LET g = g + 1; RETURN g; END FUNCTION`,
];

test(
  "a request leaves nothing behind for the next",
  serving(STATEFUL, { allowSql: true }, async ({ post, rows }) => {
    const sql = ($sql) => post("/main/system.sql", { body: { $sql } });
    refused(await post("/main/routines/unfinished"), 409, /rolled back/);
    refused(await post("/main/routines/failing"), 422, -746);
    refused(await sql("BEGIN WORK"), 409, /rolled back/);
    succeeded(await post("/main/routines/finished"));
    assert.equal(await rows("/main/t"), [{ n: 3 }]);
    for (const pass of [1, 2]) assert.is(succeeded(await post("/main/routines/visits")).result, 1, `pass ${pass}`);
    for (const statement of [
      "SET ROLE clerk",
      "DATABASE other",
      "SET SESSION AUTHORIZATION TO 'informix'",
      "PREPARE p FROM 'SELECT n FROM t'",
    ]) {
      succeeded(await sql(statement));
      assert.equal((await sql("SELECT CURRENT_ROLE AS role, n FROM t")).json, [{ role: null, n: 3 }]);
    }
    assert.is((await sql("DECLARE c CURSOR FOR p")).status, 400);
  }),
);

test.run();
