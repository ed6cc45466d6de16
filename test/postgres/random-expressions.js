// Random expressions over a table of every plain type, with values at the edges of each.

const quoted = (texts) => texts.map((text) => `'${text}'`);

export const COLUMNS = [
  ["s", "SMALLINT", "number", ["0", "1", "-1", "3", "32767", "-32767"]],
  ["i", "INTEGER", "number", ["0", "2", "-7", "12", "40000", "2147483647"]],
  ["b", "BIGINT", "number", ["0", "5", "-9007199254740993", "9223372036854775807"]],
  ["d", "DECIMAL(8,3)", "number", ["0", "0.5", "-2.5", "1.005", "99999.999"]],
  ["m", "MONEY(10,2)", "number", ["0", "19.99", "-0.05", "1000"]],
  ["g", "DECIMAL(20)", "number", ["0", "0.1", "-123456.789", "1e15", "0.000003"]],
  ["f", "FLOAT", "number", ["0", "0.1", "-2.5", "1e10", "3"]],
  ["r", "SMALLFLOAT", "number", ["0", "0.5", "-0.1", "100"]],
  ["c", "CHAR(6)", "text", quoted(["", "a", "ab c", " 12", "Éa%", "abcdef", "1.5", "a_"])],
  ["v", "VARCHAR(8)", "text", quoted(["", " ", "a ", "AB", "-3 ", "ж*", "a\\b", "ab  c  ", "1e2"])],
  ["l", "LVARCHAR(20)", "text", quoted(["", "it''s", 'a"b', "{a,b}", "NULL", "ß  "])],
  ["t", "BOOLEAN", "truth", quoted(["t", "f"])],
  ["a", "DATE", "date", quoted(["01/31/2024", "02/29/2024", "12/31/1899", "01/01/0001", "12/31/9999"])],
  [
    "w",
    "DATETIME YEAR TO FRACTION(5)",
    "time",
    quoted(["2024-01-31 23:59:59.99999", "1969-12-31 12:00:00.5", "9999-12-31 00:00:00"]),
  ],
  ["y", "DATETIME YEAR TO MINUTE", "time", quoted(["2024-02-29 00:00", "2000-06-15 13:45", "0001-01-01 00:00"])],
  ["h", "DATETIME HOUR TO SECOND", "clock", quoted(["00:00:00", "23:59:59", "08:30:15"])],
  [
    "n",
    "INTERVAL DAY(9) TO SECOND",
    "span",
    quoted(["0 00:00:01", "-3 04:05:06", "400 23:59:59", "999999999 00:00:00"]),
  ],
  ["o", "INTERVAL YEAR TO MONTH", "months", quoted(["0-01", "-1-06", "4-00"])],
].map(([name, type, family, values]) => ({ name, type, family, values }));

/** `<family>` stands for an expression of that family. */
const FORMS = {
  number: `<number> + <number>; <number> - <number>; <number> * <number>; <number> / <number>; - <number>;
    ABS(<number>); SIGN(<number>); MOD(<number>, <number>); ROUND(<number>); ROUND(<number>, 2); ROUND(<number>, -1);
    TRUNC(<number>, 1); FLOOR(<number>); CEIL(<number>); BITAND(<number>, 6); <number>::SMALLINT; <number>::INTEGER;
    <number>::BIGINT; <number>::DECIMAL(6,2); <number>::DECIMAL(4); <number>::DECIMAL(1); <number>::FLOAT; <number>::MONEY(8,2);
    <text>::INTEGER; <text>::DECIMAL(5,1); <text> + 1; LENGTH(<text>); CHAR_LENGTH(<text>); OCTET_LENGTH(<text>);
    INSTR(<text>, 'b'); ASCII(<text>); <date> - <date>; <date>::INTEGER; YEAR(<date>); MONTH(<time>); DAY(<date>);
    WEEKDAY(<date>); QUARTER(<date>); GREATEST(<number>, <number>); NULLIF(<number>, <number>);
    DECODE(<text>, 'a', 1, NULL, 2, <number>)`,
  text: `<text> || <text>; <text> || <number>; 'x' || <date>; <time> || ''; <clock> || ''; TRIM(<text>); LTRIM(<text>); RTRIM(<text>);
    RTRIM(<text>, 'c '); TRIM(LEADING 'a' FROM <text>); UPPER(<text>); LOWER(<text>); SUBSTR(<text>, 2); SUBSTR(<text>, -3, 2);
    SUBSTR(<text>, 0, 9); SUBSTR(<text>, s, 2); SUBSTRING(<text> FROM -1 FOR 4); LEFT(<text>, 3); RIGHT(<text>, 2); LEFT(<text>, -1);
    LPAD(<text>, 8, 'xy'); RPAD(<text>, 3); REPLACE(<text>, ' ', '_'); REPLACE(<text>, <text>, <text>); REVERSE(<text>);
    <text>::CHAR(3); <text>::CHAR(12); <text>::VARCHAR(2); <text>::VARCHAR(40); <number>::CHAR(4); <truth>::CHAR(1); c[2,4]; v[1,3];
    LEAST(<text>, <text>); TO_CHAR(<time>, '%Y%m')`,
  date: `<date> + <number>; <date> - 30; <time>::DATE; <number>::DATE; LAST_DAY(<date>); ADD_MONTHS(<date>, 1); MDY(1, s, 2020)`,
  time: `<time> + <span>; <time> - <months>; <date> + 1 UNITS MONTH; <time> + 90 UNITS MINUTE; EXTEND(<date>, YEAR TO SECOND);
    EXTEND(<time>, YEAR TO MONTH); EXTEND(<time>, YEAR TO HOUR); EXTEND(<time>, YEAR TO FRACTION(3)); EXTEND(<time>, YEAR TO FRACTION(1))`,
  clock: `EXTEND(<time>, HOUR TO MINUTE); EXTEND(<time>, HOUR TO SECOND); <clock> + 2 UNITS HOUR`,
  span: `<time> - <time>; <span> + <span>; - <span>; <span> * 2`,
  months: `<months> + <months>`,
  truth: `<number> = <number>; <number> < <number>; <number> = 2.0; <number> = '12'; <text> = <text>; <text> >= <text>; <text> = 12;
    <date> < <time>; <date> = <date>; <time> <= <time>; <clock> > <clock>; <span> > <span>; <months> = <months>;
    <text> LIKE 'a%'; <text> LIKE '_b%c'; <text> LIKE 'a_'; <text> LIKE '%\\%'; <text> LIKE 'a!_' ESCAPE '!'; <text> LIKE '% '; <text> LIKE 'a %';
    <text> MATCHES '[a-c]*'; <text> MATCHES '*[^ a]?'; <text> MATCHES 'ж\\*'; <text> MATCHES '[z-a]*'; <text> MATCHES <text>;
    <number> BETWEEN <number> AND <number>; <number> IN (0, 1, 2, 3, 5, 12); <text> IN ('', 'a', 'AB', 'NULL', 'a"b', '{a,b}', 'a\\b');
    <number> IN SET{0, 2, 3}; <text> IN LIST{'a', 'AB'}; <number> IS NULL; NOT <truth>; <truth> AND <truth>; <truth> OR <truth>`,
};

export function randomExpression(choose, family, depth) {
  const pick = (items) => items[choose(items.length)];
  const column = pick(COLUMNS.filter((candidate) => candidate.family === family));
  if (depth === 0) return choose(5) === 0 ? `${`(${pick(column.values)})`}::${column.type}` : column.name;
  const forms = [
    ...FORMS[family].split(/;\s+/),
    `NVL(<${family}>, <${family}>)`,
    `CASE WHEN <truth> THEN <${family}> END`,
  ];
  return `(${pick(forms).replace(/<([a-z]+)>/g, (_, inner) => randomExpression(choose, inner, choose(depth)))})`;
}

export const FAMILIES = [
  "number",
  "number",
  "number",
  "text",
  "text",
  "text",
  "truth",
  "truth",
  "truth",
  "date",
  "time",
  "clock",
  "span",
];
